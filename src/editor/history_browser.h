// Which history entry is on the line, and the edits made to entries. As in Readline, an edited entry keeps its text
// and undo list until it is accepted or reverted; the history itself is never changed.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "editor/line.h"
#include "history/source.h"

namespace keyline::editor {

class HistoryBrowser {
 public:
  using IsSearchable = std::function<bool(const history::Entry&)>;

  HistoryBrowser(history::Source& source, Line& line, const IsSearchable& isSearchable)
      : source_(source), line_(line), isSearchable_(isSearchable) {}

  history::Source& source() const { return source_; }
  history::Position position() const { return position_; }

  // The position so many steps newer, or older if negative. Stops at the oldest entry and at the new line.
  history::Position step(history::Position from, Count steps) const;
  // With its edits.
  std::string textAt(history::Position position) const;
  // Like Source::find, but sees the entries with their edits. Only a search by prefix finds those with secrets.
  std::optional<history::Entry> find(history::Position from, history::Direction direction,
                                     const history::Query& query) const;

  // Puts that position's text and undo list on the line, with the cursor at the end.
  void goTo(history::Position position);
  // Takes the line for that position's, and leaves it as it is.
  void standAt(history::Position position) { position_ = position; }
  // Empties the line and returns to the new line. The entry that was on the line loses its edits.
  void startLine();
  void revertAllEntries() { edited_.clear(); }

 private:
  history::Source& source_;
  Line& line_;
  const IsSearchable& isSearchable_;
  history::Position position_;
  Draft newLine_;
  std::map<history::EntryId, Draft> edited_;
};

}  // namespace keyline::editor
