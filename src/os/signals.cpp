#include "os/signals.h"

#include <unistd.h>

#include <algorithm>
#include <array>

#include "os/back_end.h"

namespace keyline::os {
namespace {

constexpr std::array kCrashSignals{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGSYS};

// A signal handler can reach nothing but globals.
void (*crashCleanUp)() = nullptr;
std::array<struct sigaction, kCrashSignals.size()> earlierCrashActions;
std::array<char, 65536> crashStack;

struct sigaction& earlierActionFor(int signal) {
  return earlierCrashActions[std::find(kCrashSignals.begin(), kCrashSignals.end(), signal) - kCrashSignals.begin()];
}

void handleCrash(int signal) {
  crashCleanUp();
  // The earlier handler is a sanitizer's or the default.
  sigaction(signal, &earlierActionFor(signal), nullptr);
  raise(signal);
}

// Lets a pending signal act, and returns the mask as it was.
sigset_t unblock(int signal) {
  sigset_t only;
  sigset_t before;
  sigemptyset(&only);
  sigaddset(&only, signal);
  sigprocmask(SIG_UNBLOCK, &only, &before);
  return before;
}

}  // namespace

void SignalState::restore() const {
  restoreAllActions();
  if (ignoresChildren) std::signal(SIGCHLD, SIG_IGN);
  sigprocmask(SIG_SETMASK, &blocked, nullptr);
}

SignalQueue::SignalQueue() {
  inherited_.ignoresChildren = std::signal(SIGCHLD, SIG_DFL) == SIG_IGN;
  sigset_t queued;
  sigfillset(&queued);
  for (const int signal : kCrashSignals) sigdelset(&queued, signal);
  for (const int signal : {SIGTTIN, SIGTTOU}) sigdelset(&queued, signal);
  sigprocmask(SIG_BLOCK, &queued, &inherited_.blocked);
  queue_ = queueSignals(queued);
  if (!queue_) throw Error("cannot watch signals");
}

void stopWith(int signal, Target target) {
  restoreAction(signal);
  kill(target == Target::WholeJob ? 0 : getpid(), signal);
  const sigset_t before = unblock(signal);
  sigprocmask(SIG_SETMASK, &before, nullptr);
  queueAgain(signal);
}

void signalOwnJob(int terminal, int signal) {
  if (tcgetpgrp(terminal) == getpgrp()) kill(0, signal);
}

void dieOf(int signal) {
  forbidCoreFile();
  std::signal(signal, SIG_DFL);
  raise(signal);
  unblock(signal);
  _exit(128 + signal);
}

void onCrash(void (*cleanUp)()) {
  crashCleanUp = cleanUp;
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && (stack.ss_flags & SS_DISABLE) != 0) {
    stack.ss_sp = crashStack.data();
    stack.ss_size = crashStack.size();
    stack.ss_flags = 0;
    sigaltstack(&stack, nullptr);
  }
  struct sigaction action{};
  action.sa_handler = handleCrash;
  action.sa_flags = SA_ONSTACK;
  for (const int signal : kCrashSignals) {
    struct sigaction earlier{};
    sigaction(signal, &action, &earlier);
    if (earlier.sa_handler != handleCrash) earlierActionFor(signal) = earlier;
  }
}

}  // namespace keyline::os
