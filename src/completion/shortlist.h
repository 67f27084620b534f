// The words that one Tab has found so far. Sorting a million takes half a second, so of very many it keeps only those
// that are needed.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "text/units.h"

namespace keyline::completion {

// With Few, it is enough to know that there are very many.
enum class Need { All, CommonStart, FirstPages, Few };

class Shortlist {
 public:
  static constexpr std::size_t kVeryMany = 200'000;
  static constexpr std::size_t kKeptForMenu = 10'000;

  // For CommonStart, every word begins with the same `typed` bytes.
  Shortlist(Need need, Bytes typed) : need_(need), typed_(typed) {}

  void add(const std::vector<std::string_view>& words);
  // No further word can change what is needed.
  bool isSettled() const;
  // A menu will lack some.
  bool isCutShort() const { return need_ == Need::FirstPages && isThinned_; }
  bool lacksWords() const { return isThinned_; }
  std::vector<std::string_view> take() { return std::move(words_); }

 private:
  void thin();

  Need need_;
  Bytes typed_;
  // Once thinned, the greatest is last.
  std::vector<std::string_view> words_;
  bool isThinned_ = false;
};

}  // namespace keyline::completion
