// The changes that need no motion, and undoing and repeating any change.
#include <algorithm>

#include "editor/row.h"
#include "editor/vi/insertion.h"
#include "editor/vi/rows.h"
#include "editor/vi/state.h"
#include "editor/vi/vi.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor::vi {
namespace {

void killCharacters(Editor& editor, Count count) {
  const Row row(editor);
  const Bytes far =
      count < 0 ? editor.line().findBackspaceTarget(-count, row.start()) : row.advance(row.cursor(), count);
  if (far == row.cursor()) return editor.ringBell();
  editor.kill(row.cursor(), far);
}

void killCharactersBackward(Editor& editor, Count count) { killCharacters(editor, -count); }

// Readline does this by killing, so p brings the last old character back, and undo ends after the first.
void replaceUpTo(Editor& editor, Bytes end, std::string_view replacement) {
  Line& line = editor.line();
  const Bytes second = line.next(line.cursor());
  const UndoGroup group(line);
  editor.copyToKillRing(line.previous(end), end);
  line.erase(line.cursor(), second);
  line.replace(line.cursor(), line.cursor() + (end - second), replacement);
}

void replaceCharacters(Editor& editor, Count count, std::string_view replacement) {
  Line& line = editor.line();
  const Bytes end = Row(editor).advance(line.cursor(), count);
  const UndoGroup group(line);  // In Readline even a failure is an undo step.
  if (end <= line.cursor()) return editor.ringBell();
  replaceUpTo(editor, end, repeatedText(replacement, text::countGraphemes(line.text(line.cursor(), end))));
  line.moveTo(line.previous(line.cursor()));
}

void changeCharacter(Editor& editor, const Invocation& invocation) {
  editor.readCharacter([count = invocation.count](Editor& self, std::string_view typed) {
    if (typed == "\033") return;
    const auto change = [replacement = std::string(typed)](Editor& again, Count times) {
      replaceCharacters(again, times, replacement);
    };
    rememberChange(self, count, change);
    change(self, count);
  });
}

char32_t swapCase(char32_t code) { return text::isUpper(code) ? text::toLower(code) : text::toUpper(code); }

// Each repetition is an undo step, but each also moves the rest of the line: a large count starts with one big step.
Count takeStep(Count& count) {
  constexpr Count kMostSteps = 100;
  const Count step = std::max<Count>(count - kMostSteps, 1);
  count -= step;
  return step;
}

void changeCase(Editor& editor, Count count) {
  Line& line = editor.line();
  while (count > 0 && !Row(editor).atEnd()) {
    const Bytes end = Row(editor).advance(line.cursor(), takeStep(count));
    const std::string swapped = editor.settings().charset.transformed(line.text(line.cursor(), end), swapCase);
    if (swapped == line.text(line.cursor(), end)) {
      line.moveTo(end);
      continue;
    }
    replaceUpTo(editor, end, swapped);
    // What is left of the count is spent on the last character.
    if (Row(editor).atEnd()) line.moveTo(line.previous(line.cursor()));
  }
}

void putBefore(Editor& editor, Count count) {
  if (editor.killRing().empty()) return editor.abort();
  if (holdsRows(editor)) return putRows(editor, count, Side::Above);
  Line& line = editor.line();
  while (count > 0) {
    line.setMark(line.cursor());
    line.insert(repeatedText(editor.killRing().current(), takeStep(count)));
  }
  line.moveTo(line.previous(line.cursor()));
}

void putAfter(Editor& editor, Count count) {
  if (holdsRows(editor)) return putRows(editor, count, Side::Below);
  editor.line().moveTo(Row(editor).next(editor.line().cursor()));
  putBefore(editor, count);
}

CommandFunction repeatable(void (*change)(Editor&, Count)) {
  return [change](Editor& editor, const Invocation& invocation) {
    rememberChange(editor, invocation.count, change);
    change(editor, invocation.count);
  };
}

void put(Editor& editor, const Invocation& invocation) {
  const auto change = isOnCapital(invocation) ? putBefore : putAfter;
  if (!editor.killRing().empty()) rememberChange(editor, invocation.count, change);
  change(editor, invocation.count);
}

// vi-put leaves the cursor on the last character, not after it as yank does.
void putOlder(Editor& editor, const Invocation&) {
  Line& line = editor.line();
  const std::string_view piece = editor.killRing().current();
  const Bytes end = line.next(line.cursor());
  const bool followsPut = editor.lastCommandId() == CommandId::ViPut || editor.lastCommandId() == CommandId::ViYankPop;
  if (!followsPut || piece.empty() || !line.text(0_bytes, end).ends_with(piece)) return editor.abort();
  line.erase(end - sizeOf(piece), end);
  editor.killRing().rotate();
  putBefore(editor, 1);
}

void repeatChange(Editor& editor, const Invocation& invocation) {
  Memory& memory = editor.state<Memory>();
  if (invocation.explicitCount) memory.lastCount = invocation.count;
  if (!memory.lastChange) return repeatInsertion(editor, memory.lastCount);
  memory.lastChange(editor, memory.lastCount);
}

}  // namespace

void registerChanges(Configuration& configuration) {
  configuration.commands.add({
      {"vi-delete", repeatable(killCharacters), "Kills the character at the cursor."},
      {"vi-rubout", repeatable(killCharactersBackward), "Kills the character before the cursor."},
      {"vi-change-char", changeCharacter, "Replaces the character at the cursor by the one typed next."},
      {"vi-change-case", repeatable(changeCase), "Swaps the case of the character at the cursor and moves on."},
      {"vi-put", put, "Inserts the last killed text after the cursor; on a capital letter's key, before it."},
      {"vi-yank-pop", putOlder, "After vi-put, swaps the inserted text for the kill before it."},
      {"vi-redo", repeatChange, "Repeats the last change."},
      {"vi-undo", [](Editor& editor, const Invocation& invocation) { editor.call("undo", invocation); },
       "Undoes the last change."},
  });
  configuration.bindDefaults(KeymapId::ViInsert, {{"\037", "vi-undo"}});
  configuration.bindDefaults(KeymapId::ViCommand, {{"x", "vi-delete"},
                                                   {"X", "vi-rubout"},
                                                   {"r", "vi-change-char"},
                                                   {"~", "vi-change-case"},
                                                   {"p", "vi-put"},
                                                   {"P", "vi-put"},
                                                   {".", "vi-redo"},
                                                   {"u", "vi-undo"},
                                                   {"\037", "vi-undo"},
                                                   {"U", "revert-line"}});
}

}  // namespace keyline::editor::vi
