#include "completion/shortlist.h"

#include <algorithm>
#include <iterator>

namespace keyline::completion {

void Shortlist::add(const std::vector<std::string_view>& words) {
  if (isCutShort()) {
    std::ranges::copy_if(words, std::back_inserter(words_),
                         [greatest = words_.back()](std::string_view word) { return word < greatest; });
  } else {
    words_.insert(words_.end(), words.begin(), words.end());
  }
  if (need_ != Need::All && (isThinned_ || words_.size() > kVeryMany)) thin();
}

bool Shortlist::isSettled() const {
  if (need_ == Need::Few) return isThinned_;
  if (need_ != Need::CommonStart || !isThinned_) return false;
  const auto nextByte = [&](std::string_view word) { return slice(word, typed_, sizeOf(word)).substr(0, 1); };
  return nextByte(words_.front()) != nextByte(words_.back());
}

void Shortlist::thin() {
  isThinned_ = true;
  if (need_ == Need::CommonStart) {
    // These two have as much in common as all have.
    const auto [first, last] = std::ranges::minmax(words_);
    words_ = {first, last};
  } else {
    std::ranges::nth_element(words_, words_.begin() + kKeptForMenu - 1);
    words_.resize(kKeptForMenu);
  }
}

}  // namespace keyline::completion
