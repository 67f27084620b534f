// Where a program is, and how the kernel starts it.
#pragma once

#include <optional>
#include <string>

namespace keyline::os {

// As execvp would find it, with this PATH or else keyline's own. Empty if it would not.
std::string findProgram(const std::string& name, const std::optional<std::string>& path = std::nullopt);

// With symbolic links resolved. Empty if there is no such file.
std::string realPath(const std::string& path);

// This very program.
bool isLinkedStatically();

// The loader then heeds none of its variables.
bool changesPrivileges(const std::string& program);

// What follows "#!". Empty for any other file.
std::string interpreterLine(const std::string& script);

}  // namespace keyline::os
