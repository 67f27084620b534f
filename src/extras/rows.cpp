#include "extras/rows.h"

#include <algorithm>
#include <utility>

#include "editor/logical_line.h"
#include "editor/vi/insertion.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::extras {
namespace {

// Holds while the cursor is where the last move by rows left it.
struct GoalColumn {
  Columns column;
  std::optional<Bytes> cursor;
};

struct Stepping {
  Bytes lastCursor;
  bool isUnderWay = false;
  bool isAskedFor = false;
};

Columns drawnWidth(std::string_view text) { return text::widthOf(text::printable(text)); }

Bytes positionAtColumn(const editor::Line& line, Bytes rowStart, Columns goal) {
  const Bytes end = endOfRow(line.text(), rowStart);
  Bytes position = rowStart;
  for (Columns column; position < end;) {
    const Bytes next = line.next(position);
    column += drawnWidth(line.text(position, next));
    if (column > goal) break;
    position = next;
  }
  return position;
}

}  // namespace

Bytes startOfRow(std::string_view text, Bytes position) {
  return Bytes(slice(text, 0_bytes, position).rfind('\n') + 1);
}

Bytes endOfRow(std::string_view text, Bytes position) {
  return Bytes(std::min(text.find('\n', position.count()), text.size()));
}

bool moveByRows(editor::Editor& editor, Count rows) {
  editor::Line& line = editor.line();
  const Bytes firstRow = startOfRow(line.text(), line.cursor());
  Bytes row = firstRow;
  for (; rows < 0 && row > 0_bytes; ++rows) row = startOfRow(line.text(), row - 1_bytes);
  for (; rows > 0 && endOfRow(line.text(), row) < line.end(); --rows) row = endOfRow(line.text(), row) + 1_bytes;
  if (row == firstRow) return false;

  editor::splitLogicalLine(editor);
  auto& goal = editor.state<GoalColumn>();
  if (goal.cursor != line.cursor()) {
    goal.column = drawnWidth(line.text(firstRow, line.cursor()));
  }
  line.moveTo(positionAtColumn(line, row, goal.column));
  editor::vi::restOnCharacter(editor);
  goal.cursor = line.cursor();
  return true;
}

bool moveByRowsUnlessStepping(editor::Editor& editor, Count rows) {
  auto& stepping = editor.state<Stepping>();
  stepping.isAskedFor = stepping.isUnderWay || !moveByRows(editor, rows);
  return !stepping.isAskedFor;
}

void followStepping(editor::Editor& editor) {
  const editor::Line& line = editor.line();
  auto& stepping = editor.state<Stepping>();
  const bool wasAskedFor = std::exchange(stepping.isAskedFor, false);
  const bool hasMoved = std::exchange(stepping.lastCursor, line.cursor()) != line.cursor();
  if (wasAskedFor && (hasMoved || editor.commandChange())) {
    stepping.isUnderWay = true;
  } else if (hasMoved && !editor.commandChange()) {
    stepping.isUnderWay = false;
  }
}

void updateRowMotion(editor::Editor& editor, const editor::TextChanged& change) {
  const editor::Line& line = editor.line();
  editor.state<GoalColumn>() = {};
  auto& stepping = editor.state<Stepping>();
  stepping.isUnderWay = change.cause == editor::ChangeCause::Recall && line.atEnd() && !line.isModified();
  stepping.lastCursor = line.cursor();
}

void endStepping(editor::Editor& editor) { editor.state<Stepping>() = {}; }

}  // namespace keyline::extras
