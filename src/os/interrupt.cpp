#include "os/interrupt.h"

#include <setjmp.h>  // NOLINT(modernize-deprecated-headers): sigsetjmp is POSIX, not C++
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <optional>
#include <utility>

#include "os/back_end.h"
#include "os/tty.h"

namespace keyline::os {
namespace {

constexpr std::array kInterruptSignals{SIGINT, SIGTERM, SIGHUP};

InterruptScope* activeScope = nullptr;
sigjmp_buf interruptTarget;
volatile std::sig_atomic_t caughtSignal = 0;

// A flag alone would miss a signal that arrives just before the call blocks, and open() has no variant with a mask.
void abortBlockingCall(int signal) {
  caughtSignal = signal;
  siglongjmp(interruptTarget, 1);
}

// Returns the signal that aborted `blockingCall`, or 0.
int runWithSignalsUnblocked(const sigset_t& signals, const std::function<void()>& blockingCall) {
  if (sigsetjmp(interruptTarget, 1) != 0) return static_cast<int>(caughtSignal);
  sigprocmask(SIG_UNBLOCK, &signals, nullptr);
  blockingCall();
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  return 0;
}

// Returns the mode to restore, if it was changed.
std::optional<TtyMode> enableInterruptKey(int terminal) {
  const std::optional<TtyMode> previousMode = ttyMode(terminal);
  if (!previousMode || (previousMode->settings.c_lflag & ISIG) != 0 || tcgetpgrp(terminal) != getpgrp()) return {};
  TtyMode mode = *previousMode;
  mode.settings.c_lflag |= ISIG | NOFLSH;
  mode.settings.c_cc[VQUIT] = mode.settings.c_cc[VSUSP] = _POSIX_VDISABLE;
  setTtyMode(terminal, mode);
  return previousMode;
}

}  // namespace

InterruptScope::InterruptScope(const SignalQueue& queue, int terminal, std::function<void(int)> onInterrupt)
    : inheritedMask_(queue.inherited().blocked), terminal_(terminal), onInterrupt_(std::move(onInterrupt)) {
  activeScope = this;
}

InterruptScope::~InterruptScope() { activeScope = nullptr; }

void InterruptScope::throwIfSignalPending() {
  // Unblocking delivers a pending signal.
  runInterruptibly([] {});
  if (receivedSignal_ != 0) throw Interrupted(receivedSignal_);
}

bool runInterruptibly(const std::function<void()>& blockingCall) {
  if (activeScope == nullptr) {
    blockingCall();
    return true;
  }
  InterruptScope& scope = *activeScope;
  if (scope.receivedSignal_ == 0) {
    struct sigaction abortAction{};
    abortAction.sa_handler = abortBlockingCall;
    sigfillset(&abortAction.sa_mask);
    sigset_t signals = setOfSignals({});
    std::array<struct sigaction, kInterruptSignals.size()> previousActions{};
    for (std::size_t index = 0; index < kInterruptSignals.size(); ++index) {
      const int signal = kInterruptSignals[index];
      sigaction(signal, &abortAction, &previousActions[index]);
      const bool isIgnored = previousActions[index].sa_handler == SIG_IGN || wasIgnoredBeforeQueueing(signal);
      if (!isIgnored && sigismember(&scope.inheritedMask_, signal) != 1) sigaddset(&signals, signal);
    }
    const std::optional<TtyMode> previousMode = enableInterruptKey(scope.terminal_);
    scope.receivedSignal_ = runWithSignalsUnblocked(signals, blockingCall);
    if (previousMode) setTtyMode(scope.terminal_, *previousMode);
    for (std::size_t index = 0; index < kInterruptSignals.size(); ++index) {
      sigaction(kInterruptSignals[index], &previousActions[index], nullptr);
    }
    if (scope.receivedSignal_ == 0) return true;
    scope.onInterrupt_(scope.receivedSignal_);
  }
  errno = EINTR;
  return false;
}

void throwIfInterrupted() {
  if (activeScope != nullptr && activeScope->receivedSignal_ != 0) throw Interrupted(activeScope->receivedSignal_);
}

}  // namespace keyline::os
