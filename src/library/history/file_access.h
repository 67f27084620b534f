// Reading and writing a client's history file. Failures throw os::Error with the errno value that the client gets.
// Unlike keyline's own history, no folder is made, no lock is taken, and a rewritten file has mode 600.
#pragma once

#include <string>
#include <string_view>

namespace keyline::library::history_api {

// Anything but a regular file is EINVAL.
std::string readRegularFile(const std::string& path);
// Whole or not at all. A symbolic link is followed, and a device or pipe is just written to.
void replaceContent(const std::string& path, std::string_view bytes);
// Whole or not at all, to a file that exists.
void appendContent(const std::string& path, std::string_view bytes);

}  // namespace keyline::library::history_api
