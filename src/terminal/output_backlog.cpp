#include "terminal/output_backlog.h"

#include <algorithm>

#include "timeouts.h"

namespace keyline::terminal {
namespace {

// The buffers of ssh or tmux make a slow terminal seem quick at first.
constexpr std::size_t kLongestBacklog = std::size_t{256} * 1024;

}  // namespace

bool OutputBacklog::tooLong() const {
  return waiting().size() > std::min(std::max(takenInPeriod_, takenInPeriodBefore_), kLongestBacklog);
}

void OutputBacklog::add(std::string_view bytes, Time now) {
  advanceTo(now);
  bytes_ += bytes;
}

void OutputBacklog::noteTaken(std::size_t size, Time now) {
  advanceTo(now);
  takenInPeriod_ += size;
  taken_ += size;
  // Dropping the spent bytes only once they are the larger part keeps this linear.
  if (taken_ >= waiting().size()) bytes_.erase(0, std::exchange(taken_, 0));
}

void OutputBacklog::advanceTo(Time now) {
  if (now < periodStart_ + timeouts::kOutputPeriod) return;
  takenInPeriodBefore_ = now < periodStart_ + 2 * timeouts::kOutputPeriod ? takenInPeriod_ : 0;
  takenInPeriod_ = 0;
  periodStart_ = now;
}

}  // namespace keyline::terminal
