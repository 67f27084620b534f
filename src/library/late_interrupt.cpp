#include "library/late_interrupt.h"

#include <unistd.h>

#include <csignal>
#include <ctime>
#include <utility>

#include "library/signals.h"

namespace keyline::library {

#if _POSIX_TIMERS > 0

namespace {

constexpr itimerspec kInterruptDelay = {.it_interval = {}, .it_value = {.tv_sec = 0, .tv_nsec = 30'000'000}};

timer_t interruptTimer;
// A child of fork has no timers.
pid_t timersProcess = 0;
struct sigaction usualInterruptAction;
bool isPostponing = false;
volatile std::sig_atomic_t wasPostponed = 0;

// It takes itself away, in case another handler has left the wait by a jump.
void postponeInterrupt(int) {
  sigaction(SIGINT, &usualInterruptAction, nullptr);
  timer_settime(interruptTimer, 0, &kInterruptDelay, nullptr);
  wasPostponed = 1;
}

bool hasInterruptTimer() {
  if (timersProcess == getpid()) return true;
  sigevent event = {};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGINT;
  if (timer_create(CLOCK_MONOTONIC, &event, &interruptTimer) != 0) return false;
  timersProcess = getpid();
  return true;
}

}  // namespace

void beginPostponingInterrupt() {
  wasPostponed = 0;
  isPostponing = clientHandlesInterrupt() && hasInterruptTimer();
  if (!isPostponing) return;
  struct sigaction postponing = {};
  struct sigaction present = {};
  postponing.sa_handler = postponeInterrupt;
  sigaction(SIGINT, nullptr, &present);
  if (present.sa_handler != postponeInterrupt) usualInterruptAction = present;
  sigaction(SIGINT, &postponing, nullptr);
}

bool endPostponingInterrupt() {
  if (std::exchange(isPostponing, false)) sigaction(SIGINT, &usualInterruptAction, nullptr);
  return wasPostponed != 0;
}

#else

void beginPostponingInterrupt() {}
bool endPostponingInterrupt() { return false; }

#endif

}  // namespace keyline::library
