// For limits on work, which a busy machine must not make stricter.
#pragma once

#include <chrono>
#include <ctime>

namespace keyline::os {

// What this thread has used.
inline std::chrono::nanoseconds processorTime() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

}  // namespace keyline::os
