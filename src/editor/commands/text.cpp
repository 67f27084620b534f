// Inserting and deleting characters, and undoing it.
#include <algorithm>
#include <cstdlib>

#include "editor/commands/families.h"
#include "editor/editor.h"
#include "editor/row.h"
#include "text/ascii.h"

namespace keyline::editor {
namespace {

// Brackets between quotes do not count.
void blinkAtOpeningBracket(Editor& editor, char closing) {
  const std::size_t kind = std::string_view(")]}").find(closing);
  if (kind == std::string_view::npos) return;
  const Line& line = editor.line();
  Count depth = 0;
  char quote = '\0';
  for (Bytes position = line.cursor() - 1_bytes; position >= 0_bytes; position -= 1_bytes) {
    const char byte = line.at(position);
    if (quote != '\0') {
      if (byte == quote) quote = '\0';
    } else if (byte == '"' || byte == '\'') {
      quote = byte;
    } else if (byte == closing) {
      ++depth;
    } else if (byte == "([{"[kind] && --depth == 0) {
      return editor.blinkAt(position);
    }
  }
}

void selfInsert(Editor& editor, const Invocation& invocation) {
  if (invocation.key.empty()) return;
  Line& line = editor.line();
  if (editor.isOverwriting()) {
    line.typeOver(repeatedText(invocation.key, invocation.count), Row(editor).graphemesAhead(invocation.count));
  } else {
    line.insert(repeatedText(invocation.key, invocation.count));
  }
  if (editor.settings().blinkMatchingParen && !invocation.explicitCount && editor.keys().empty()) {
    blinkAtOpeningBracket(editor, invocation.key[0]);
  }
}

void quotedInsert(Editor& editor, const Invocation& invocation) {
  editor.readCharacter(
      [invocation](Editor& reading, std::string_view character) {
        reading.line().insert(repeatedText(character, invocation.count < 0 ? 1 : invocation.count));
        if (invocation.count < -1) quotedInsert(reading, invocation.withCount(invocation.count + 1));
      },
      Mode::Reads::QuotedCharacters);
}

void tabInsert(Editor& editor, const Invocation& invocation) {
  editor.line().insert(repeatedText("\t", invocation.count));
}

void insertPaste(Editor& editor, const Invocation&) {
  Line& line = editor.line();
  const Bytes start = line.cursor();
  line.insert(editor.takePaste());
  line.setMark(start);
  editor.activateRegion();
}

// With a numeric argument, the characters go to the kill ring.
void deleteCharacters(Editor& editor, const Invocation& invocation, bool forwards) {
  Line& line = editor.line();
  if (invocation.count < 0) forwards = !forwards;
  const Count count = std::abs(invocation.count);
  // A single Backspace may delete the line break before the row.
  const Bytes to = forwards ? stepFromCursor(editor, count)
                            : line.findBackspaceTarget(count, count == 1 ? 0_bytes : Row(editor).start());
  const bool isAtEdge = count == 0 ? (forwards ? line.atEnd() : line.atStart()) : to == line.cursor();
  if (isAtEdge) return editor.ringBell();
  if (count > 1 || invocation.explicitCount) {
    editor.kill(line.cursor(), to);
  } else {
    line.erase(line.cursor(), to);
  }
}

void deleteChar(Editor& editor, const Invocation& invocation) { deleteCharacters(editor, invocation, true); }

void backwardDeleteChar(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  if (!editor.isOverwriting() || invocation.count < 0 || Row(editor).atStart()) {
    return deleteCharacters(editor, invocation, false);
  }
  const Row row(editor);
  Count blanks = 0;
  for (Bytes position = line.cursor(); blanks < invocation.count && position > row.start(); ++blanks) {
    position = row.previous(position);
  }
  const UndoGroup group(line);
  deleteCharacters(editor, invocation, false);
  if (Row(editor).atEnd()) return;
  const Bytes cursor = line.cursor();
  line.insert(repeatedText(" ", blanks));
  line.moveTo(cursor);
}

void forwardBackwardDeleteChar(Editor& editor, const Invocation& invocation) {
  deleteCharacters(editor, invocation, !Row(editor).atEnd());
}

void deleteHorizontalSpace(Editor& editor, const Invocation&) {
  const Row row(editor);
  Bytes from = row.cursor();
  Bytes to = from;
  while (text::isBlank(row.at(from - 1_bytes))) from -= 1_bytes;
  while (text::isBlank(row.at(to))) to += 1_bytes;
  editor.line().erase(from, to);
}

void overwriteMode(Editor& editor, const Invocation& invocation) {
  editor.setOverwriting(invocation.explicitCount ? invocation.count > 0 : !editor.isOverwriting());
}

void undo(Editor& editor, const Invocation& invocation) {
  for (Count left = invocation.count; left > 0; --left) {
    if (!editor.line().undo()) return editor.ringBell();
  }
}

void revertLine(Editor& editor, const Invocation&) {
  Line& line = editor.line();
  const std::size_t opened = editor.history().position() ? 0 : editor.state<RowsFirstChange>().index.value_or(0);
  const std::size_t kept = opened <= line.changes().size() ? opened : 0;
  if (line.changes().size() == kept) return editor.ringBell();
  while (line.changes().size() > kept) line.undo();
  if (!editor.inViMode()) return;
  line.moveTo(Row(editor).start());
  line.setMark(line.cursor());
}

}  // namespace

void registerTextCommands(Configuration& configuration) {
  configuration.commands.add({
      {"self-insert", selfInsert, "Inserts the character that was typed.", Role::Bytewise},
      {"quoted-insert", quotedInsert, "Inserts the next character, whatever it is bound to.", Role::Bytewise},
      {"tab-insert", tabInsert, "Inserts a tab."},
      {"bracketed-paste-begin", insertPaste, "Inserts pasted text in one piece, without running it as keys."},
      {"delete-char", deleteChar, "Deletes the character under the cursor."},
      {"backward-delete-char", backwardDeleteChar, "Deletes the character before the cursor."},
      {"forward-backward-delete-char", forwardBackwardDeleteChar,
       "Deletes the character under the cursor or, at the end of the line, the one before it."},
      {"delete-horizontal-space", deleteHorizontalSpace, "Deletes the spaces and tabs around the cursor."},
      {"overwrite-mode", overwriteMode, "Switches between inserting and typing over the text, for this line."},
      {"undo", undo, "Takes back the last change to this line."},
      {"revert-line", revertLine, "Takes back all changes to this line."},
  });
  configuration.keymap(KeymapId::Emacs).bindText(configuration.commands.at("self-insert"));
  configuration.bindDefaults(KeymapId::Emacs, {
                                                  {"\021", "quoted-insert"},
                                                  {"\026", "quoted-insert"},
                                                  {"\033\t", "tab-insert"},
                                                  {"\004", "delete-char"},
                                                  {"\010", "backward-delete-char"},
                                                  {"\177", "backward-delete-char"},
                                                  {"\033\\", "delete-horizontal-space"},
                                                  {"\037", "undo"},
                                                  {"\030\025", "undo"},
                                                  {"\033r", "revert-line"},
                                                  {"\033\022", "revert-line"},
                                              });
}

}  // namespace keyline::editor
