// Terms between spaces, in any order. A term matches where its characters come in order, not necessarily together,
// and ignores case unless it has a capital letter.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "history/source.h"
#include "text/units.h"

namespace keyline::extras {

class FuzzyPattern {
 public:
  struct Mark {
    Bytes from;
    Bytes to;
  };

  explicit FuzzyPattern(std::string_view query);

  // How far the text is from a perfect match, which has each term in one piece at the start of a word and gets 0.
  // Nothing if it does not match. Adds the matched characters to `marks`, if given.
  std::optional<Count> distanceTo(std::string_view text, std::vector<Mark>* marks = nullptr) const;
  // A query that all matching texts match too, and that is much faster to search for. It points into the pattern.
  history::Query filter() const;

 private:
  struct Term {
    std::u32string codes;
    bool ignoresCase = true;
  };

  std::vector<Term> terms_;
  std::string rarest_;
  history::Case rarestCase_ = history::Case::Sensitive;
};

}  // namespace keyline::extras
