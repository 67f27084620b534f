#include "history/snapshot.h"

#include <algorithm>

#include "os/bytes.h"

namespace keyline::history {
namespace {

std::size_t startOfLine(std::string_view lines, std::size_t place) {
  return os::findLast(lines.substr(0, place), '\n') + 1;
}
std::size_t endOfLine(std::string_view lines, std::size_t place) {
  return std::min(lines.find('\n', place), lines.size());
}

// The lines that start before the offset, which is in the block or at its end.
Block linesBefore(Block block, Offset offset) {
  return {block.start, block.lines.substr(0, endOfLine(block.lines, offset - 1 - block.start) + 1)};
}

// The lines that start at or after the offset.
Block linesFrom(Block block, Offset offset) {
  if (offset <= block.start) return block;
  if (offset >= block.end()) return {block.end(), {}};
  const Block before = linesBefore(block, offset);
  return {before.end(), block.lines.substr(before.lines.size())};
}

}  // namespace

std::optional<EntryId> Snapshot::visitOlder(EntryId from, const Matcher& matcher, Bytes budget, const Visitor& visit) {
  const Offset start = std::min(from.value, reader_.end());
  Offset offset = start;
  while (auto block = reader_.blockAt(offset - 1, Direction::Older)) {
    if (limit_ != kUnlimited) tallyLines(*block);
    const Offset firstShown = firstShownFrom(block->start);
    // Counting entries may have used the block's buffer.
    block = reader_.blockAt(offset - 1, Direction::Older);
    if (!block || firstShown >= offset) break;
    const Block shown = linesFrom(linesBefore(*block, offset), firstShown);
    if (const auto stop = visitBlock(shown, Direction::Older, matcher, visit)) return stop;
    offset = shown.start;
    if (offset > reader_.begin() && Bytes(start - offset) >= budget) return EntryId{offset};
  }
  return std::nullopt;
}

void Snapshot::visitNewer(EntryId from, const Matcher& matcher, const Visitor& visit) {
  if (from.value >= reader_.end()) return;
  for (Offset offset = firstShownFrom(std::max<Offset>(from.value + 1, 0)); offset < reader_.end();) {
    const auto block = reader_.blockAt(offset, Direction::Newer);
    if (block && visitBlock(linesFrom(*block, offset), Direction::Newer, matcher, visit)) return;
    offset = block ? block->end() : reader_.begin();
  }
}

std::optional<EntryId> Snapshot::continuationIn(const Snapshot& later) {
  if (!reader_.isContinuedBy(later.reader_)) return std::nullopt;
  return EntryId{reader_.end()};
}

// Returns the entry at which the visitor stopped.
std::optional<EntryId> Snapshot::visitBlock(Block block, Direction direction, const Matcher& matcher,
                                            const Visitor& visit) {
  std::string storage;
  while (const auto place = matcher.findCandidate(block.lines, direction)) {
    const std::size_t start = startOfLine(block.lines, *place);
    const std::size_t end = endOfLine(block.lines, *place);
    const EntryId id{block.start + Bytes(start).count()};
    auto entry = decodeEntry(block.lines.substr(start, end + 1 - start), storage);
    if (entry) entry = decodeLineBreaks(*entry, lineBreak_, storage);
    if (entry && matcher.matches(*entry) && !visit(id, *entry)) return id;
    block = direction == Direction::Older ? Block{block.start, block.lines.substr(0, start)}
                                          : linesFrom(block, id.value + 1);
  }
  return std::nullopt;
}

// The offset itself, unless the limit hides entries after it. Entries are counted one by one only if neither the
// number of bytes nor that of lines proves that the limit is far away.
Offset Snapshot::firstShownFrom(Offset offset) {
  if (limit_ == kUnlimited) return offset;
  if (!lines_) lines_ = Tally{reader_.end()};
  while (lines_->count < limit_) {
    if (lines_->count + std::max<Offset>(lines_->from - offset, 0) / 2 < limit_) return offset;
    const auto block = reader_.blockAt(lines_->from - 1, Direction::Older);
    if (!block) break;
    tallyLines(*block);
  }
  tallyEntries(offset);
  return entries_->count < limit_ ? offset : std::max(offset, entries_->from);
}

void Snapshot::tallyLines(const Block& block) {
  if (!lines_) lines_ = Tally{reader_.end()};
  if (!block.holds(lines_->from - 1)) return;
  lines_ = Tally{block.start, lines_->count + countLineFeeds(block.lines.substr(0, lines_->from - block.start))};
}

// Moves the tally to the oldest entry that is shown, but need not go further back than the offset.
void Snapshot::tallyEntries(Offset offset) {
  if (!entries_) entries_ = Tally{reader_.end()};
  Tally& tally = *entries_;
  const Matcher any({});
  while (tally.count < limit_ && tally.from > offset) {
    const auto block = reader_.blockAt(tally.from - 1, Direction::Older);
    if (!block) return;
    const auto stop = visitBlock(linesBefore(*block, tally.from), Direction::Older, any,
                                 [&](EntryId, std::string_view) { return ++tally.count < limit_; });
    tally.from = stop ? stop->value : block->start;
  }
  while (tally.count > limit_) {
    const auto block = reader_.blockAt(tally.from, Direction::Newer);
    if (!block) {
      // The counted entries are gone: start again with those that are left.
      entries_.reset();
      return tallyEntries(offset);
    }
    const auto stop = visitBlock(linesFrom(*block, tally.from), Direction::Newer, any,
                                 [&](EntryId, std::string_view) { return --tally.count > limit_; });
    tally.from = stop ? linesFrom(*block, stop->value + 1).start : block->end();
  }
}

}  // namespace keyline::history
