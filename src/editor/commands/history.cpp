// Moving through the history, and taking words from it.
#include "editor/commands/history.h"

#include <algorithm>

#include "editor/commands/families.h"
#include "text/shell_words.h"

namespace keyline::editor {
namespace {

// For history-preserve-point: where the cursor was in the last accepted line or, if that was at the end, when it first
// left a line from anywhere else.
struct PreservedCursor {
  std::optional<Bytes> position;
};

struct ArgumentYank {
  // Absent: the last word.
  std::optional<Count> word;
  Count entriesSkipped = 0;
  Count direction = 1;
  bool inserted = false;
};

void preserveCursor(Editor& editor) {
  auto& preserved = editor.state<PreservedCursor>().position;
  if (!preserved && !editor.line().atEnd()) preserved = editor.line().cursor();
}

bool preserveCursorOfAcceptedLine(Editor& editor, const Invocation&) {
  editor.state<PreservedCursor>() = {};
  preserveCursor(editor);
  return false;
}

void stepThroughHistory(Editor& editor, Count steps) {
  if (steps == 0) return;
  preserveCursor(editor);
  const history::Position target = editor.history().step(editor.history().position(), steps);
  if (target == editor.history().position()) return editor.ringBell();
  recallEntry(editor, target);
}

void previousHistory(Editor& editor, const Invocation& invocation) { stepThroughHistory(editor, -invocation.count); }

void nextHistory(Editor& editor, const Invocation& invocation) { stepThroughHistory(editor, invocation.count); }

void beginningOfHistory(Editor& editor, const Invocation&) {
  const auto oldest = editor.history().source().oldest();
  if (!oldest || oldest->id == editor.history().position()) return editor.ringBell();
  recallEntry(editor, oldest->id);
}

void endOfHistory(Editor& editor, const Invocation&) {
  if (!editor.history().position()) return editor.ringBell();
  recallEntry(editor, std::nullopt);
}

void fetchHistory(Editor& editor, const Invocation& invocation) {
  if (!invocation.explicitCount) return beginningOfHistory(editor, invocation);
  if (const auto entry = editor.history().source().nth(invocation.count)) return recallEntry(editor, entry->id);
  editor.inViMode() ? editor.ringBell() : beginningOfHistory(editor, invocation);
}

void operateAndGetNext(Editor& editor, const Invocation& invocation) {
  const history::Position accepted = editor.history().position();
  editor.acceptLine();
  if (!accepted && !invocation.explicitCount) return;
  editor.onNextLine([accepted, invocation](Editor& next) {
    history::Source& source = next.history().source();
    const auto entry = invocation.explicitCount ? source.nth(invocation.count) : source.after(*accepted);
    if (entry) recallEntry(next, entry->id);
  });
}

// Words count from 0; -1 is the one before the last.
bool yankWord(Editor& editor, std::optional<Count> number, Count entriesSkipped) {
  const HistoryBrowser& history = editor.history();
  const history::Position skipped = history.step(history.position(), -entriesSkipped);
  const history::Position position = history.step(skipped, -1);
  const std::string entry = position == skipped ? "" : history.textAt(position);
  const auto words = text::splitShellWords(entry);
  const Count last = std::ssize(words) - 1;
  const Count index = !number ? last : *number < 0 ? last + *number : *number;
  if (index < 0 || index > last) {
    editor.ringBell();
    return false;
  }
  Line& line = editor.line();
  const UndoGroup group(line);
  line.setMark(line.cursor());
  if (editor.keymapId() == KeymapId::ViCommand) {
    editor.call("vi-append-mode", {.key = "a"});
    line.insert(" ");
  }
  line.insert(words[index]);
  return true;
}

void yankNthArg(Editor& editor, const Invocation& invocation) { yankWord(editor, invocation.count, 0); }

void yankLastArg(Editor& editor, const Invocation& invocation) {
  auto& yank = editor.state<ArgumentYank>();
  if (editor.lastCommand() != editor.currentCommand()) {
    yank = {invocation.explicitCount ? std::optional(invocation.count) : std::nullopt};
  } else {
    if (yank.inserted) editor.line().undo();
    if (invocation.count < 0) yank.direction = -yank.direction;
    yank.entriesSkipped = std::max<Count>(yank.entriesSkipped + yank.direction, 0);
  }
  yank.inserted = yankWord(editor, yank.word, yank.entriesSkipped);
}

}  // namespace

void recallEntry(Editor& editor, history::Position position) {
  Line& line = editor.line();
  if (position) preserveCursor(editor);
  editor.history().goTo(position);
  if (!position) return;
  const auto preserved = editor.state<PreservedCursor>().position;
  if (preserved && editor.settings().historyPreservePoint) line.moveTo(*preserved);
  if (editor.keymapId() == KeymapId::ViCommand) line.moveTo(0_bytes);
  if (!editor.inViMode()) line.setMark(line.atEnd() ? 0_bytes : line.end());
}

void registerHistoryCommands(Configuration& configuration) {
  configuration.commands.addHandler("accept-line", preserveCursorOfAcceptedLine);
  configuration.commands.add({
      {"previous-history", previousHistory, "Recalls the previous history entry."},
      {"next-history", nextHistory, "Recalls the next history entry."},
      {"beginning-of-history", beginningOfHistory, "Recalls the oldest history entry."},
      {"end-of-history", endOfHistory, "Returns from the history to the line being typed."},
      {"fetch-history", fetchHistory,
       "Recalls the entry whose number is the argument; a negative one counts from the end."},
      {"operate-and-get-next", operateAndGetNext, "Accepts the line and recalls the entry that followed it."},
      {"yank-nth-arg", yankNthArg, "Inserts the first argument of the previous entry, or the one with that number."},
      {"yank-last-arg", yankLastArg, "Inserts the last word of the previous entry; again, that of the entry before."},
      {"insert-last-argument", yankLastArg, "Another name for yank-last-arg."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {
                                                  {"\020", "previous-history"},
                                                  {"\016", "next-history"},
                                                  {"\033<", "beginning-of-history"},
                                                  {"\033>", "end-of-history"},
                                                  {"\017", "operate-and-get-next"},
                                                  {"\033\031", "yank-nth-arg"},
                                                  {"\033.", "yank-last-arg"},
                                                  {"\033_", "yank-last-arg"},
                                              });
}

}  // namespace keyline::editor
