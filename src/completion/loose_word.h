// What has been typed of a word that no candidate starts with: its initials, or a part of it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "completion/prefix.h"
#include "completion/request.h"

namespace keyline::completion {

class LooseWord {
 public:
  LooseWord(std::string_view typed, bool ignoreCase, bool mapCase);

  const Prefix& whole() const { return whole_; }
  // Whether it has parts between `-` or `_`, and so can stand for a longer word that starts with head().
  bool hasInitials() const { return parts_.size() > 1; }
  const Prefix& head() const { return parts_.front(); }

  // Each part starts the word's next part, as `m-v-b` does those of `multiple-value-bind`.
  bool abbreviates(std::string_view word) const;
  bool isIn(std::string_view word) const;

 private:
  Prefix whole_;
  // All but the first begin with their separator.
  std::vector<Prefix> parts_;
};

// Candidates that do not start with the word would lose what was typed if their common start replaced it. So the word
// stays, unless it abbreviates that start too.
void setLooseCommonPart(Result& result, const LooseWord& word);
// Only such a result has a common part and no spellings.
inline bool isLoose(const Result& result) { return result.common && result.spellings.empty(); }

}  // namespace keyline::completion
