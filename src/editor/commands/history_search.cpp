// Searching the history for a text that is typed first, or that is on the line already. In emacs mode a match is
// copied onto the line, and the place in the history stays.
#include "editor/commands/history_search.h"

#include <algorithm>

#include "editor/commands/completion_text.h"
#include "editor/commands/families.h"
#include "editor/commands/text_prompt.h"

namespace keyline::editor {
namespace {

using history::Direction;
using history::Match;

struct TypedSearch {
  std::string pattern;
  history::Position position;
};

struct LineSearch {
  std::string needle;
  history::Position position;
  std::optional<std::string> lastMatch = {};
};

// Returns where the needle is in the entry.
Occurrence showMatch(Editor& editor, const history::Entry& entry, Direction direction, const history::Query& query) {
  Line& line = editor.line();
  line.replace(0_bytes, line.end(), entry.text);
  if (editor.inViMode()) line.forgetUndo();
  const bool takesLast = query.match == Match::Anywhere && direction == Direction::Older;
  return findInText(entry.text, query, takesLast ? sizeOf(entry.text) : 0_bytes,
                    takesLast ? Direction::Older : Direction::Newer)
      .value_or(Occurrence{});
}

class SearchPrompt final : public TextPrompt {
 public:
  SearchPrompt(Direction direction, char sign) : TextPrompt(sign), direction_(direction) {}

  Purpose purpose() const override { return Purpose::TypedSearch; }

 private:
  void onEntered(Editor& editor) override {
    if (!typed().empty()) editor.state<TypedSearch>() = {std::string(typed()), editor.history().position()};
    searchHistoryAgain(editor, direction_);
  }

  Direction direction_;
};

template <Direction kDirection>
void nonIncrementalSearch(Editor& editor, const Invocation&) {
  readAndSearchHistory(editor, kDirection, ':');
}

template <Direction kDirection>
void nonIncrementalSearchAgain(Editor& editor, const Invocation&) {
  searchHistoryAgain(editor, kDirection);
}

// Moves on by so many matches that differ from the one before, and returns the last.
std::optional<history::Entry> advanceSearch(const HistoryBrowser& history, LineSearch& search, Direction direction,
                                            const history::Query& query, Count matches) {
  std::optional<history::Entry> found;
  while (matches > 0) {
    auto entry = history.find(search.position, direction, query);
    if (!entry) break;
    search.position = entry->id;
    if (entry->text == search.lastMatch) continue;
    search.lastMatch = entry->text;
    found = std::move(entry);
    --matches;
  }
  return found;
}

bool isLineSearch(CommandId id, Match match) {
  using enum CommandId;
  if (match == Match::Prefix) return id == HistorySearchBackward || id == HistorySearchForward;
  return id == HistorySubstringSearchBackward || id == HistorySubstringSearchForward;
}

template <Match kMatch, Count kSign>
void searchForLine(Editor& editor, const Invocation& invocation) {
  const Count steps = kSign * invocation.count;
  if (steps == 0) return;
  Line& line = editor.line();
  auto& search = editor.state<LineSearch>();
  if (!isLineSearch(editor.lastCommandId(), kMatch)) {
    search = {std::string(line.text(0_bytes, line.cursor())), editor.history().position()};
  }
  if (search.needle.empty()) return editor.call("next-history", invocation.withCount(steps));
  const Direction direction = steps < 0 ? Direction::Older : Direction::Newer;
  Bytes cursor = sizeOf(search.needle);
  const history::Query query = searchQuery(editor, search.needle, kMatch);
  if (const auto entry = advanceSearch(editor.history(), search, direction, query, std::abs(steps))) {
    const Occurrence match = showMatch(editor, *entry, direction, query);
    cursor = kMatch == Match::Anywhere ? match.start : match.end;
  } else {
    editor.ringBell();
  }
  line.moveTo(cursor);
  line.setMark(line.end());
}

}  // namespace

history::Query searchQuery(const Editor& editor, std::string_view needle, Match match) {
  return {needle, match, editor.settings().searchIgnoreCase ? history::Case::Ignored : history::Case::Sensitive};
}

std::optional<Occurrence> findInText(std::string_view text, const history::Query& query, Bytes from,
                                     Direction direction) {
  if (from < 0_bytes) return std::nullopt;
  const std::string_view needle = query.needle;
  const bool goesBack = direction == Direction::Older;
  if (query.letterCase == history::Case::Sensitive) {
    const std::size_t found = goesBack ? text.rfind(needle, from.count()) : text.find(needle, from.count());
    if (found == std::string_view::npos) return std::nullopt;
    return Occurrence{Bytes(found), Bytes(found + needle.size())};
  }
  // The two cases of a letter may differ in size.
  for (Bytes at = goesBack ? std::min(from, sizeOf(text)) : from; at >= 0_bytes && at <= sizeOf(text);
       at += Bytes(goesBack ? -1 : 1)) {
    const std::string_view rest = slice(text, at);
    if (sharedStart(rest, needle, true) == sizeOf(needle)) return Occurrence{at, at + sharedStart(needle, rest, true)};
  }
  return std::nullopt;
}

void readAndSearchHistory(Editor& editor, Direction direction, char prompt) {
  editor.pushMode(std::make_shared<SearchPrompt>(direction, prompt));
}

void searchHistoryAgain(Editor& editor, Direction direction) {
  auto& search = editor.state<TypedSearch>();
  if (search.pattern.empty()) return editor.ringBell();
  const bool anchored = search.pattern.starts_with('^');
  const history::Query query =
      searchQuery(editor, slice(search.pattern, Bytes(anchored ? 1 : 0)), anchored ? Match::Prefix : Match::Anywhere);
  Line& line = editor.line();
  const auto entry = editor.history().find(search.position, direction, query);
  if (!entry) {
    line.moveTo(0_bytes);
    return editor.ringBell();
  }
  search.position = entry->id;
  if (editor.inViMode()) editor.history().goTo(entry->id);
  const Occurrence match = showMatch(editor, *entry, direction, query);
  const bool highlights = editor.settings().enableActiveRegion && !editor.inViMode() && match.start > 0_bytes;
  line.moveTo(highlights ? match.start : 0_bytes);
  line.setMark(highlights ? match.end : line.end());
  if (highlights) editor.activateRegion();
}

void registerHistorySearchCommands(Configuration& configuration) {
  configuration.commands.add({
      {"non-incremental-reverse-search-history", nonIncrementalSearch<Direction::Older>,
       "Reads a text, then searches back through the history for it."},
      {"non-incremental-forward-search-history", nonIncrementalSearch<Direction::Newer>,
       "Reads a text, then searches forward through the history for it."},
      {"non-incremental-reverse-search-history-again", nonIncrementalSearchAgain<Direction::Older>,
       "Searches further back for the text that was last read."},
      {"non-incremental-forward-search-history-again", nonIncrementalSearchAgain<Direction::Newer>,
       "Searches further forward for the text that was last read."},
      {"history-search-backward", searchForLine<Match::Prefix, -1>,
       "Finds the previous entry that starts with the text before the cursor."},
      {"history-search-forward", searchForLine<Match::Prefix, 1>,
       "Finds the next entry that starts with the text before the cursor."},
      {"history-substring-search-backward", searchForLine<Match::Anywhere, -1>,
       "Finds the previous entry that holds the text before the cursor."},
      {"history-substring-search-forward", searchForLine<Match::Anywhere, 1>,
       "Finds the next entry that holds the text before the cursor."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {{"\033p", "non-incremental-reverse-search-history"},
                                               {"\033n", "non-incremental-forward-search-history"}});
}

}  // namespace keyline::editor
