#include "secrets/values.h"

#include <cctype>

#include "text/ascii.h"

namespace keyline::secrets {

void Values::add(std::string_view value) {
  constexpr std::size_t kMostValues = 1000;
  constexpr std::size_t kEnoughToKnowIt = 256;
  for (std::string_view row : text::splitWords(value, "\r\n")) {
    row = text::trim(row, " \t\"'").substr(0, kEnoughToKnowIt);
    if (row.empty() || known_.contains(row)) continue;
    isIncomplete_ = known_.size() == kMostValues;
    if (isIncomplete_) return;
    known_.emplace(row);
    index_.add(row);
  }
}

std::vector<std::string_view> Values::findAll(std::string_view text) const {
  constexpr std::size_t kUnlikelyByChance = 6;
  const auto isInWord = [&](std::size_t at) { return at < text.size() && std::isalnum(text[at] & 0xFF) != 0; };
  std::vector<std::string_view> found;
  index_.any(text, [&](std::size_t at, const WordIndex::Word& word) {
    const std::size_t size = word.text.size();
    if (size >= kUnlikelyByChance || !(isInWord(at - 1) || isInWord(at + size))) found.push_back(text.substr(at, size));
    return false;
  });
  return found;
}

}  // namespace keyline::secrets
