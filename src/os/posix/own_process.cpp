#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#if defined(__APPLE__)
#include <crt_externs.h>
#elif defined(__FreeBSD__)
#include <sys/procctl.h>
#endif

#include <cstring>

#include "os/back_end.h"

namespace keyline::os {

void signalAtParentsDeath([[maybe_unused]] int signal) {
#ifdef __FreeBSD__
  procctl(P_PID, 0, PROC_PDEATHSIG_CTL, &signal);
#endif
}

// They would be of no use without descendantsOf.
void adoptOrphans() {}

void forbidCoreFile() {
  const rlimit none{};
  setrlimit(RLIMIT_CORE, &none);
}

void hideOwnArguments() {
#if defined(__APPLE__)
  for (int index = 1; index < *_NSGetArgc(); ++index) {
    char* word = (*_NSGetArgv())[index];
    std::memset(word, 0, std::strlen(word));
  }
#elif defined(__FreeBSD__)
  setproctitle("%s", "");
#endif
}

pid_t spawn(const std::function<int()>& child) {
  const pid_t id = fork();
  if (id == 0) _exit(child());
  return id;
}

pid_t makeHeldGroup() {
  const pid_t holder = spawn([] { return setpgid(0, 0); });
  if (holder < 0) return 0;
  siginfo_t ended{};
  waitid(P_PID, static_cast<id_t>(holder), &ended, WEXITED | WNOWAIT);
  if (getpgid(holder) == holder) return holder;
  // On this system a process that has ended holds no group.
  waitpid(holder, nullptr, 0);
  return 0;
}

}  // namespace keyline::os
