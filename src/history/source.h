// What the editor needs of a history. Entries have ids, not indexes: a long file is read from its end as needed, so
// nobody knows how many there are. The functions are not const for the same reason.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/units.h"

namespace keyline::history {

// Newer entries have greater ids, with gaps. An id stays a valid place to move or search from when entries are
// added, even if its own entry has been dropped.
struct EntryId {
  std::int64_t value = 0;
  auto operator<=>(const EntryId&) const = default;
};

struct Entry {
  EntryId id;
  std::string text;  // never empty; may hold line feeds
};

// An entry or, without a value, the line being typed, which comes after the newest entry.
using Position = std::optional<EntryId>;

enum class Direction { Older, Newer };
enum class Match { Anywhere, Prefix };
enum class Case { Sensitive, Ignored };

struct Query {
  std::string_view needle;  // empty: every entry matches
  Match match = Match::Anywhere;
  Case letterCase = Case::Sensitive;
  // For scan(), if set: a source that has work to do on each match may pass over those that fail this.
  std::function<bool(std::string_view text)> isWanted = {};
  // A source that joins two histories shows an entry only once, unless this is set.
  bool keepsDoubles = false;
};

class Source {
 public:
  virtual ~Source() = default;

  // The nearest matching entry beyond `from`, which itself is not looked at.
  virtual std::optional<Entry> find(Position from, Direction direction, const Query& query) = 0;
  // Shows only the newest entries (the variable history-size); without a value, all. Cheap to call again and again.
  virtual void limitTo(std::optional<Count> entries) = 0;

  // A part of a search that would take too long for one go: calls `visit` for the entries before `from` that match,
  // newest first, until it returns false or about `budget` has been looked through. Returns where to go on, or nothing
  // if no entry is left.
  using Visitor = std::function<bool(EntryId, std::string_view text)>;
  virtual std::optional<EntryId> scan(Position from, Bytes budget, const Query& query, const Visitor& visit) {
    while (const auto entry = find(from, Direction::Older, query)) {
      from = entry->id;
      budget -= sizeOf(entry->text);
      if (!visit(entry->id, entry->text) || budget <= 0_bytes) return from;
    }
    return std::nullopt;
  }
  // What other runs have added since this one started, oldest first. It may hold this run's lines too.
  virtual std::vector<std::string> entriesOfOtherRuns() { return {}; }
  // Whether the entry is for Up alone: it is a secret's, or may yet turn out to be.
  virtual bool isHeld(EntryId) const { return false; }
  // Takes every entry with this text out of the list and the file. False if the history is not ours to change.
  virtual bool erase(const std::string& /*text*/) { return false; }

  std::optional<Entry> before(Position from) { return find(from, Direction::Older, {}); }
  // As they were entered, for judging an entry by those that lead to it.
  std::optional<Entry> enteredBefore(Position from) { return find(from, Direction::Older, {.keepsDoubles = true}); }
  std::optional<Entry> after(EntryId from) { return find(from, Direction::Newer, {}); }
  std::optional<Entry> newest() { return before(std::nullopt); }
  std::optional<Entry> oldest() { return after(EntryId{-1}); }
  std::optional<Entry> at(EntryId id) {
    auto entry = after(EntryId{id.value - 1});
    return entry && entry->id == id ? entry : std::nullopt;
  }
  // 1 is the oldest entry, -1 the newest.
  std::optional<Entry> nth(Count number) {
    if (number == 0) return std::nullopt;
    auto entry = number > 0 ? oldest() : newest();
    for (; entry && number > 1; --number) entry = after(entry->id);
    for (; entry && number < -1; ++number) entry = before(entry->id);
    return entry;
  }
};

// The history of an editor that must not have one.
class EmptySource final : public Source {
 public:
  std::optional<Entry> find(Position, Direction, const Query&) override { return std::nullopt; }
  void limitTo(std::optional<Count>) override {}
};

}  // namespace keyline::history
