#include <poll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "os/back_end.h"
#include "os/process.h"

namespace keyline::os {

void signalAtParentsDeath(int signal) { prctl(PR_SET_PDEATHSIG, signal); }

void adoptOrphans() { prctl(PR_SET_CHILD_SUBREAPER, 1); }

void forbidCoreFile() { prctl(PR_SET_DUMPABLE, 0); }

void hideOwnArguments() {
  const std::size_t nameSize = std::strlen(program_invocation_name);
  const std::size_t size = std::max(argumentsOf(getpid()).size(), nameSize);
  std::memset(program_invocation_name + nameSize, 0, size - nameSize);
}

// A second fork would add a quarter to keyline's start-up time.
pid_t spawn(const std::function<int()>& child) {
  const pid_t id = vfork();  // NOLINT(bugprone-unsafe-functions): posix_spawn cannot run code in the child
  if (id == 0) _exit(child());
  return id;
}

pid_t makeHeldGroup() {
  return std::max(spawn([] { return setpgid(0, 0); }), 0);
}

bool waitForHelper(Subprocess& helper) {
  constexpr int kPollMilliseconds = 50;
  const sigset_t ending = setOfSignals({SIGTERM, SIGHUP});
  const Descriptor toldToEnd(signalfd(-1, &ending, SFD_CLOEXEC));
  const Descriptor exited = watchExit(helper.id());
  std::array<pollfd, 2> watched{{{toldToEnd.get(), POLLIN, 0}, {exited.get(), POLLIN, 0}}};
  while (!helper.wait(Clock::now())) {
    if (watched[0].revents != 0) return false;
    poll(watched.data(), watched.size(), exited ? -1 : kPollMilliseconds);
  }
  return true;
}

}  // namespace keyline::os
