// SignalQueue blocks SIGINT, SIGTERM and SIGHUP until the event loop reads them. A wait on a file outside that loop
// has no timeout, so these signals must be able to abort it.
#pragma once

#include <exception>
#include <functional>

#include "os/signals.h"

namespace keyline::os {

// Not an os::Error, which callers report as a warning. Whoever catches it terminates the process with the signal.
class Interrupted : public std::exception {
 public:
  explicit Interrupted(int signal) : signal_(signal) {}
  const char* what() const noexcept override { return "interrupted by a signal"; }
  int getSignal() const { return signal_; }

 private:
  int signal_;
};

// Enables runInterruptibly() for its lifetime. The library creates none, so its clients' signals are left alone.
// Signals that the process inherited as ignored or blocked do not interrupt.
class InterruptScope {
 public:
  // `terminal` generates SIGINT during a wait, even in raw mode. `onInterrupt` receives the signal's number.
  InterruptScope(const SignalQueue& queue, int terminal, std::function<void(int)> onInterrupt);
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();

  // Throws Interrupted if one of the signals is pending.
  void throwIfSignalPending();

 private:
  friend bool runInterruptibly(const std::function<void()>& blockingCall);
  friend void throwIfInterrupted();

  sigset_t inheritedMask_;
  int terminal_;
  std::function<void(int)> onInterrupt_;
  int receivedSignal_ = 0;
};

// Returns false with errno EINTR if a signal aborted this call or an earlier one. `blockingCall` is left by
// siglongjmp, so it must be async-signal-safe and own nothing.
bool runInterruptibly(const std::function<void()>& blockingCall);
// Throws Interrupted if runInterruptibly() has returned false.
void throwIfInterrupted();

}  // namespace keyline::os
