// Carries a delimiter that the user has redefined (`delimiter //`, `set term ^;`) from one input to the next.
#pragma once

#include "language/reader.h"

namespace keyline::language {

class DelimiterTracker {
 public:
  // `language` must outlive the tracker.
  explicit DelimiterTracker(const Language& language) : reader_(language) {}

  // Updates Language::delimiter. Input at any prompt but the primary one counts only if a statement is pending.
  void recordInput(std::string_view input, bool isAtPrimaryPrompt);

 private:
  Reader reader_;
  // The lines that the client has read since its last primary prompt, and the delimiter that applied there.
  std::string pendingInput_;
  std::string initialDelimiter_;
};

}  // namespace keyline::language
