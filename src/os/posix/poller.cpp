#include "os/poller.h"

#include <poll.h>

#include <algorithm>

#include "os/back_end.h"
#include "os/deadline.h"
#include "os/posix/signal_window.h"

namespace keyline::os {
namespace {

constexpr std::chrono::microseconds kSoonestGuess(50);
constexpr std::chrono::milliseconds kLatestGuess(100);
constexpr std::chrono::milliseconds kSoon(500);

}  // namespace

Poller::Poller() : lastEvent_(Clock::now()) {}

void Poller::watch(std::size_t slot, int descriptor, Interest interest) {
  watches_[slot] = descriptor < 0 ? Watch{} : Watch{descriptor, interest};
}

Poller::Ready Poller::wait(Deadline deadline) {
  std::array<pollfd, kSlots> requests{};
  Ready guessed;
  const Time now = Clock::now();
  for (std::size_t slot = 0; slot < kSlots; ++slot) {
    const auto [descriptor, interest] = watches_[slot];
    requests[slot] = {-1, POLLIN, 0};
    if (interest == Interest::Readable) requests[slot] = {descriptor, POLLIN, 0};
    if (interest == Interest::Writable) requests[slot] = {descriptor, POLLOUT, 0};
    guessed[slot] = interest == Interest::Woken || (interest == Interest::WokenSoon && now < lastEvent_ + kSoon);
  }
  if (guessed.any()) {
    deadline =
        earliest({deadline, now + std::min<Clock::duration>((now - lastEvent_) / 4 + kSoonestGuess, kLatestGuess)});
  }
  const SignalWindow window;
  if (uninterrupted([&] { return awaitEvents(requests, deadline); }) <= 0) return guessed;
  lastEvent_ = Clock::now();
  Ready ready;
  for (std::size_t slot = 0; slot < kSlots; ++slot) ready[slot] = requests[slot].revents != 0;
  return ready;
}

}  // namespace keyline::os
