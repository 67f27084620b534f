#include "os/directory.h"

#include <dirent.h>
#include <fnmatch.h>
#include <glob.h>
#include <sys/stat.h>

#include <memory>

namespace keyline::os {

std::vector<DirectoryEntry> listDirectory(const std::string& path) {
  std::vector<DirectoryEntry> entries;
  const std::unique_ptr<DIR, int (*)(DIR*)> directory(opendir(path.c_str()), closedir);
  if (!directory) return entries;
  while (const dirent* entry = readdir(directory.get())) {
    entries.push_back({entry->d_name, static_cast<mode_t>(DTTOIF(entry->d_type))});
  }
  return entries;
}

mode_t modeOf(const std::string& path) {
  struct stat status{};
  return lstat(path.c_str(), &status) == 0 ? status.st_mode : 0;
}

std::vector<std::string> expandGlob(const std::string& pattern) {
  glob_t found{};
  const std::unique_ptr<glob_t, void (*)(glob_t*)> release(&found, globfree);
  if (glob(pattern.c_str(), GLOB_NOSORT, nullptr, &found) != 0) return {};
  return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

bool matchesGlob(const std::string& pattern, const std::string& text) {
#ifdef FNM_EXTMATCH
  constexpr int kFlags = FNM_EXTMATCH;
#else
  constexpr int kFlags = 0;
#endif
  return fnmatch(pattern.c_str(), text.c_str(), kFlags) == 0;
}

}  // namespace keyline::os
