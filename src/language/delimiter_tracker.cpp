#include "language/delimiter_tracker.h"

namespace keyline::language {

void DelimiterTracker::recordInput(std::string_view input, bool isAtPrimaryPrompt) {
  if (!reader_.language().delimiter || (!isAtPrimaryPrompt && pendingInput_.empty())) return;
  std::string& delimiter = *reader_.language().delimiter;
  if (isAtPrimaryPrompt) {
    pendingInput_.clear();
    initialDelimiter_ = delimiter;
  }
  const Bytes unchangedSize = sizeOf(pendingInput_);
  pendingInput_ += input;
  // The reader starts from Language::delimiter, which the pending lines may have changed.
  delimiter = initialDelimiter_;
  reader_.follow(pendingInput_, unchangedSize);
  delimiter = reader_.stateAt(sizeOf(reader_.text())).delimiter;
  reader_.leavesInputPending() ? pendingInput_.push_back('\n') : pendingInput_.clear();
}

}  // namespace keyline::language
