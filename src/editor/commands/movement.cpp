// Moving the cursor and the mark.
#include <cstdlib>

#include "editor/commands/families.h"
#include "editor/editor.h"
#include "editor/row.h"
#include "editor/words.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::editor {
namespace {

using namespace std::string_view_literals;

void beginningOfLine(Editor& editor, const Invocation&) { editor.line().moveTo(Row(editor).start()); }

void endOfLine(Editor& editor, const Invocation&) { editor.line().moveTo(Row(editor).end()); }

void moveOrRing(Editor& editor, Count count, Bytes to) {
  const Bytes from = editor.line().cursor();
  editor.line().moveTo(to);
  if (count != 0 && editor.line().cursor() == from) editor.ringBell();
}

template <Count kSign>
void moveChars(Editor& editor, const Invocation& invocation) {
  const Count count = kSign * invocation.count;
  // vi's h and l never leave the row; the arrows do.
  const bool staysInRow = editor.keymapId() == KeymapId::ViCommand && !invocation.sequence.starts_with('\033');
  moveOrRing(editor, count,
             staysInRow ? Row(editor).advance(editor.line().cursor(), count) : stepFromCursor(editor, count));
}

template <Count kSign>
void moveBytes(Editor& editor, const Invocation& invocation) {
  moveOrRing(editor, invocation.count, editor.line().cursor() + Bytes(kSign * invocation.count));
}

template <WordMotion kMotion, Count kSign>
void moveWords(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  line.moveTo(kMotion(Row(editor), line.cursor(), kSign * invocation.count));
}

template <Count kSign>
void moveScreenLine(Editor& editor, const Invocation&) {
  const Line& line = editor.line();
  Bytes position = line.cursor();
  for (Columns moved; moved < editor.screenSize().columns;) {
    const Bytes next = line.advance(position, kSign);
    if (next == position) break;
    moved += text::widthOf(text::printable(line.text(position, next)));
    position = next;
  }
  moveOrRing(editor, 1, position);
}

// Stays at the last occurrence if there are too few.
void searchForCharacter(Editor& editor, std::string_view character, Count count) {
  Line& line = editor.line();
  const Row row(editor);
  Bytes position = line.cursor();
  for (Count left = std::abs(count); left > 0;) {
    const Bytes next = row.advance(position, count > 0 ? 1 : -1);
    if (next == position) return editor.ringBell();
    position = next;
    if (row.text(position, row.end()).starts_with(character)) {
      line.moveTo(position);
      --left;
    }
  }
}

template <Count kSign>
void characterSearch(Editor& editor, const Invocation& invocation) {
  editor.readCharacter([count = kSign * invocation.count](Editor& reading, std::string_view character) {
    searchForCharacter(reading, character, count);
  });
}

void setMark(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  if (!invocation.explicitCount) return line.setMark(line.cursor());
  const Row row(editor);
  if (invocation.count >= 0 && invocation.count <= text::countGraphemes(row.text(row.start(), row.end()))) {
    line.setMark(row.advance(row.start(), invocation.count));
  }
}

void exchangePointAndMark(Editor& editor, const Invocation&) {
  Line& line = editor.line();
  const Bytes cursor = line.cursor();
  line.moveTo(line.mark());
  line.setMark(cursor);
  editor.activateRegion();
}

}  // namespace

void registerMovementCommands(Configuration& configuration) {
  configuration.commands.add({
      {"beginning-of-line", beginningOfLine, "Moves to the start of the line."},
      {"end-of-line", endOfLine, "Moves to the end of the line."},
      {"forward-char", moveChars<1>, "Moves one character to the right."},
      {"backward-char", moveChars<-1>, "Moves one character to the left."},
      {"forward-byte", moveBytes<1>, "Moves one byte to the right.", Role::Bytewise},
      {"backward-byte", moveBytes<-1>, "Moves one byte to the left.", Role::Bytewise},
      {"forward-word", moveWords<moveByWords, 1>, "Moves to the next end of a word of letters and digits."},
      {"backward-word", moveWords<moveByWords, -1>, "Moves to the previous start of a word of letters and digits."},
      {"shell-forward-word", moveWords<moveByShellWords, 1>, "Moves to the next end of a word as a shell splits them."},
      {"shell-backward-word", moveWords<moveByShellWords, -1>,
       "Moves to the previous start of a word as a shell splits them."},
      {"next-screen-line", moveScreenLine<1>, "Moves one row down in a line that wraps."},
      {"previous-screen-line", moveScreenLine<-1>, "Moves one row up in a line that wraps."},
      {"character-search", characterSearch<1>, "Reads a character and moves to its next occurrence."},
      {"character-search-backward", characterSearch<-1>, "Reads a character and moves to its previous occurrence."},
      {"set-mark", setMark, "Puts the mark at the cursor, or at the position that the argument gives."},
      {"exchange-point-and-mark", exchangePointAndMark, "Swaps the cursor and the mark."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {
                                                  {"\001", "beginning-of-line"},
                                                  {"\005", "end-of-line"},
                                                  {"\006", "forward-char"},
                                                  {"\002", "backward-char"},
                                                  {"\033f", "forward-word"},
                                                  {"\033b", "backward-word"},
                                                  {"\033\006", "shell-forward-word"},
                                                  {"\033\002", "shell-backward-word"},
                                                  {"\035", "character-search"},
                                                  {"\033\035", "character-search-backward"},
                                                  {"\0"sv, "set-mark"},
                                                  {"\033 ", "set-mark"},
                                                  {"\030\030", "exchange-point-and-mark"},
                                              });
}

}  // namespace keyline::editor
