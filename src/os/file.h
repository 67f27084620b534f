// Whole files and paths. Failures throw os::Error, which names the file.
// A wait for a pipe or a terminal may throw os::Interrupted.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "os/descriptor.h"

namespace keyline::os {

inline constexpr std::size_t kMegabyte = std::size_t{1} << 20;
inline constexpr std::size_t kFileLimit = 256 * kMegabyte;

Descriptor openForReading(const std::string& path);
// Creates the file with mode 600 if need be.
Descriptor openForAppending(const std::string& path);

// Reads to the end, from a pipe too. More than `limit` bytes is an error that names the limit.
std::string readAll(int descriptor, const std::string& name, std::size_t limit = kFileLimit);
std::string readFile(const std::string& path, std::size_t limit = kFileLimit);

// 0 for a pipe.
std::size_t sizeOfFile(int descriptor);

// These follow symbolic links.
bool exists(const std::string& path);
// Not merely out of reach, which deserves a warning.
bool isMissing(const std::string& path);
bool isDirectory(const std::string& path);
bool isRegularFile(const std::string& path);
bool isExecutableFile(const std::string& path);

// Empty for an empty folder.
std::string pathIn(const std::string& folder, const std::string& name);
std::string_view baseName(std::string_view path);
// "." for a bare name.
std::string directoryName(std::string_view path);

}  // namespace keyline::os
