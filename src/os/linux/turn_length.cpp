#include "os/turn_length.h"

#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <chrono>
#include <cstdint>

namespace keyline::os {
namespace {

// The kernel's struct sched_attr, whose header clashes with the C library's.
struct SchedulingAttributes {
  std::uint32_t size;
  std::uint32_t policy;
  std::uint64_t flags;
  std::int32_t nice;
  std::uint32_t priority;
  std::uint64_t turnInNanoseconds;
  std::uint64_t deadline;
  std::uint64_t period;
};

constexpr std::uint64_t kResetOnFork = 1;
constexpr std::chrono::nanoseconds kShortTurn = std::chrono::microseconds(300);

}  // namespace

void TurnLength::change(Wish wish) {
  wish_ = wish;
  SchedulingAttributes attributes{};
  if (syscall(SYS_sched_getattr, 0, &attributes, sizeof attributes, 0) != 0) return;
  // What the user chose with chrt stays, and the reset would take a raised priority from children.
  if (attributes.policy != SCHED_OTHER || attributes.nice < 0) return;
  attributes.flags |= kResetOnFork;
  attributes.turnInNanoseconds = wish == Wish::Short ? kShortTurn.count() : 0;
  syscall(SYS_sched_setattr, 0, &attributes, 0);
}

}  // namespace keyline::os
