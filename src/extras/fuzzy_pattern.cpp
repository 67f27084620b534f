#include "extras/fuzzy_pattern.h"

#include <algorithm>

#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::extras {
namespace {

constexpr std::string_view kCommonFirst = "etsaoinrlcdhmpuf.-_/()=;,'\"gwyb0123456789vkxjqz";
// A very long entry is not searched for its best match, only for a good one.
constexpr int kMostTries = 16;

// One term in one text.
class TermSearch {
 public:
  TermSearch(std::u32string_view codes, bool ignoresCase, std::string_view text)
      : codes_(codes), ignoresCase_(ignoresCase), text_(text) {}

  std::optional<Count> run(std::vector<FuzzyPattern::Mark>* marks) const {
    std::optional<Count> best;
    Bytes bestStart;
    Bytes from;
    for (int tries = 0; tries < kMostTries && best != 0; ++tries) {
      const std::optional<Bytes> end = endOfMatch(from, nullptr);
      if (!end) break;
      const auto [start, distance] = tightestMatchBefore(*end);
      if (!best || distance < *best) {
        best = distance;
        bestStart = start;
      }
      from = start + characterAt(start).size;
    }
    if (best && marks != nullptr) endOfMatch(bestStart, marks);
    return best;
  }

 private:
  text::Character characterAt(Bytes at) const {
    const char32_t byte = text_[at.count()] & 0xFF;
    if (byte < 0x80) return {ignoresCase_ && byte >= 'A' && byte <= 'Z' ? byte | 0x20 : byte, 1_bytes};
    const auto [code, size] = text::characterAt(text_, at);
    return {ignoresCase_ ? text::foldCase(code) : code, size};
  }

  std::optional<Bytes> endOfMatch(Bytes at, std::vector<FuzzyPattern::Mark>* marks) const {
    for (std::size_t matched = 0; at < sizeOf(text_);) {
      const auto [code, size] = characterAt(at);
      at += size;
      if (code != codes_[matched]) continue;
      if (marks != nullptr) marks->push_back({at - size, at});
      if (++matched == codes_.size()) return at;
    }
    return std::nullopt;
  }

  // Any gap counts for more than starting inside a word.
  std::pair<Bytes, Count> tightestMatchBefore(Bytes at) const {
    Count skipped = 0;
    for (std::size_t left = codes_.size(); left > 0 && at > 0_bytes;) {
      at -= text::isAscii(text_[at.count() - 1]) ? 1_bytes : text::characterBefore(text_, at).size;
      if (characterAt(at).code == codes_[left - 1]) {
        --left;
      } else {
        ++skipped;
      }
    }
    const bool insideWord = at > 0_bytes && text::isAlphanumeric(text::characterBefore(text_, at).code) &&
                            text::isAlphanumeric(characterAt(at).code);
    return {at, (skipped > 0 ? 2 + skipped : 0) + (insideWord ? 2 : 0)};
  }

  std::u32string_view codes_;
  bool ignoresCase_;
  std::string_view text_;
};

}  // namespace

FuzzyPattern::FuzzyPattern(std::string_view query) {
  for (const std::string_view word : text::splitWords(query)) {
    Term& term = terms_.emplace_back();
    term.ignoresCase = text::toLower(word) == word;
    for (Bytes at; at < sizeOf(word);) {
      const auto [code, size] = text::characterAt(word, at);
      term.codes += term.ignoresCase ? text::foldCase(code) : code;
      at += size;
    }
    for (const char byte : word) {
      if (!text::isAscii(byte) || (!rarest_.empty() && kCommonFirst.find(byte) <= kCommonFirst.find(rarest_))) continue;
      rarest_ = byte;
      rarestCase_ = term.ignoresCase ? history::Case::Ignored : history::Case::Sensitive;
    }
  }
}

std::optional<Count> FuzzyPattern::distanceTo(std::string_view text, std::vector<Mark>* marks) const {
  Count total = 0;
  for (const Term& term : terms_) {
    const std::optional<Count> distance = TermSearch(term.codes, term.ignoresCase, text).run(marks);
    if (!distance) return std::nullopt;
    total += *distance;
  }
  return total;
}

history::Query FuzzyPattern::filter() const { return {rarest_, history::Match::Anywhere, rarestCase_}; }

}  // namespace keyline::extras
