// vi's ways into the other families: counts, the history, completion, ending the line.
#include "editor/commands/history_search.h"
#include "editor/vi/insertion.h"
#include "editor/vi/motion.h"
#include "editor/vi/vi.h"

namespace keyline::editor::vi {
namespace {

using history::Direction;

CommandFunction calling(std::string_view command) {
  return [command](Editor& editor, const Invocation& invocation) { editor.call(command, invocation); };
}

void search(Editor& editor, const Invocation& invocation) {
  const bool forward = invocation.key == "?";
  readAndSearchHistory(editor, forward ? Direction::Newer : Direction::Older, forward ? '?' : '/');
}

void searchAgain(Editor& editor, const Invocation& invocation) {
  searchHistoryAgain(editor, isOnCapital(invocation) ? Direction::Newer : Direction::Older);
}

// vi counts words from 1, emacs from 0.
void yankArgument(Editor& editor, const Invocation& invocation) {
  if (!invocation.explicitCount) return editor.call("yank-last-arg");
  editor.call("yank-nth-arg", invocation.withCount(invocation.count - 1));
}

void complete(Editor& editor, const Invocation& invocation) {
  Line& line = editor.line();
  const Row row(editor);
  while (!isBlankAt(row, line.cursor())) line.moveTo(row.next(line.cursor()));
  if (invocation.key == "=") return editor.call("possible-completions", invocation);
  beginInsertion(editor);
  editor.call(invocation.key == "*" ? "insert-completions" : "complete");
}

void expandTilde(Editor& editor, const Invocation&) {
  beginInsertion(editor);
  editor.call("tilde-expand");
}

void bindSharedKeys(Configuration& configuration, KeymapId keymap) {
  configuration.bindDefaults(keymap, {{"\r", "accept-line"},
                                      {"\n", "accept-line"},
                                      {"\004", "vi-eof-maybe"},
                                      {"\022", "reverse-search-history"},
                                      {"\023", "forward-search-history"},
                                      {"\024", "transpose-chars"},
                                      {"\025", "unix-line-discard"},
                                      {"\026", "quoted-insert"},
                                      {"\031", "yank"}});
}

void bindInsertKeys(Configuration& configuration) {
  KeyTable& keymap = configuration.keymap(KeymapId::ViInsert);
  const Command& selfInsert = configuration.commands.at("self-insert");
  keymap.bindText(selfInsert);
  for (const char control : std::string_view("\001\002\003\005\006\007\013\014\017\021\030\032\034\035\036")) {
    keymap.bind({&control, 1}, {&selfInsert});
  }
  configuration.bindDefaults(KeymapId::ViInsert, {{"\010", "backward-delete-char"}, {"\177", "backward-delete-char"}});
}

void bindCommandKeys(Configuration& configuration) {
  for (const char digit : std::string_view("123456789")) {
    configuration.bindDefaults(KeymapId::ViCommand, {{{&digit, 1}, "vi-arg-digit"}});
  }
  configuration.bindDefaults(KeymapId::ViCommand, {{"k", "previous-history"},
                                                   {"-", "previous-history"},
                                                   {"\020", "previous-history"},
                                                   {"j", "next-history"},
                                                   {"+", "next-history"},
                                                   {"\016", "next-history"},
                                                   {"G", "vi-fetch-history"},
                                                   {"/", "vi-search"},
                                                   {"?", "vi-search"},
                                                   {"n", "vi-search-again"},
                                                   {"N", "vi-search-again"},
                                                   {"_", "vi-yank-arg"},
                                                   {"\\", "vi-complete"},
                                                   {"*", "vi-complete"},
                                                   {"=", "vi-complete"},
                                                   {"&", "vi-tilde-expand"},
                                                   {"#", "insert-comment"},
                                                   {"\007", "abort"},
                                                   {"\013", "kill-line"},
                                                   {"\014", "clear-screen"},
                                                   {"\021", "quoted-insert"},
                                                   {"\005", "emacs-editing-mode"},
                                                   {"v", "vi-edit-and-execute-command"}});
}

}  // namespace

void registerLineCommands(Configuration& configuration) {
  configuration.commands.add({
      {"vi-arg-digit", calling("digit-argument"), "Starts a count.", Role::Prefix},
      {"vi-eof-maybe", calling("accept-line"), "Accepts the line; on an empty line, Ctrl-D is end of file."},
      {"vi-fetch-history", calling("fetch-history"), "Recalls the oldest entry, or the one that the count names."},
      {"vi-edit-and-execute-command", calling("edit-and-execute-command"),
       "Opens the line, or the entry that the count names, in your editor, and sends what you save."},
      {"vi-search", search, "Reads a text, then searches back through the history for it; on ?, forward."},
      {"vi-search-again", searchAgain, "Searches further back for the same text; on a capital letter's key, forward."},
      {"vi-yank-arg", yankArgument, "Appends the previous entry's last word, or the one that the count names."},
      {"vi-complete", complete,
       "Completes the word at the cursor; on =, lists the candidates; on *, inserts them all."},
      {"vi-tilde-expand", expandTilde, "Expands the tilde in the word at the cursor, then inserts."},
  });
  bindSharedKeys(configuration, KeymapId::ViInsert);
  bindSharedKeys(configuration, KeymapId::ViCommand);
  bindInsertKeys(configuration);
  bindCommandKeys(configuration);
}

}  // namespace keyline::editor::vi
