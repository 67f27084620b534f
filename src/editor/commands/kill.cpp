// Killing and yanking.
#include <algorithm>

#include "editor/commands/families.h"
#include "editor/editor.h"
#include "editor/row.h"
#include "editor/words.h"
#include "text/ascii.h"

namespace keyline::editor {
namespace {

void killTo(Editor& editor, Bytes to) {
  Line& line = editor.line();
  if (to != line.cursor()) editor.kill(line.cursor(), to);
  if (!editor.inViMode()) line.setMark(line.cursor());
}

void killBackTo(Editor& editor, Bytes to) {
  if (Row(editor).atStart()) return editor.ringBell();
  killTo(editor, to);
}

template <Count kSign>
void killLine(Editor& editor, const Invocation& invocation) {
  const bool forwards = (invocation.count < 0) == (kSign < 0);
  const Row row(editor);
  if (!forwards) return killBackTo(editor, row.start());
  // At the end of a row, it is the line break that goes.
  killTo(editor, row.atEnd() ? std::min(row.end() + 1_bytes, editor.line().end()) : row.end());
}

void unixLineDiscard(Editor& editor, const Invocation&) { killBackTo(editor, Row(editor).start()); }

void killWholeLine(Editor& editor, const Invocation&) {
  const Row row(editor);
  const UndoGroup group(editor.line());
  editor.kill(row.start(), row.end());
}

template <WordMotion kMotion, Count kSign>
void killWords(Editor& editor, const Invocation& invocation) {
  killTo(editor, kMotion(Row(editor), editor.line().cursor(), kSign * invocation.count));
}

Bytes skipBackOver(const Row& row, Bytes position, std::string_view bytes) {
  return row.start() + sizeOf(text::trimRight(row.text(row.start(), position), bytes));
}

Bytes startOfField(const Row& row, Bytes position, std::string_view separators) {
  position = skipBackOver(row, position, separators);
  while (position > row.start() && !separators.contains(row.at(position - 1_bytes))) position -= 1_bytes;
  return position;
}

Bytes startOfBlankSeparatedWord(const Row& row, Bytes position) { return startOfField(row, position, " \t"); }

// Slashes with no name before them, as in "cd /", are a component of their own.
Bytes startOfPathComponent(const Row& row, Bytes position) {
  const Bytes end = skipBackOver(row, position, " \t");
  const Bytes slashes = skipBackOver(row, end, "/");
  const bool isRoot = slashes != end && text::isBlank(row.at(slashes - 1_bytes));
  return isRoot ? slashes : startOfField(row, position, " \t/");
}

template <Bytes (*kStartOf)(const Row&, Bytes)>
void rubOut(Editor& editor, const Invocation& invocation) {
  const Row row(editor);
  Bytes start = row.cursor();
  for (Count left = std::max<Count>(invocation.count, 1); left > 0 && start > row.start(); --left) {
    start = kStartOf(row, start);
  }
  killBackTo(editor, start);
}

void killRegion(Editor& editor, const Invocation&) {
  const Line& line = editor.line();
  if (line.cursor() != line.mark()) editor.kill(line.cursor(), line.mark());
}

void copyRegion(Editor& editor, const Invocation&) {
  editor.copyToKillRing(editor.line().cursor(), editor.line().mark());
}

template <Count kSign>
void copyWords(Editor& editor, const Invocation& invocation) {
  const Row row(editor);
  const Bytes far = moveByWords(row, row.cursor(), kSign * invocation.count);
  editor.copyToKillRing(moveByWords(row, far, -kSign * invocation.count), far);
}

void yank(Editor& editor, const Invocation&) {
  if (editor.killRing().empty()) return editor.abort();
  Line& line = editor.line();
  line.setMark(line.cursor());
  line.insert(editor.killRing().current());
}

void yankPop(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  KillRing& ring = editor.killRing();
  const bool followsYank = editor.lastCommandId() == CommandId::Yank || editor.lastCommandId() == CommandId::YankPop;
  if (!followsYank || !line.text(0_bytes, line.cursor()).ends_with(ring.current())) return editor.abort();
  line.erase(line.cursor() - sizeOf(ring.current()), line.cursor());
  ring.rotate();
  yank(editor, invocation);
}

}  // namespace

void registerKillCommands(Configuration& configuration) {
  configuration.commands.add({
      {"kill-line", killLine<1>, "Kills to the end of the line."},
      {"backward-kill-line", killLine<-1>, "Kills to the start of the line."},
      {"unix-line-discard", unixLineDiscard, "Kills to the start of the line, whatever the argument."},
      {"kill-whole-line", killWholeLine, "Kills all of the line."},
      {"kill-word", killWords<moveByWords, 1>, "Kills to the end of the word."},
      {"backward-kill-word", killWords<moveByWords, -1>, "Kills to the start of the word."},
      {"shell-kill-word", killWords<moveByShellWords, 1>, "Kills to the end of the shell word."},
      {"shell-backward-kill-word", killWords<moveByShellWords, -1>, "Kills to the start of the shell word."},
      {"unix-word-rubout", rubOut<startOfBlankSeparatedWord>, "Kills back to the previous space or tab."},
      {"unix-filename-rubout", rubOut<startOfPathComponent>, "Kills back to the previous slash, space or tab."},
      {"kill-region", killRegion, "Kills the text between the cursor and the mark."},
      {"copy-region-as-kill", copyRegion, "Copies the text between the cursor and the mark to the kill ring."},
      {"copy-forward-word", copyWords<1>, "Copies the word after the cursor to the kill ring."},
      {"copy-backward-word", copyWords<-1>, "Copies the word before the cursor to the kill ring."},
      {"yank", yank, "Inserts the text that was killed last."},
      {"yank-pop", yankPop, "Replaces the text just yanked by the kill before it."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {
                                                  {"\013", "kill-line"},
                                                  {"\030\177", "backward-kill-line"},
                                                  {"\025", "unix-line-discard"},
                                                  {"\033d", "kill-word"},
                                                  {"\033\177", "backward-kill-word"},
                                                  {"\033\010", "backward-kill-word"},
                                                  {"\033\004", "shell-kill-word"},
                                                  {"\027", "unix-word-rubout"},
                                                  {"\031", "yank"},
                                                  {"\033y", "yank-pop"},
                                              });
}

}  // namespace keyline::editor
