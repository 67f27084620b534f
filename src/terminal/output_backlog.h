// What the terminal has not taken yet, and how much of that is bearable.
//
// Reading on while a quick terminal catches up keeps it and the program at work together. But Ctrl-C and typed keys
// show only after the backlog, so it may hold no more than the terminal has just taken in a hundredth of a second.
#pragma once

#include <string>
#include <string_view>

#include "os/descriptor.h"

namespace keyline::terminal {

class OutputBacklog {
 public:
  using Time = os::Clock::time_point;

  bool empty() const { return bytes_.empty(); }
  std::string_view waiting() const { return std::string_view(bytes_).substr(taken_); }
  bool tooLong() const;

  void add(std::string_view bytes, Time now);
  // The terminal has taken this much of waiting().
  void noteTaken(std::size_t size, Time now);

 private:
  void advanceTo(Time now);

  std::string bytes_;
  std::size_t taken_ = 0;
  Time periodStart_;
  std::size_t takenInPeriod_ = 0;
  std::size_t takenInPeriodBefore_ = 0;
};

}  // namespace keyline::terminal
