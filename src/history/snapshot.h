// The entries that a history file held when it was opened. An entry's id is the offset of its line.
#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "history/block_reader.h"
#include "history/matcher.h"
#include "history/source.h"

namespace keyline::history {

inline constexpr Count kUnlimited = std::numeric_limits<Count>::max();

class Snapshot {
 public:
  using Visitor = std::function<bool(EntryId, std::string_view text)>;

  // All functions throw os::Error if the file cannot be read.
  explicit Snapshot(const std::string& path, std::optional<char> lineBreak = {})
      : reader_(path), lineBreak_(lineBreak) {}

  // Hides all but the newest entries.
  void limitTo(Count entries) { limit_ = entries; }

  // Both visit the matching entries beyond `from` until the visitor returns false. visitOlder() also stops after the
  // block that uses up the budget, and returns where to go on unless no entry is left.
  std::optional<EntryId> visitOlder(EntryId from, const Matcher& matcher, Bytes budget, const Visitor& visit);
  void visitNewer(EntryId from, const Matcher& matcher, const Visitor& visit);

  // The id from which a later snapshot of the same path has entries that this one lacks; nothing if there is no
  // telling.
  std::optional<EntryId> continuationIn(const Snapshot& later);

  bool isStale() const { return reader_.isStale(); }

 private:
  // So many lines, or entries, lie between the offset and the end.
  struct Tally {
    Offset from;
    Count count = 0;
  };

  std::optional<EntryId> visitBlock(Block block, Direction direction, const Matcher& matcher, const Visitor& visit);
  Offset firstShownFrom(Offset offset);
  void tallyLines(const Block& block);
  void tallyEntries(Offset offset);

  BlockReader reader_;
  std::optional<char> lineBreak_;
  Count limit_ = kUnlimited;
  std::optional<Tally> lines_;
  std::optional<Tally> entries_;
};

}  // namespace keyline::history
