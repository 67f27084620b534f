#include "os/foreground.h"

#include <unistd.h>

#include <csignal>

#include "os/back_end.h"
#include "os/process.h"

namespace keyline::os {

ExitStatus runInForeground(const Launch& launch) {
  Subprocess helper(launch);
  const sigset_t stopping = setOfSignals({SIGTSTP});
  sigset_t mask;
  restoreAction(SIGTSTP);
  sigprocmask(SIG_UNBLOCK, &stopping, &mask);
  if (!waitForHelper(helper)) {
    // A moment to put the screen back.
    for (const pid_t process : descendantsOf(helper.id())) kill(process, SIGTERM);
    kill(helper.id(), SIGTERM);
    if (!helper.wait(Clock::now() + std::chrono::seconds(1))) helper.kill();
  }
  sigprocmask(SIG_SETMASK, &mask, nullptr);
  queueAgain(SIGTSTP);

  const sigset_t typed = setOfSignals({SIGINT, SIGQUIT});
  while (awaitSignal(typed, Clock::now()) > 0) {
  }
  return helper.wait().value_or(ExitStatus{});
}

}  // namespace keyline::os
