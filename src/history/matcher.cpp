#include "history/matcher.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "history/format.h"
#include "os/bytes.h"
#include "text/unicode.h"

namespace keyline::history {
namespace {

// The loops over a chunk have a fixed length and no branch, so that the compiler turns them into vector code. That is
// several times as fast as memmem with a short needle, and works backwards too.
constexpr std::size_t kChunk = 128;

std::optional<std::size_t> findByte(std::string_view bytes, char byte, Direction direction) {
  const std::size_t place = direction == Direction::Older ? os::findLast(bytes, byte) : bytes.find(byte);
  return place == std::string_view::npos ? std::nullopt : std::optional(place);
}

}  // namespace

Matcher::Matcher(const Query& query)
    : match_(query.match),
      ignoresCase_(query.letterCase == Case::Ignored),
      needle_(ignoresCase_ ? text::foldCase(query.needle) : std::string(query.needle)),
      // A long probe finds no fewer candidates worth speaking of, and would make the worst case quadratic.
      probe_(literalPart(needle_, ignoresCase_).substr(0, 32)),
      probeStartsEntry_(match_ == Match::Prefix && literalPart(needle_, ignoresCase_).data() == needle_.data()),
      caseBit_(ignoresCase_ ? '\x20' : '\0') {
  for (char& byte : probe_) byte |= caseBit_;
}

bool Matcher::matches(std::string_view entry) const {
  if (needle_.empty()) return true;
  // The common case of the fuzzy search, without a copy of each entry.
  const bool isOneLetter = needle_.size() == 1 && needle_[0] >= 'a' && needle_[0] <= 'z';
  if (ignoresCase_ && isOneLetter && match_ == Match::Anywhere && findCandidate(entry, Direction::Newer)) return true;
  std::string folded;
  if (ignoresCase_) entry = folded = text::foldCase(entry);
  if (match_ == Match::Prefix) return entry.starts_with(needle_);
  return memmem(entry.data(), entry.size(), needle_.data(), needle_.size()) != nullptr;
}

bool Matcher::probeMayStartIn(const char* chunk) const {
  const char first = probe_.front();
  const char last = probe_.back();
  const char caseBit = caseBit_;
  const char* ends = chunk + probe_.size() - 1;
  std::uint8_t hits = 0;
  for (std::size_t i = 0; i < kChunk; ++i) {
    if (((chunk[i] | caseBit) == first) & ((ends[i] | caseBit) == last)) ++hits;
  }
  return hits != 0;
}

bool Matcher::isCandidate(std::string_view lines, std::size_t place) const {
  if (probeStartsEntry_ && !mayStartEntry(lines.substr(0, place))) return false;
  return std::equal(probe_.begin(), probe_.end(), lines.begin() + place,
                    [this](char wanted, char byte) { return (byte | caseBit_) == wanted; });
}

std::optional<std::size_t> Matcher::findInChunk(std::string_view lines, std::size_t start, std::size_t size,
                                                Direction direction) const {
  const char first = probe_.front();
  const char last = probe_.back();
  const char caseBit = caseBit_;
  const char* starts = lines.data() + start;
  const char* ends = starts + probe_.size() - 1;
  std::array<char, kChunk> marks{};
  for (std::size_t i = 0; i < size; ++i) marks[i] = ((starts[i] | caseBit) == first) & ((ends[i] | caseBit) == last);
  const std::string_view marked(marks.data(), size);
  while (const auto mark = findByte(marked, 1, direction)) {
    if (isCandidate(lines, start + *mark)) return start + *mark;
    marks[*mark] = 0;
  }
  return std::nullopt;
}

std::optional<std::size_t> Matcher::findCandidate(std::string_view lines, Direction direction) const {
  const bool backwards = direction == Direction::Older;
  if (lines.empty() || lines.size() < probe_.size()) return std::nullopt;
  if (probe_.empty()) return backwards ? lines.size() - 1 : 0;
  const std::size_t places = lines.size() - probe_.size() + 1;
  std::size_t done = 0;
  if (!ignoresCase_) {
    // The C library skips faster still to a byte that is rare.
    const auto nearest = findByte(lines.substr(0, places), probe_.front(), direction);
    if (!nearest) return std::nullopt;
    done = backwards ? places - 1 - *nearest : *nearest;
  }
  for (; done < places; done += kChunk) {
    const std::size_t size = std::min(kChunk, places - done);
    const std::size_t start = backwards ? places - done - size : done;
    if (size == kChunk && !probeMayStartIn(lines.data() + start)) continue;
    if (const auto place = findInChunk(lines, start, size, direction)) return place;
  }
  return std::nullopt;
}

Count countLineFeeds(std::string_view bytes) {
  Count total = 0;
  for (; bytes.size() >= kChunk; bytes.remove_prefix(kChunk)) {
    const char* chunk = bytes.data();
    std::uint8_t inChunk = 0;
    for (std::size_t i = 0; i < kChunk; ++i) {
      if (chunk[i] == '\n') ++inChunk;
    }
    total += inChunk;
  }
  return total + std::count(bytes.begin(), bytes.end(), '\n');
}

}  // namespace keyline::history
