#include "editor/vi/rows.h"

#include <algorithm>

#include "editor/logical_line.h"
#include "editor/vi/state.h"
#include "text/ascii.h"

namespace keyline::editor::vi {
namespace {

Bytes endOfRowAt(const Line& line, Bytes position) {
  return Bytes(std::min(line.text().find('\n', position.count()), line.text().size()));
}

Bytes afterIndentation(const Line& line, Bytes position) {
  while (text::isBlank(line.at(position))) position += 1_bytes;
  return position;
}

}  // namespace

Extent extentOfRows(const Editor& editor, Count rows) {
  Extent extent = editor.row();
  for (; rows > 1 && extent.to < editor.line().end(); --rows)
    extent.to = endOfRowAt(editor.line(), extent.to + 1_bytes);
  return extent;
}

bool takesRowMotions(const Editor& editor) {
  if (!editor.configuration().hooks.hasVimKeys() || editor.inMacro() || !editor.editsRows()) return false;
  const auto [from, to] = editor.line().rowAtCursor();
  return to - from < editor.line().end();
}

Count rowNumber(const Editor& editor) {
  return 1 + std::ranges::count(editor.line().text(0_bytes, editor.line().cursor()), '\n');
}

void goToRow(Editor& editor, Count number) {
  Line& line = editor.line();
  splitLogicalLine(editor);
  Bytes start;
  for (; number > 1 && endOfRowAt(line, start) < line.end(); --number) start = endOfRowAt(line, start) + 1_bytes;
  line.moveTo(afterIndentation(line, start));
}

bool hasSeveralRows(const Editor& editor) {
  const auto [from, to] = editor.row();
  return to - from < editor.line().end();
}

void yankRows(Editor& editor, Count rows) {
  const auto [from, to] = extentOfRows(editor, rows);
  editor.killRing().add(std::string(editor.line().text(from, to)) + '\n');
  editor.state<Memory>().rowsKilledAt = editor.killRing().clock();
}

void deleteRows(Editor& editor, Count rows) {
  Line& line = editor.line();
  const auto [from, to] = extentOfRows(editor, rows);
  yankRows(editor, rows);
  splitLogicalLine(editor);
  to < line.end() ? line.erase(from, to + 1_bytes) : line.erase(from - 1_bytes, to);
  line.moveTo(afterIndentation(line, editor.row().from));
}

bool holdsRows(Editor& editor) {
  const KillRing& ring = editor.killRing();
  return editor.state<Memory>().rowsKilledAt == ring.clock() && ring.current().ends_with('\n');
}

void putRows(Editor& editor, Count times, Side side) {
  Line& line = editor.line();
  std::string rows = repeatedText(editor.killRing().current(), std::max<Count>(times, 1));
  const auto [from, to] = editor.row();
  splitLogicalLine(editor);
  editor.setChangeCause(ChangeCause::LineStructure);
  const bool isBelow = side == Side::Below && !line.empty();
  if (isBelow || line.empty()) rows.pop_back();
  const Bytes place = isBelow ? to : from;
  line.replace(place, place, isBelow ? '\n' + rows : rows);
  line.moveTo(afterIndentation(line, isBelow ? to + 1_bytes : from));
}

void joinRows(Editor& editor, Count rows) {
  Line& line = editor.line();
  if (endOfRowAt(line, line.cursor()) == line.end()) return editor.ringBell();
  rememberChange(editor, rows, joinRows);
  const UndoGroup step(line);
  for (Count joins = std::max<Count>(rows - 1, 1); joins > 0; --joins) {
    const Bytes end = endOfRowAt(line, line.cursor());
    if (end == line.end()) break;
    const Bytes next = afterIndentation(line, end + 1_bytes);
    const bool isApart = end == 0_bytes || next == line.end() ||
                         std::string_view(" \t\n").contains(line.at(end - 1_bytes)) ||
                         std::string_view(")\n").contains(line.at(next));
    line.replace(end, next, isApart ? "" : " ");
    line.moveTo(end);
  }
}

}  // namespace keyline::editor::vi
