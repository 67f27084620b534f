// A handler writes each signal into a pipe.
#include "os/signals.h"

#include <unistd.h>

#include <array>

#include "os/back_end.h"
#include "os/deadline.h"
#include "os/posix/signal_window.h"

namespace keyline::os {
namespace {

// A signal handler can reach nothing but globals.
struct {
  int writer = -1;
  sigset_t caught{};
  sigset_t wereIgnored{};
  volatile std::sig_atomic_t toldToEnd = 0;
} selfPipe;

bool holds(const sigset_t& set, int signal) { return sigismember(&set, signal) == 1; }

bool isCaught(int signal) { return selfPipe.writer >= 0 && holds(selfPipe.caught, signal); }

Signal::Sender senderOf(const siginfo_t& info) {
  const bool isFromProcess = info.si_code <= 0 || info.si_code == SI_USER || info.si_code == SI_QUEUE;
  if (!isFromProcess || info.si_pid == 0) return Signal::Sender::Kernel;
  return info.si_pid == getpid() ? Signal::Sender::Keyline : Signal::Sender::Other;
}

void writeToSelfPipe(int number, siginfo_t* info, void* /*context*/) {
  const int error = errno;
  const Signal signal{number, senderOf(*info)};
  writeSome(selfPipe.writer, {reinterpret_cast<const char*>(&signal), sizeof signal});
  if (number == SIGTERM || number == SIGHUP) selfPipe.toldToEnd = 1;
  errno = error;
}

bool catchSignal(int signal, struct sigaction* earlier) {
  struct sigaction action{};
  action.sa_sigaction = writeToSelfPipe;
  action.sa_flags = SA_SIGINFO;
  sigfillset(&action.sa_mask);
  return sigaction(signal, &action, earlier) == 0;
}

bool isAnyPending(const sigset_t& signals) {
  sigset_t pending;
  sigpending(&pending);
  for (int signal = 1; signal < NSIG; ++signal) {
    if (holds(signals, signal) && holds(pending, signal)) return true;
  }
  return false;
}

}  // namespace

Descriptor queueSignals(const sigset_t& signals) {
  std::array<int, 2> ends{};
  if (!openPipe(ends)) return {};
  for (const int end : ends) makeNonBlocking(end);
  selfPipe.writer = ends[1];
  sigemptyset(&selfPipe.caught);
  sigemptyset(&selfPipe.wereIgnored);
  for (int signal = 1; signal < NSIG; ++signal) {
    struct sigaction earlier{};
    if (!holds(signals, signal) || !catchSignal(signal, &earlier)) continue;
    sigaddset(&selfPipe.caught, signal);
    if (earlier.sa_handler == SIG_IGN) sigaddset(&selfPipe.wereIgnored, signal);
  }
  return Descriptor(ends[0]);
}

std::optional<Signal> SignalQueue::next() {
  selfPipe.toldToEnd = 0;
  Signal signal{};
  if (readSome(queue_.get(), {reinterpret_cast<char*>(&signal), sizeof signal}).size != sizeof signal)
    return std::nullopt;
  return signal;
}

SignalWindow::SignalWindow() { sigprocmask(SIG_UNBLOCK, &selfPipe.caught, &before_); }

SignalWindow::~SignalWindow() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

void restoreAction(int signal) {
  if (isCaught(signal)) std::signal(signal, holds(selfPipe.wereIgnored, signal) ? SIG_IGN : SIG_DFL);
}

void restoreAllActions() {
  for (int signal = 1; signal < NSIG; ++signal) restoreAction(signal);
}

void queueAgain(int signal) {
  if (isCaught(signal)) catchSignal(signal, nullptr);
}

bool wasIgnoredBeforeQueueing(int signal) { return isCaught(signal) && holds(selfPipe.wereIgnored, signal); }

// macOS has no sigtimedwait. The waits that have a deadline are brief.
int awaitSignal(const sigset_t& signals, Deadline deadline) {
  constexpr auto kNap = std::chrono::milliseconds(2);
  while (deadline && !isAnyPending(signals)) {
    if (Clock::now() >= *deadline) return -1;
    awaitEvents({}, Clock::now() + kNap);
  }
  int signal = 0;
  return sigwait(&signals, &signal) == 0 ? signal : -1;
}

bool waitForHelper(Subprocess& helper) {
  // In the library, signals are the program's.
  if (!isCaught(SIGCHLD)) return helper.wait().has_value();
  sigset_t mask;
  sigprocmask(SIG_BLOCK, nullptr, &mask);
  for (const int signal : {SIGCHLD, SIGTERM, SIGHUP}) sigdelset(&mask, signal);
  while (!helper.wait(Clock::now())) {
    if (selfPipe.toldToEnd != 0) return false;
    sigsuspend(&mask);
  }
  return true;
}

}  // namespace keyline::os
