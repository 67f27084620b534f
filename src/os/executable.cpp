#include "os/executable.h"

#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <ranges>

#include "os/back_end.h"
#include "os/binary_file.h"
#include "os/environment.h"
#include "os/file.h"

namespace keyline::os {

std::string findProgram(const std::string& name, const std::optional<std::string>& path) {
  if (name.contains('/')) return isExecutableFile(name) ? name : "";
  const std::string folders = path ? *path : environmentVariable("PATH").value_or("/bin:/usr/bin");
  if (folders.empty()) return findProgram("./" + name);
  for (const auto directory : std::views::split(folders, ':')) {
    std::string file = pathIn(directory.empty() ? "." : std::string(std::from_range, directory), name);
    if (isExecutableFile(file)) return file;
  }
  return {};
}

std::string realPath(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::canonical(path, ignored);
}

bool changesPrivileges(const std::string& program) {
  struct stat status{};
  if (stat(program.c_str(), &status) != 0) return false;
  return ((status.st_mode & S_ISUID) != 0 && status.st_uid != getuid()) ||
         ((status.st_mode & S_ISGID) != 0 && status.st_gid != getgid()) || (getuid() != 0 && hasCapabilities(program));
}

std::string interpreterLine(const std::string& script) {
  constexpr std::size_t kReadByKernel = 256;
  const std::string start = PiecemealFile(script).read(0, kReadByKernel);
  return start.starts_with("#!") ? start.substr(2, start.find('\n') - 2) : "";
}

}  // namespace keyline::os
