// POSIX tells nothing of another process. Where a system has a plain call of its own, that is used.
#include "os/process.h"

#if defined(__APPLE__)
#include <libproc.h>
#elif defined(__FreeBSD__)
#include <sys/sysctl.h>
#include <sys/user.h>
#elif defined(__linux__)
#include <sys/auxv.h>
#endif
#include <unistd.h>

#include <array>
#include <climits>

#include "os/executable.h"

namespace keyline::os {

#if defined(__APPLE__)

std::string workingDirectoryOf(pid_t process) {
  proc_vnodepathinfo folders{};
  return proc_pidinfo(process, PROC_PIDVNODEPATHINFO, 0, &folders, sizeof folders) > 0 ? folders.pvi_cdir.vip_path : "";
}

std::string executableOf(pid_t process) {
  std::array<char, PROC_PIDPATHINFO_MAXSIZE> path{};
  return proc_pidpath(process, path.data(), PROC_PIDPATHINFO_MAXSIZE) > 0 ? path.data() : "";
}

#elif defined(__FreeBSD__)

namespace {

template <typename Answer>
Answer askKernel(int question, pid_t process) {
  const std::array name{CTL_KERN, KERN_PROC, question, process};
  Answer answer{};
  std::size_t size = sizeof answer;
  return sysctl(name.data(), static_cast<unsigned>(name.size()), &answer, &size, nullptr, 0) == 0 ? answer : Answer{};
}

}  // namespace

std::string workingDirectoryOf(pid_t process) { return askKernel<kinfo_file>(KERN_PROC_CWD, process).kf_path; }

std::string executableOf(pid_t process) {
  return askKernel<std::array<char, PATH_MAX> >(KERN_PROC_PATHNAME, process).data();
}

#else

std::string workingDirectoryOf(pid_t /*process*/) { return {}; }

std::string executableOf(pid_t /*process*/) { return {}; }

#endif

std::string ownExecutable() {
#ifdef __linux__
  return realPath(reinterpret_cast<const char*>(getauxval(AT_EXECFN)));
#else
  return realPath(executableOf(getpid()));
#endif
}

}  // namespace keyline::os
