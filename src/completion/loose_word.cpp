#include "completion/loose_word.h"

#include <algorithm>

#include "text/utf8.h"

namespace keyline::completion {
namespace {

// Separators that lead a name, as in `__init__`, belong to its first part.
std::size_t endOfFirstPart(std::string_view word) {
  constexpr std::string_view kPartSeparators = "-_";
  return std::min(word.find_first_of(kPartSeparators, word.find_first_not_of(kPartSeparators)), word.size());
}

std::string_view commonStartOf(const std::vector<Candidate>& sorted) {
  const std::string_view first = sorted.front().text;
  const std::string_view last = sorted.back().text;
  const Bytes shared(std::ranges::mismatch(first, last).in1 - first.begin());
  Bytes whole;
  while (whole < shared && whole + text::characterAt(first, whole).size <= shared)
    whole += text::characterAt(first, whole).size;
  return slice(first, 0_bytes, whole);
}

}  // namespace

LooseWord::LooseWord(std::string_view typed, bool ignoreCase, bool mapCase) : whole_(typed, ignoreCase, mapCase) {
  do {
    parts_.emplace_back(typed.substr(0, endOfFirstPart(typed)), ignoreCase, mapCase);
    typed.remove_prefix(endOfFirstPart(typed));
  } while (!typed.empty());
}

bool LooseWord::abbreviates(std::string_view word) const {
  if (!hasInitials()) return false;
  for (const Prefix& part : parts_) {
    if (!part.begins(word)) return false;
    word.remove_prefix(endOfFirstPart(word));
  }
  return true;
}

bool LooseWord::isIn(std::string_view word) const {
  for (; !word.empty(); word.remove_prefix(1)) {
    if (whole_.begins(word)) return true;
  }
  return false;
}

void setLooseCommonPart(Result& result, const LooseWord& word) {
  const std::string_view shared = commonStartOf(result.candidates);
  const bool extends = !result.isCutShort && word.abbreviates(shared);
  if (extends && result.candidates.size() == 1) return;
  const std::string common(extends ? shared : std::string_view(result.word));
  result.common = CommonPart{common, {common}, extends};
}

}  // namespace keyline::completion
