#include "extras/row_recall.h"

#include <algorithm>
#include <string>
#include <utility>

#include "editor/logical_line.h"
#include "editor/row.h"
#include "extras/rows.h"
#include "text/shell_words.h"

namespace keyline::extras {
namespace {

using editor::Editor;
using editor::Invocation;

constexpr std::string_view kRecallingCommands[] = {"reverse-search-history",
                                                   "forward-search-history",
                                                   "non-incremental-reverse-search-history",
                                                   "non-incremental-forward-search-history",
                                                   "non-incremental-reverse-search-history-again",
                                                   "non-incremental-forward-search-history-again",
                                                   "beginning-of-history",
                                                   "fetch-history",
                                                   "fuzzy-search-history",
                                                   "vi-search",
                                                   "vi-search-again"};

// The held text, while a command that may replace it runs.
struct HeldText {
  std::string text;
  history::Position position;
  Bytes cursor;
  editor::Extent row;
};

struct Recall {
  std::optional<HeldText> held;
  // What the last command has put in. It may have several rows, and searching on replaces them all. Counted from
  // the end of the text, since the indentation before it may yet change.
  std::optional<editor::Extent> entry;
};

struct RowWordYank {
  // Absent once the history has taken over.
  std::optional<Bytes> rowStart;
  bool inserted = false;
};

bool isOnFurtherRow(const Editor& editor) {
  const std::optional<history::Position>& opened = editor.state<RowsOpened>().in;
  return opened && *opened == editor.history().position() && editor.row().from > 0_bytes;
}

bool noteHeldText(Editor& editor, const Invocation&) {
  if (!isOnFurtherRow(editor)) return false;
  const editor::Row row(editor);
  auto& recall = editor.state<Recall>();
  const Bytes end = editor.line().end();
  recall.held = {std::string(editor.line().text()), editor.history().position(), row.cursor(),
                 recall.entry ? editor::Extent{end - recall.entry->from, end - recall.entry->to}
                              : editor::Extent{row.start(), row.end()}};
  return false;
}

void putEntryOnRow(Editor& editor) {
  const auto [held, lastEntry] = std::exchange(editor.state<Recall>(), {});
  if (!held) return;
  editor::Line& line = editor.line();
  const bool hasMoved = editor.history().position() != held->position;
  if (!hasMoved && line.text() == held->text) {
    // A search that fails goes to the start of the line.
    if (line.atStart()) line.moveTo(held->row.from);
    editor.state<Recall>().entry = lastEntry;
    return;
  }
  const std::string entry(line.text());
  const Bytes cursor = line.cursor();
  const Bytes mark = line.mark();
  if (hasMoved) {
    editor.history().goTo(held->position);
  } else {
    line.undo();
  }
  // vi's searches leave nothing to undo.
  if (line.text() != held->text) line.replace(0_bytes, line.end(), held->text);
  const Bytes start = held->row.from;
  line.replace(start, held->row.to, entry);
  line.moveTo(start + cursor);
  line.setMark(start + mark);
  editor.state<Recall>().entry = {line.end() - start, line.end() - start - sizeOf(entry)};
}

// The change covers the whole text, but the rows around the entry are not part of its logical line.
void limitLogicalLineToEntry(Editor& editor, const editor::TextChanged& change) {
  const std::optional<editor::Extent>& entry = editor.state<Recall>().entry;
  if (!entry || change.cause == editor::ChangeCause::External) return;
  const Bytes end = editor.line().end();
  editor::setLogicalLine(editor, {std::max(end - entry->from, 0_bytes), std::max(end - entry->to, 0_bytes)});
}

bool yankWordOfEarlierRow(Editor& editor, const Invocation& invocation) {
  editor::Line& line = editor.line();
  auto& yank = editor.state<RowWordYank>();
  if (editor.lastCommand() != editor.currentCommand()) {
    yank = {isOnFurtherRow(editor) && !invocation.explicitCount ? std::optional(editor.row().from) : std::nullopt};
  }
  if (!yank.rowStart) return false;
  if (yank.inserted) line.undo();
  for (Bytes start = *yank.rowStart; start > 0_bytes;) {
    const Bytes end = start - 1_bytes;
    start = startOfRow(line.text(), end);
    const std::string row(line.text(start, end));
    const auto words = text::splitShellWords(row);
    if (words.empty()) continue;
    yank = {start, true};
    const editor::UndoGroup step(line);
    line.setMark(line.cursor());
    if (editor.keymapId() == editor::KeymapId::ViCommand) {
      editor.call("vi-append-mode", {.key = "a"});
      line.insert(" ");
    }
    line.insert(words.back());
    return true;
  }
  yank = {};
  // The command is to start from the latest entry.
  editor.setLastCommand(nullptr);
  return false;
}

}  // namespace

std::string_view textToRecallOver(const Editor& editor) {
  const std::optional<HeldText>& held = editor.state<Recall>().held;
  return held ? editor.line().text(held->row.from, held->row.to) : editor.line().text();
}

void registerRowRecall(editor::Configuration& configuration) {
  for (const std::string_view command : kRecallingCommands) {
    if (configuration.commands.find(command) != nullptr) configuration.commands.addHandler(command, noteHeldText);
  }
  for (const char* command : {"yank-last-arg", "insert-last-argument"})
    configuration.commands.addHandler(command, yankWordOfEarlierRow);
  configuration.hooks.amendChange.emplace_back(putEntryOnRow);
  configuration.hooks.textChanged.emplace_back(limitLogicalLineToEntry);
  configuration.hooks.lineStart.emplace_back([](Editor& editor) {
    editor.state<Recall>() = {};
    editor.state<RowsOpened>() = {};
  });
}

}  // namespace keyline::extras
