#include "wrapper/shared_row_delivery.h"

#include <algorithm>

#include "timeouts.h"

namespace keyline::wrapper {

void SharedRowDelivery::advance(os::Time now) {
  if (!libraryReads_.hasSharedRow()) return nextPoll_.reset();
  if (!nextPoll_) {
    // Most rows are statements that return to the library before the first poll.
    pollInterval_ = timeouts::kSurveyInterval;
  } else if (now < *nextPoll_) {
    return;
  } else if (queue_.empty() && isReaderBlocked()) {
    queue_.add({.text = libraryReads_.takeSharedRow()});
    pollInterval_ = timeouts::kSoonestLook;
  } else {
    pollInterval_ = std::min<std::chrono::microseconds>(2 * pollInterval_, timeouts::kLatestLook);
  }
  nextPoll_ = now + pollInterval_;
}

// The order matters: unread output may hold a flush, or the notice that the blocked reader is the library.
bool SharedRowDelivery::isReaderBlocked() {
  if (!program_.mode().canonical() || program_.unreadInput() > 0) return false;
  const os::JobSurvey job = program_.survey();
  const bool isBlocked =
      job.pollsTerminal ? !job.awaitsMore : (job.listener != 0 || job.hidden) && program_.blockedInRead();
  return isBlocked && !program_.hasUnreadOutput();
}

}  // namespace keyline::wrapper
