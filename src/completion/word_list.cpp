#include "completion/word_list.h"

#include <algorithm>
#include <bit>

#include "text/ascii.h"

namespace keyline::completion {
namespace {

std::size_t nextPossibleStart(std::string_view text, std::size_t from, const Prefix& prefix) {
  const std::string& typed = prefix.typed();
  if (prefix.ignoresCase()) {
    while (from < text.size() && !prefix.mayStartWith(text[from])) ++from;
    return from;
  }
  return std::min(text.find(typed, from), text.size());
}

// The same for both cases of an ASCII letter.
std::size_t hashOfWord(std::string_view word) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : word) hash = (hash ^ ((byte & 0xFF) | 0x20)) * 0x100000001B3;
  return hash ^ (hash >> 32);
}

bool sameWord(std::string_view left, std::string_view right, bool ignoreCase) {
  return ignoreCase ? text::equalsIgnoreCase(left, right) : left == right;
}

}  // namespace

void findWords(std::string_view text, const CharacterSet& breaks, const Prefix& prefix,
               std::vector<std::string_view>& found) {
  if (prefix.typed().empty()) return breaks.split(text, [&](std::string_view word) { found.push_back(word); });
  for (std::size_t offset = 0; (offset = nextPossibleStart(text, offset, prefix)) < text.size();) {
    const std::size_t end = breaks.find(text, offset);
    const std::string_view word = text.substr(offset, end - offset);
    const bool startsWord = offset == 0 || breaks.endsAt(text, offset);
    if (startsWord && !word.empty() && prefix.begins(word)) found.push_back(word);
    offset = end < text.size() ? end + breaks.sizeAt(text, end) : end;
  }
}

void findWords(std::string_view text, const CharacterSet& breaks, const LooseWord& typed, Looseness looseness,
               std::vector<std::string_view>& found) {
  if (typed.hasInitials()) {
    const auto before = std::ssize(found);
    findWords(text, breaks, typed.head(), found);
    const auto isOther = [&](std::string_view word) { return !typed.abbreviates(word); };
    found.erase(std::remove_if(found.begin() + before, found.end(), isOther), found.end());
  }
  if (looseness == Looseness::Initials) return;
  for (std::size_t offset = 0; (offset = nextPossibleStart(text, offset, typed.whole())) < text.size(); ++offset) {
    if (!typed.whole().begins(text.substr(offset))) continue;
    const std::size_t start = breaks.afterLast(text.substr(0, offset));
    offset = breaks.find(text, offset);
    const std::string_view word = text.substr(start, offset - start);
    if (typed.isIn(word)) found.push_back(word);
  }
}

WordList::WordList(std::string_view text, WordSyntax syntax) : text_(text), syntax_(std::move(syntax)) {}

void WordList::find(const Prefix& prefix, Reach reach, std::vector<std::string_view>& found) const {
  if (reach == Reach::WholeEntries) {
    findWords(text_, syntax_.breaks, prefix, found);
  } else if (syntax_.partBreaks) {
    findWords(text_, *syntax_.partBreaks, prefix, found);
  }
}

void WordList::buildIndex(bool ignoreCase) {
  ignoreCase_ = ignoreCase;
  std::size_t words = 0;
  syntax_.breaks.split(text_, [&](std::string_view) { ++words; });
  index_.resize(std::bit_ceil(words + words / 2 + 1));
  syntax_.breaks.split(text_, [&](std::string_view word) {
    const std::size_t offset = word.data() - text_.data();
    index_[slotFor(word)] = (offset + 1) & 0xFFFFFFFFU;
  });
}

std::size_t WordList::slotFor(std::string_view word) const {
  const std::size_t mask = index_.size() - 1;
  std::size_t slot = hashOfWord(word) & mask;
  for (; index_[slot] != 0; slot = (slot + 1) & mask) {
    const std::size_t start = index_[slot] - 1;
    if (sameWord(text_.substr(start, word.size()), word, ignoreCase_) &&
        syntax_.breaks.find(text_, start) == start + word.size()) {
      break;
    }
  }
  return slot;
}

}  // namespace keyline::completion
