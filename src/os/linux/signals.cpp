#include "os/signals.h"

#include <sys/signalfd.h>
#include <unistd.h>

#include "os/back_end.h"
#include "os/deadline.h"

namespace keyline::os {

Descriptor queueSignals(const sigset_t& signals) {
  return Descriptor(signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC));
}

std::optional<Signal> SignalQueue::next() {
  signalfd_siginfo info{};
  if (read(queue_.get(), &info, sizeof info) != sizeof info) return std::nullopt;
  Signal signal{static_cast<int>(info.ssi_signo), Signal::Sender::Other};
  if (info.ssi_code > 0) {
    signal.sender = Signal::Sender::Kernel;
  } else if (static_cast<pid_t>(info.ssi_pid) == getpid()) {
    signal.sender = Signal::Sender::Keyline;
  }
  return signal;
}

// signalfd leaves the actions as they are.
void restoreAction(int /*signal*/) {}
void restoreAllActions() {}
void queueAgain(int /*signal*/) {}
bool wasIgnoredBeforeQueueing(int /*signal*/) { return false; }

int awaitSignal(const sigset_t& signals, Deadline deadline) {
  const timespec left = timeUntil(deadline.value_or(Time()));
  return sigtimedwait(&signals, nullptr, deadline ? &left : nullptr);
}

}  // namespace keyline::os
