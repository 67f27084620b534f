#include "extras/fuzzy_ranking.h"

#include <algorithm>

namespace keyline::extras {
namespace {

constexpr Bytes kRankingSlice{256 * 1024};

}  // namespace

void FuzzyRanking::advance(history::Source& store) {
  Bytes budget = kRankingSlice;
  for (; !done_ && !newer_.empty() && budget > 0_bytes; newer_ = newer_.first(newer_.size() - 1)) {
    budget -= sizeOf(newer_.back());
    consider(newer_.back());
  }
  if (done_ || budget <= 0_bytes) return;
  history::Query query = pattern_.filter();
  query.isWanted = [this](std::string_view text) { return distanceIfListable(text).has_value(); };
  from_ = store.scan(from_, budget, query, [this](history::EntryId, std::string_view text) { return consider(text); });
  done_ = done_ || !from_;
}

void FuzzyRanking::moveSelection(Count steps) {
  selected_ = std::max<Count>(std::min(selected_ + steps, std::ssize(results_) - 1), 0);
}

std::optional<Count> FuzzyRanking::distanceIfListable(std::string_view text) const {
  const std::optional<Count> distance = pattern_.distanceTo(text);
  if (!distance || (isFull() && *distance >= results_.back().distance) || listed_.contains(text)) return std::nullopt;
  return distance;
}

// Returns whether an older entry could still get on the list.
bool FuzzyRanking::consider(std::string_view text) {
  const std::optional<Count> distance = distanceIfListable(text);
  if (!distance) return true;
  if (isFull()) {
    listed_.erase(results_.back().text);
    results_.pop_back();
  }
  const auto place = std::upper_bound(results_.begin(), results_.end(), *distance,
                                      [](Count wanted, const Result& result) { return wanted < result.distance; });
  const bool displacesSelection = selected_ > 0 && place - results_.begin() <= selected_;
  results_.insert(place, {std::string(text), *distance});
  listed_.emplace(text);
  if (displacesSelection) moveSelection(1);
  done_ = isFull() && results_.back().distance == 0;
  return !done_;
}

}  // namespace keyline::extras
