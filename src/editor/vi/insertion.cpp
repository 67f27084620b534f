#include "editor/vi/insertion.h"

#include <algorithm>
#include <utility>

#include "editor/row.h"
#include "editor/vi/state.h"
#include "editor/vi/vi.h"
#include "text/unicode.h"

namespace keyline::editor::vi {
namespace {

struct Insertion {
  // Where it starts in the undo list; absent for the insertion that a line begins with.
  std::optional<std::size_t> firstChange;
  bool replacing = false;
};

// The last unbroken stretch of typing, less what was rubbed out of it. Of the text that a line begins with, Readline
// keeps only the last undo step.
std::string_view typedText(const Line& line, const Insertion& insertion) {
  const std::vector<Change>& changes = line.changes();
  if (changes.empty()) return {};
  Bytes from;
  Bytes to;
  for (std::size_t i = insertion.firstChange.value_or(changes.size() - 1); i < changes.size(); ++i) {
    const Change& change = changes[i];
    if (change.kind == Change::Kind::Insertion) {
      if (change.from != to) from = change.from;
      to = change.to;
    } else if (change.kind == Change::Kind::Erasure && change.from < to) {
      from = change.to == to ? std::min(from, change.from) : change.from;
      to = change.from;
    }
  }
  return line.text(from, to);
}

void stepBack(Editor& editor) { editor.line().moveTo(Row(editor).previous(editor.line().cursor())); }

void leaveInsertMode(Editor& editor, const Invocation&) {
  if (editor.keymapId() == KeymapId::ViCommand) return;
  Line& line = editor.line();
  editor.state<Memory>().lastInsertion = typedText(line, editor.state<Insertion>());
  while (line.openUndoGroups() > 0) line.endUndoGroup();
  if (std::exchange(editor.state<Insertion>(), {}).replacing) editor.setOverwriting(false);
  // POSIX: undo goes back no further than the line as it was at the first Escape.
  if (!std::exchange(editor.state<LineState>().hasLeftInsertMode, true)) {
    line.forgetUndo();
    editor.state<RowsFirstChange>() = {};
  }
  stepBack(editor);
  editor.setKeymap(KeymapId::ViCommand);
}

CommandFunction insertingAt(Bytes (*place)(const Row&)) {
  return [place](Editor& editor, const Invocation&) {
    rememberChange(editor, 1, [place](Editor& self, Count times) {
      self.line().moveTo(place(Row(self)));
      repeatInsertion(self, times);
    });
    editor.line().moveTo(place(Row(editor)));
    beginInsertion(editor);
  };
}

void overstrike(Editor& editor, std::string_view characters) {
  Line& line = editor.line();
  line.replace(line.cursor(), Row(editor).advance(line.cursor(), text::countGraphemes(characters)), characters);
}

void beginReplacing(Editor& editor, const Invocation&) {
  rememberChange(editor, 1, [](Editor& self, Count times) {
    Line& line = self.line();
    const std::string typed = repeatedText(self.state<Memory>().lastInsertion, times);
    const UndoGroup group(line);
    line.returnHereOnUndo(Row(self).next(line.cursor()));
    overstrike(self, typed);
    stepBack(self);
  });
  editor.line().beginUndoGroup();
  editor.line().returnHereOnUndo(editor.line().cursor());
  beginInsertion(editor);
  editor.state<Insertion>().replacing = true;
  editor.setOverwriting(true);
}

void overstrikeKey(Editor& editor, const Invocation& invocation) {
  overstrike(editor, repeatedText(invocation.key, invocation.count));
}

// Undoing puts back the character that was typed over.
void restoreOverstruck(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  for (Count left = invocation.count; left > 0; --left) {
    if (line.changes().size() <= editor.state<Insertion>().firstChange.value_or(0)) return editor.ringBell();
    const Bytes previous = line.previous(line.cursor());
    line.undo();
    line.moveTo(previous);
  }
}

bool ruboutWhileReplacing(Editor& editor, const Invocation& invocation) {
  if (!editor.state<Insertion>().replacing) return false;
  restoreOverstruck(editor, invocation);
  return true;
}

// Unlike in the motions, an underscore separates words here.
void ruboutWord(Editor& editor, const Invocation& invocation) {
  const Row row(editor);
  if (row.atStart()) return editor.ringBell();
  const auto followsWord = [&row](Bytes position) { return text::isAlphanumeric(row.codeAt(row.previous(position))); };
  Bytes start = row.cursor();
  for (Count left = std::max<Count>(invocation.count, 1); left > 0 && start > row.start(); --left) {
    start = skipBlanksBackward(row, start);
    const bool inWord = followsWord(start);
    while (start > row.start() && !isBlankAt(row, row.previous(start)) && followsWord(start) == inWord) {
      start = row.previous(start);
    }
  }
  editor.kill(row.cursor(), start);
}

}  // namespace

void beginInsertion(Editor& editor) {
  editor.line().beginUndoGroup();
  editor.state<Insertion>() = {editor.line().changes().size()};
  editor.setKeymap(KeymapId::ViInsert);
}

void beginFreshRow(Editor& editor) {
  Line& line = editor.line();
  while (line.openUndoGroups() > 0) line.endUndoGroup();
  editor.state<Insertion>() = {};
  editor.state<LineState>() = {.lastRowIsFresh = true};
  editor.setKeymap(KeymapId::ViInsert);
}

void restOnCharacter(Editor& editor) {
  const Line& line = editor.line();
  if (editor.keymapId() != KeymapId::ViCommand) return;
  if (line.atEnd() || (line.at(line.cursor()) == '\n' && line.cursor() == editor.row().to)) stepBack(editor);
}

void insertAgain(Editor& editor, Count times) {
  const UndoGroup group(editor.line());
  editor.line().insert(repeatedText(editor.state<Memory>().lastInsertion, times));
}

void repeatInsertion(Editor& editor, Count times) {
  editor.state<Memory>().lastCount = 1;
  if (editor.state<Memory>().lastInsertion.empty()) return;
  insertAgain(editor, times);
  stepBack(editor);
}

void registerInsertion(Configuration& configuration) {
  configuration.commands.add({
      {"vi-editing-mode", [](Editor& editor, const Invocation&) { editor.setKeymap(KeymapId::ViInsert); },
       "Switches to vi mode, inserting."},
      {"vi-movement-mode", leaveInsertMode, "Leaves insert mode for command mode."},
      {"vi-insertion-mode", insertingAt([](const Row& row) { return row.cursor(); }), "Inserts before the cursor."},
      {"vi-append-mode", insertingAt([](const Row& row) { return row.next(row.cursor()); }),
       "Inserts after the cursor."},
      {"vi-insert-beg", insertingAt([](const Row& row) { return row.start(); }), "Inserts at the start of the line."},
      {"vi-append-eol", insertingAt([](const Row& row) { return row.end(); }), "Inserts at the end of the line."},
      {"vi-replace", beginReplacing, "Types over the text until Escape."},
      {"vi-overstrike", overstrikeKey, "Puts the key's character in place of the one at the cursor."},
      {"vi-overstrike-delete", restoreOverstruck, "Puts back the character that was last typed over."},
      {"vi-unix-word-rubout", ruboutWord, "Kills the word or the run of punctuation before the cursor."},
  });
  configuration.commands.addHandler("backward-delete-char", ruboutWhileReplacing);

  configuration.bindDefaults(KeymapId::Emacs, {{"\033\n", "vi-editing-mode"}, {"\033\r", "vi-editing-mode"}});
  configuration.bindDefaults(KeymapId::ViInsert, {{"\033", "vi-movement-mode"}, {"\027", "vi-unix-word-rubout"}});
  configuration.bindDefaults(KeymapId::ViCommand, {{"\033", "vi-movement-mode"},
                                                   {"\027", "vi-unix-word-rubout"},
                                                   {"i", "vi-insertion-mode"},
                                                   {"a", "vi-append-mode"},
                                                   {"I", "vi-insert-beg"},
                                                   {"A", "vi-append-eol"},
                                                   {"R", "vi-replace"}});

  configuration.hooks.lineStart.emplace_back([](Editor& editor) {
    editor.state<Insertion>() = {};
    editor.state<LineState>() = {};
  });
  // Readline omits this after an abort.
  configuration.hooks.afterCommand.emplace_back([](Editor& editor) {
    if (editor.currentCommand() == nullptr) return;
    restOnCharacter(editor);
  });
}

}  // namespace keyline::editor::vi
