// The history entries that match a pattern best, found in short slices from the newest to the oldest.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "extras/fuzzy_pattern.h"
#include "history/source.h"

namespace keyline::extras {

inline constexpr Count kMaxFuzzyResults = 500;

class FuzzyRanking {
 public:
  struct Result {
    std::string text;
    Count distance;
  };

  // `newer` comes after all entries of the store, oldest first, and must outlive the ranking.
  FuzzyRanking(std::string_view query, std::span<const std::string> newer) : pattern_(query), newer_(newer) {}

  void advance(history::Source& store);
  bool isDone() const { return done_; }

  const FuzzyPattern& pattern() const { return pattern_; }
  // Best first, and newest first among equals; no text twice.
  const std::vector<Result>& results() const { return results_; }
  // An index into results(). Once it has been moved, it stays with its entry while better ones are found.
  Count selected() const { return selected_; }
  void moveSelection(Count steps);

 private:
  std::optional<Count> distanceIfListable(std::string_view text) const;
  bool consider(std::string_view text);
  bool isFull() const { return std::ssize(results_) >= kMaxFuzzyResults; }

  FuzzyPattern pattern_;
  std::span<const std::string> newer_;
  history::Position from_;
  bool done_ = false;
  std::vector<Result> results_;
  std::set<std::string, std::less<>> listed_;
  Count selected_ = 0;
};

}  // namespace keyline::extras
