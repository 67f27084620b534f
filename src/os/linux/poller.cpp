#include "os/poller.h"

#include <poll.h>
#include <sys/epoll.h>

namespace keyline::os {

using namespace std::chrono_literals;

Poller::Poller() : set_(epoll_create1(EPOLL_CLOEXEC)) {
  if (!set_) throw Error("cannot wait for input");
}

void Poller::watch(std::size_t slot, int descriptor, Interest interest) {
  const Watch wanted = descriptor < 0 || interest == Interest::None ? Watch{} : Watch{descriptor, interest};
  const Watch before = std::exchange(watches_[slot], wanted);
  if (before == wanted) return;
  const bool sameDescriptor = before.descriptor == wanted.descriptor;
  if (before.descriptor >= 0 && !sameDescriptor) epoll_ctl(set_.get(), EPOLL_CTL_DEL, before.descriptor, nullptr);
  if (wanted.descriptor < 0) return;
  epoll_event event{};
  event.events = interest == Interest::Readable ? EPOLLIN : EPOLLOUT;
  if (interest == Interest::Woken || interest == Interest::WokenSoon) event.events |= EPOLLET;
  // The wake-ups after reads and writes are tagged EPOLLOUT and pass this by; that of tcsetattr has no tag.
  if (interest == Interest::Reconfigured) event.events = EPOLLWRNORM | EPOLLET;
  event.data.u64 = slot;
  epoll_ctl(set_.get(), sameDescriptor ? EPOLL_CTL_MOD : EPOLL_CTL_ADD, descriptor, &event);
}

Poller::Ready Poller::wait(Deadline deadline) {
  std::array<epoll_event, kSlots> events{};
  // epoll_wait counts in milliseconds, which is too coarse between two rows of a paste.
  if (const auto left = deadline.value_or(Clock::time_point::max()) - Clock::now(); left > 0ns && left < 1ms) {
    pollfd any{set_.get(), POLLIN, 0};
    const timespec timeout{0, std::chrono::nanoseconds(left).count()};
    if (ppoll(&any, 1, &timeout, nullptr) <= 0) return {};
  }
  const int count = epoll_wait(set_.get(), events.data(), kSlots, millisecondsUntil(deadline));
  Ready ready;
  for (int index = 0; index < count; ++index) ready.set(events[index].data.u64);
  return ready;
}

}  // namespace keyline::os
