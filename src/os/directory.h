// What folders hold. What cannot be read counts as empty.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace keyline::os {

struct DirectoryEntry {
  std::string name;
  // The S_IFMT bits, or 0 where the file system does not tell without a stat.
  mode_t type;
};

// With "." and "..", in no particular order.
std::vector<DirectoryEntry> listDirectory(const std::string& path);
// Type and permissions, of a link itself. 0 when there is no such file.
mode_t modeOf(const std::string& path);
std::vector<std::string> expandGlob(const std::string& pattern);
// A shell pattern, with @(a|b) and its like.
bool matchesGlob(const std::string& pattern, const std::string& text);

}  // namespace keyline::os
