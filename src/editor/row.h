// What a command takes for "the line". Where the text is edited by rows, each would have been a line of its own under
// GNU Readline, so a command that keeps to a Row does to it what it would have done to that line.
#pragma once

#include <cstddef>
#include <optional>

#include "editor/editor.h"

namespace keyline::editor {

// Editor::row() less the indentation that was offered, which that line would not have had. Valid until the text
// changes.
class Row {
 public:
  explicit Row(const Editor& editor);

  Bytes start() const { return extent_.from; }
  Bytes end() const { return extent_.to; }
  Bytes cursor() const { return line_.cursor(); }
  bool empty() const { return start() == end(); }
  bool atStart() const { return cursor() == start(); }
  bool atEnd() const { return cursor() == end(); }

  // As those of Line, but they stop at the ends of the row.
  std::string_view text(Bytes from, Bytes to) const { return line_.text(clamp(from), clamp(to)); }
  char at(Bytes position) const { return position >= start() && position < end() ? line_.at(position) : '\0'; }
  char32_t codeAt(Bytes position) const { return position < end() ? line_.codeAt(position) : 0; }
  Bytes next(Bytes position) const { return clamp(line_.next(position)); }
  Bytes previous(Bytes position) const { return clamp(line_.previous(position)); }
  Bytes advance(Bytes position, Count graphemes) const;
  // How many of so many graphemes the row has from the cursor on.
  Count graphemesAhead(Count most) const;

 private:
  Bytes clamp(Bytes position) const;

  const Line& line_;
  Extent extent_;
};

// Editor state: blanks at a row's start that no one has typed.
struct OfferedBlanks {
  Bytes start;
  Bytes size;

  Bytes end() const { return start + size; }
  bool standIn(const Line& line) const;
};

// Editor state: how long the undo list was when the last row was opened. revert-line goes back no further.
struct RowsFirstChange {
  std::optional<std::size_t> index;
};

// Where a move or a deletion by characters leads. A single step may leave the row, since that is seen to be meant.
Bytes stepFromCursor(const Editor& editor, Count graphemes);

}  // namespace keyline::editor
