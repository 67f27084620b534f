// The completion commands. Each is a kind of thing to look for and a way to use what was found.
#include "editor/commands/completion.h"

#include <algorithm>

#include "editor/commands/completion_pager.h"
#include "editor/commands/completion_text.h"
#include "editor/commands/families.h"
#include "editor/editor.h"
#include "text/escapes.h"

namespace keyline::editor {
namespace {

using completion::Kind;
using completion::Result;

struct CompletionMemory {
  // The command that completed last.
  const Command* command = nullptr;
  // It could not add to the word, so doing it again lists the candidates.
  bool stuck = false;
  Count inARow = 0;
  // As the command found it: a program's own completer may change it.
  std::string lineBefore = {};
  // The menu being stepped through; place 0 is its common prefix, or the word as typed.
  std::optional<Result> menu;
  // Only a command of the same sort goes on with it: what it offers, and whether it has a common prefix.
  std::pair<Kind, bool> menuKind;
  completion::Spelling menuStart;
  Count menuPlace = 0;
};

enum class Showing { List, Menu };

Showing showingFor(const Editor& editor) {
  return editor.isPersonsKey() && editor.configuration().hooks.menuIsOn() ? Showing::Menu : Showing::List;
}

using UseCandidates = std::function<void(Editor&, Result)>;

bool followsCompletion(const Editor& editor) {
  return editor.lastCommand() != nullptr && editor.lastCommand() == editor.state<CompletionMemory>().command;
}

completion::Request makeCompletionRequest(const Editor& editor, const Invocation& call, Kind kind, char type) {
  const Settings& settings = editor.settings();
  return {
      .kind = kind,
      .line = std::string(editor.line().text()),
      .cursor = editor.line().cursor(),
      .repeated = followsCompletion(editor),
      .key = call.key.empty() ? '\t' : call.key.back(),
      .type = type,
      .byPerson = editor.isPersonsKey(),
      .ignoreCase = settings.completionIgnoreCase,
      .mapCase = settings.completionIgnoreCase && settings.completionMapCase,
      .matchHiddenFiles = settings.matchHiddenFiles,
      .expandTilde = settings.expandTilde,
      .wantsFileTypes = settings.visibleStats,
      .wantsColours = settings.coloredStats || settings.coloredCompletionPrefix,
  };
}

// `use` is called only if there are candidates.
void withCandidates(Editor& editor, const Invocation& call, Kind kind, char type, UseCandidates use,
                    Showing showing = Showing::List) {
  completion::Request request = makeCompletionRequest(editor, call, kind, type);
  auto& memory = editor.state<CompletionMemory>();
  const bool isRepeat = request.repeated && memory.command == editor.currentCommand();
  memory = {.command = editor.currentCommand(), .inARow = isRepeat ? memory.inARow + 1 : 1, .lineBefore = request.line};
  request.forMenu = showing == Showing::Menu && (isRepeat || type != completion::kCompleteType);
  editor.requestCompletion(std::move(request), [call, use = std::move(use)](Editor& asker, Result result) {
    // The completer has done the work itself, as Python's does when it indents.
    if (asker.line().text() != asker.state<CompletionMemory>().lineBefore) {
      asker.state<CompletionMemory>().stuck = false;
      asker.state<CompletionMemory>().inARow = 0;
    }
    if (result.noSource && call.sequence == "\t") {
      asker.call("tab-insert", call);
      forgetCompletions(asker);
    } else if (result.candidates.empty()) {
      asker.ringBell();
      if (result.failure) asker.showMessage(*result.failure);
    } else {
      use(asker, std::move(result));
    }
  });
}

void sortCandidates(Result& result) {
  std::sort(result.candidates.begin(), result.candidates.end(),
            [](const auto& left, const auto& right) { return left.text < right.text; });
}

void showCandidates(Editor& editor, Result result, Kind kind, Showing showing, std::string lineAbove) {
  if (kind == Kind::HistoryWord) sortCandidates(result);
  if (showing == Showing::List || result.onList) return listCandidates(editor, std::move(result), std::move(lineAbove));
  editor.configuration().hooks.openMenu(editor, std::move(result));
}

void showCompletions(Editor& editor, const Invocation& call, Kind kind, Showing showing) {
  const auto show = [=](Editor& asker, Result result) {
    showCandidates(asker, std::move(result), kind, showing, std::string(asker.line().text()));
  };
  withCandidates(editor, call, kind, completion::kListType, show, showing);
}

void listCompletions(Editor& editor, const Invocation& call, Kind kind) {
  showCompletions(editor, call, kind, Showing::List);
}

void completeAsFarAsPossible(Editor& editor, Result result, Kind kind, char type, Showing showing) {
  const std::string before(editor.line().text());
  const bool ambiguous = result.isAmbiguous();
  const auto common = ambiguous ? commonPartOf(result, editor.settings().completionMapCase) : completion::CommonPart{};
  if (!ambiguous) {
    insertCandidate(editor, result, 0);
  } else if (!common.text.empty() && (kind != Kind::GlobPrefix || common.text != result.word)) {
    insertSpelling(editor, result, common.spelling);
  }
  auto& memory = editor.state<CompletionMemory>();
  memory.stuck = editor.line().text() == memory.lineBefore;
  if (!ambiguous) return;
  const bool extended = common.extendsWord;
  if (type == completion::kListIfAmbiguousType || (type == completion::kListIfUnmodifiedType && !extended)) {
    showCandidates(editor, std::move(result), kind, showing, before);
  } else if (showing == Showing::Menu && memory.stuck && memory.inARow > 1 && !result.onList) {
    // The menu hides nothing and leaves no trace, so it may come a Tab before the list would.
    result.isCutShort ? refillMenu(editor) : showCandidates(editor, std::move(result), kind, showing, before);
  } else if (type == completion::kCompleteType && !editor.inViMode()) {
    editor.ringBell();
  }
}

void insertCompletions(Editor& editor, const Invocation& call, Kind kind) {
  withCandidates(editor, call, kind, completion::kInsertAllType, insertAllCandidates);
}

void completeKindAs(Editor& editor, const Invocation& call, Kind kind, char type, Showing showing) {
  if (type == completion::kInsertAllType) return insertCompletions(editor, call, kind);
  if (type == completion::kListType) {
    showCompletions(editor, call, kind, showing);
  } else {
    const auto use = [=](Editor& asker, Result result) {
      completeAsFarAsPossible(asker, std::move(result), kind, type, showing);
    };
    withCandidates(editor, call, kind, type, use, showing);
  }
  // Until the answer says otherwise.
  editor.state<CompletionMemory>().stuck = true;
}

void completeWord(Editor& editor, const Invocation& call, Kind kind) {
  if (editor.settings().disableCompletion && kind == Kind::Default) return editor.call("self-insert", call);
  // As in Readline, a command that merely calls `complete` does not count.
  const bool repeated = kind == Kind::Default ? editor.lastCommandId() == CommandId::Complete
                                              : editor.lastCommand() == editor.currentCommand();
  completeKindAs(editor, call, kind, completionType(editor, repeated), showingFor(editor));
}

// For a program to read: how many rows follow the third, the word, its place, any common part, and the candidates.
void exportCompletions(Editor& editor, const Invocation& call) {
  const auto print = [](Editor& asker, const Result& result) {
    Listing listing{std::string(asker.line().text()), {}};
    const auto add = [&](std::string_view row) { listing.lines.push_back({text::printable(row), {}}); };
    add(std::to_string(result.candidates.size() + (result.isAmbiguous() ? 1 : 0)));
    add(asker.line().text(result.from, result.to));
    add(std::to_string(result.from.count()) + ':' + std::to_string(result.to.count()));
    if (result.isAmbiguous()) add(commonPartOf(result, asker.settings().completionMapCase).text);
    for (const completion::Candidate& candidate : result.candidates) add(candidate.text);
    asker.emit(std::move(listing));
  };
  editor.requestCompletion(makeCompletionRequest(editor, call, Kind::Default, completion::kExportType), print);
}

void stepMenu(Editor& editor, Count steps) {
  auto& memory = editor.state<CompletionMemory>();
  memory.command = editor.currentCommand();
  const Result& menu = *memory.menu;
  const Count places = std::ssize(menu.candidates) + 1;
  memory.menuPlace = ((memory.menuPlace + steps) % places + places) % places;
  if (memory.menuPlace > 0) return insertCandidate(editor, menu, memory.menuPlace - 1);
  editor.ringBell();
  insertSpelling(editor, menu, memory.menuStart);
}

// Without `withPrefix` it is the older, simpler menu: it comes round to the word as typed.
void openMenu(Editor& editor, Result result, Count steps, bool withPrefix) {
  if (!result.isAmbiguous()) return insertCandidate(editor, result, 0);
  auto& memory = editor.state<CompletionMemory>();
  const Settings& settings = editor.settings();
  const std::string before(editor.line().text());
  const completion::CommonPart common = commonPartOf(result, settings.completionMapCase);
  memory.menuStart = withPrefix ? common.spelling : spellingOfWord(editor, result);
  if (withPrefix && !common.text.empty()) insertSpelling(editor, result, memory.menuStart);
  if (settings.showAllIfAmbiguous) {
    const bool tooMany = asksBeforeListing(editor, result);
    listCandidates(editor, result, before);
    if (tooMany) return editor.ringBell();
  }
  memory.menu = std::move(result);
  if (withPrefix && settings.menuCompleteDisplayPrefix) return editor.ringBell();
  stepMenu(editor, steps);
}

CommandFunction menuCommand(Kind kind, Count direction, bool withPrefix) {
  return [=](Editor& editor, const Invocation& call) {
    const auto& memory = editor.state<CompletionMemory>();
    const Count steps = call.count * direction;
    const bool sameMenu = memory.menuKind == std::pair(kind, withPrefix);
    if (memory.menu && followsCompletion(editor) && sameMenu) return stepMenu(editor, steps);
    withCandidates(editor, call, kind, completion::kMenuType, [=](Editor& asker, Result result) {
      if (kind == Kind::HistoryWord) result.suffix.clear();
      asker.state<CompletionMemory>().menuKind = {kind, withPrefix};
      openMenu(asker, std::move(result), steps, withPrefix);
    });
  };
}

void deleteCharOrList(Editor& editor, const Invocation& call) {
  if (editor.line().atEnd() && !editor.line().empty()) return listCompletions(editor, call, Kind::Default);
  editor.call("delete-char", call);
}

void completeIntoBraces(Editor& editor, const Invocation& call) {
  withCandidates(editor, call, Kind::FileName, completion::kCompleteType, [](Editor& asker, const Result& result) {
    if (result.candidates.size() == 1) return insertCandidate(asker, result, 0);
    insertCandidatesInBraces(asker, result);
  });
}

void expandTildeInWord(Editor& editor, const Invocation& call) {
  editor.requestCompletion(makeCompletionRequest(editor, call, Kind::Tilde, completion::kCompleteType),
                           [](Editor& asker, const Result& result) {
                             if (result.candidates.empty()) return;
                             asker.line().replace(result.from, result.to, result.candidates.front().text);
                           });
}

using CompletionAction = void (*)(Editor&, const Invocation&, Kind);

CommandFunction forKind(CompletionAction action, Kind kind) {
  return [=](Editor& editor, const Invocation& call) { action(editor, call, kind); };
}

CommandFunction forGlob(CompletionAction action) {
  return [=](Editor& editor, const Invocation& call) {
    action(editor, call, call.explicitCount ? Kind::GlobPrefix : Kind::Glob);
  };
}

}  // namespace

char completionType(const Editor& editor, bool repeated) {
  if (repeated && editor.state<CompletionMemory>().stuck) return completion::kListType;
  if (editor.settings().showAllIfAmbiguous) return completion::kListIfAmbiguousType;
  return editor.settings().showAllIfUnmodified ? completion::kListIfUnmodifiedType : completion::kCompleteType;
}

void completeAs(Editor& editor, const Invocation& call, char type) {
  if (type == completion::kExportType) return exportCompletions(editor, call);
  // A client's own `complete` passes on the type that the second Tab has.
  completeKindAs(editor, call, Kind::Default, type, call.key == "\t" ? showingFor(editor) : Showing::List);
}

void registerCompletionCommands(Configuration& configuration) {
  configuration.commands.add({
      {"complete", forKind(completeWord, Kind::Default),
       "Complete the word before the cursor as far as possible; a second time, list the candidates."},
      {"possible-completions", forKind(listCompletions, Kind::Default), "List the candidates for the word."},
      {"insert-completions", forKind(insertCompletions, Kind::Default), "Replace the word with all its candidates."},
      {"export-completions", exportCompletions,
       "Print the word, its place in the line and its candidates, one a row, for a program to read."},
      {"menu-complete", menuCommand(Kind::Default, 1, true), "Replace the word with its next candidate."},
      {"menu-complete-backward", menuCommand(Kind::Default, -1, true), "Replace the word with its previous candidate."},
      {"old-menu-complete", menuCommand(Kind::Default, 1, false),
       "Like menu-complete, but come round to the word as typed, not to the common prefix."},
      {"delete-char-or-list", deleteCharOrList,
       "Delete the character under the cursor; at the end of the line, list the candidates."},
      {"tilde-expand", expandTildeInWord, "Replace a leading ~ or ~user in the word with that home folder."},
      {"complete-filename", forKind(completeWord, Kind::FileName), "Complete the word as a file name."},
      {"possible-filename-completions", forKind(listCompletions, Kind::FileName), "List the matching file names."},
      {"complete-username", forKind(completeWord, Kind::UserName), "Complete the word as a user name."},
      {"possible-username-completions", forKind(listCompletions, Kind::UserName), "List the matching user names."},
      {"complete-variable", forKind(completeWord, Kind::Variable), "Complete the word as an environment variable."},
      {"possible-variable-completions", forKind(listCompletions, Kind::Variable),
       "List the matching environment variables."},
      {"complete-hostname", forKind(completeWord, Kind::HostName), "Complete the word as a host name."},
      {"possible-hostname-completions", forKind(listCompletions, Kind::HostName), "List the matching host names."},
      {"complete-command", forKind(completeWord, Kind::Command), "Complete the word as a command on the PATH."},
      {"possible-command-completions", forKind(listCompletions, Kind::Command), "List the matching commands."},
      {"dynamic-complete-history", forKind(completeWord, Kind::HistoryWord),
       "Complete the word from the words of the history."},
      {"dabbrev-expand", menuCommand(Kind::HistoryWord, 1, false),
       "Replace the word with the next matching word of the history, newest first."},
      {"complete-into-braces", completeIntoBraces, "Replace the word with its file names in the form a{b,c}."},
      {"glob-complete-word", forKind(completeWord, Kind::GlobPrefix),
       "Complete the word as a file name pattern with * appended."},
      {"glob-expand-word", forGlob(insertCompletions),
       "Replace a pattern with the files that match; with an argument, append * first."},
      {"glob-list-expansions", forGlob(listCompletions),
       "List the files that match a pattern; with an argument, append * first."},
  });
  configuration.bindDefaults(KeymapId::Emacs, {
                                                  {"\t", "complete"},
                                                  {"\033\033", "complete"},
                                                  {"\033?", "possible-completions"},
                                                  {"\033=", "possible-completions"},
                                                  {"\033*", "insert-completions"},
                                                  {"\033&", "tilde-expand"},
                                                  {"\033~", "tilde-expand"},
                                                  {"\033/", "complete-filename"},
                                                  {"\033$", "complete-variable"},
                                                  {"\033@", "complete-hostname"},
                                                  {"\033!", "complete-command"},
                                                  {"\033{", "complete-into-braces"},
                                                  {"\033g", "glob-complete-word"},
                                                  {"\030/", "possible-filename-completions"},
                                                  {"\030~", "possible-username-completions"},
                                                  {"\030$", "possible-variable-completions"},
                                                  {"\030@", "possible-hostname-completions"},
                                                  {"\030!", "possible-command-completions"},
                                                  {"\030*", "glob-expand-word"},
                                                  {"\030g", "glob-list-expansions"},
                                              });
  configuration.bindDefaults(KeymapId::ViInsert,
                             {{"\t", "complete"}, {"\016", "menu-complete"}, {"\020", "menu-complete-backward"}});
}

Count completionsInARow(const Editor& editor) {
  const auto& memory = editor.state<CompletionMemory>();
  return memory.command == editor.currentCommand() ? memory.inARow : 0;
}

void forgetCompletions(Editor& editor) { editor.state<CompletionMemory>() = {}; }

void requestInsertableCandidates(Editor& editor, std::function<void(Editor&, Result)> use) {
  completion::Request request = makeCompletionRequest(editor, {}, Kind::Default, completion::kMenuType);
  request.forMenu = true;
  editor.requestCompletion(std::move(request), std::move(use));
}

void refillMenu(Editor& editor) {
  completion::Request request = makeCompletionRequest(editor, {}, Kind::Default, completion::kListType);
  request.forMenu = true;
  editor.requestCompletion(std::move(request), [](Editor& asker, Result result) {
    if (!result.candidates.empty()) asker.configuration().hooks.openMenu(asker, std::move(result));
  });
}

}  // namespace keyline::editor
