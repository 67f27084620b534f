#include "secrets/word_index.h"

#include <algorithm>

namespace keyline::secrets {
namespace {

constexpr unsigned kSlotBits = 12;

char inSmallLetters(char byte) { return byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte | 0x20) : byte; }

}  // namespace

std::size_t WordIndex::slotOf(const char* start) {
  const std::uint32_t bytes = (start[0] & 0xFFU) | (start[1] & 0xFFU) << 8 | (start[2] & 0xFFU) << 16;
  return (bytes | 0x202020U) * 0x9E3779B1U >> (32 - kSlotBits);
}

bool WordIndex::startsWith(std::string_view text, std::string_view word) {
  return std::ranges::equal(text.substr(0, word.size()), word, {}, inSmallLetters, inSmallLetters);
}

std::size_t WordIndex::nextCandidate(std::string_view text, std::size_t from) const {
  const std::size_t size = text.size();
  if (links_.empty()) return size;
  const std::uint32_t* firstLinks = firstLinks_.data();
  for (const char* bytes = text.data(); from + kShortestWord <= size; ++from) {
    if (firstLinks[slotOf(bytes + from)] != 0) return from;
  }
  return size;
}

void WordIndex::add(std::string_view word, std::size_t tag) {
  if (word.size() < kShortestWord) return;
  firstLinks_.resize(std::size_t{1} << kSlotBits);
  std::uint32_t& first = firstLinks_[slotOf(word.data())];
  links_.push_back({{std::string(word), tag}, first});
  first = static_cast<std::uint32_t>(links_.size());
}

}  // namespace keyline::secrets
