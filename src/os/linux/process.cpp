#include "os/process.h"

#include <fcntl.h>
#include <sys/auxv.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <map>

#include "os/back_end.h"
#include "os/directory.h"
#include "os/executable.h"
#include "os/linux/proc.h"

namespace keyline::os {
namespace {

// "STATE PARENT ...", which follows "PID (NAME) ", where NAME may hold anything.
std::string statusFieldsOf(pid_t process) {
  const std::string status = readFact(process, "stat");
  const std::size_t nameEnd = status.rfind(')');
  return nameEnd == std::string::npos || nameEnd + 4 >= status.size() ? "" : status.substr(nameEnd + 2);
}

std::multimap<pid_t, pid_t> childrenOfAll() {
  std::multimap<pid_t, pid_t> children;
  for (const DirectoryEntry& entry : listDirectory("/proc")) {
    const auto id = static_cast<pid_t>(std::strtol(entry.name.c_str(), nullptr, 10));
    const std::string fields = id > 0 ? statusFieldsOf(id) : "";
    if (!fields.empty()) children.emplace(static_cast<pid_t>(std::strtol(&fields[2], nullptr, 10)), id);
  }
  return children;
}

std::string readLink(const std::string& link) {
  std::string path(PATH_MAX, '\0');
  const ssize_t size = readlink(link.c_str(), path.data(), path.size());
  path.resize(size > 0 ? size : 0);
  return path;
}

}  // namespace

std::string procPath(pid_t process, const std::string& fact) { return "/proc/" + std::to_string(process) + "/" + fact; }

// Processes come and go, so a failure is no exception here.
std::string readFact(pid_t process, const std::string& fact) {
  const Descriptor file(open(procPath(process, fact).c_str(), O_RDONLY | O_CLOEXEC));
  std::string content;
  std::array<char, 1024> piece{};
  while (const std::size_t size = file ? readSome(file.get(), piece).size : 0) content.append(piece.data(), size);
  return content;
}

std::string linkOf(pid_t process, const std::string& fact) { return readLink(procPath(process, fact)); }

char stateOf(pid_t process) { return statusFieldsOf(process)[0]; }

std::string workingDirectoryOf(pid_t process) { return linkOf(process, "cwd"); }

std::string executableOf(pid_t process) { return linkOf(process, "exe"); }

std::string ownExecutable() {
  const std::string linked = readLink("/proc/self/exe");
  // Without /proc, as in a chroot.
  return linked.empty() ? realPath(reinterpret_cast<const char*>(getauxval(AT_EXECFN))) : linked;
}

bool isLinkedStatically() { return getauxval(AT_BASE) == 0; }

bool hasCapabilities(const std::string& program) {
  return getxattr(program.c_str(), "security.capability", nullptr, 0) > 0;
}

bool canReplaceLibraries() { return true; }

std::string argumentsOf(pid_t process) { return readFact(process, "cmdline"); }

bool isWaitingForChild(pid_t process) {
  const std::string place = readFact(process, "wchan");
  return place == "do_wait" || place.contains("sigsuspend");
}

bool isWaitingInVfork(pid_t process) {
  const std::string place = readFact(process, "wchan");
  return place == "kernel_clone" || place.contains("fork");
}

std::vector<pid_t> childrenByScanning(pid_t process) {
  std::vector<pid_t> found;
  for (const auto& [parent, child] : childrenOfAll()) {
    if (parent == process) found.push_back(child);
  }
  return found;
}

std::vector<pid_t> descendantsOf(pid_t process) {
  std::multimap<pid_t, pid_t> children = childrenOfAll();
  std::vector<pid_t> family{process};
  for (std::size_t next = 0; next < family.size(); ++next) {
    while (auto child = children.extract(family[next])) family.push_back(child.mapped());
  }
  family.erase(family.begin());
  return family;
}

Descriptor watchExit(pid_t process) {
  // The same on all architectures, and missing from the headers of older systems.
  constexpr long kPidfdOpen = 434;
  return Descriptor(static_cast<int>(syscall(kPidfdOpen, process, 0)));
}

}  // namespace keyline::os
