#pragma once

#include <algorithm>
#include <ctime>
#include <initializer_list>

#include "os/descriptor.h"

namespace keyline::os {

using Time = Clock::time_point;

inline Deadline earliest(std::initializer_list<Deadline> deadlines) {
  Deadline first;
  for (const Deadline& each : deadlines) {
    if (each && (!first || *each < *first)) first = each;
  }
  return first;
}

// Zero when it has passed.
inline timespec timeUntil(Time time) {
  const std::chrono::nanoseconds left = std::max(time - Clock::now(), Clock::duration::zero());
  return {static_cast<time_t>(left.count() / std::nano::den), static_cast<long>(left.count() % std::nano::den)};
}

// True once when the deadline has passed, which clears it.
inline bool expire(Deadline& deadline, Time now) {
  if (!deadline || now < *deadline) return false;
  deadline.reset();
  return true;
}

}  // namespace keyline::os
