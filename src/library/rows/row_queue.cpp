#include "library/rows/row_queue.h"

#include <unistd.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "language/reader.h"
#include "library/handoff/arrival.h"
#include "library/notices.h"
#include "library/rows/script_rows.h"
#include "library/session.h"
#include "library/streams.h"
#include "os/regex.h"
#include "text/ascii.h"

namespace keyline::library {
namespace {

QueuedRows& queuedRows() { return lasting().rows; }

// Whether a row before the last must end the client's read, as a command that extends to the end of its input does.
bool mustSplit(std::string_view text) {
  const std::vector<std::string_view> rows =
      text::splitLines(text.substr(0, text::trimRight(text, " \t\n").rfind('\n') + 1));
  return std::ranges::any_of(lasting().wrapper.handoff().splitPatterns, [&](const std::string& source) {
    const os::Regex pattern(source);
    return std::ranges::any_of(rows, [&](std::string_view row) { return pattern.foundIn(row); });
  });
}

// Such a client gets a paste or a recalled entry in one line, as it would from GNU's library.
bool clientTakesTextWhole(std::string_view text) {
  constexpr std::size_t kMaxShortTextSize = 4000;
  State& state = lasting();
  if (queuedRows().wasContinued) return false;
  if (state.historySource.isMultiLineClientEntry(engine().history().position())) return true;
  const console::Handoff& handoff = state.wrapper.handoff();
  const bool isShortText =
      handoff.takesShortTexts && text.size() <= kMaxShortTextSize && !state.wrapper.isAtRepeatPrompt();
  return (handoff.takesRows || isShortText) && !mustSplit(text);
}

// Ctrl-D on the empty row of a held text accepts the text, and then ends the input.
bool takeEndOfFile() {
  std::optional<editor::Event> next = engine().takeEvent();
  if (next && std::holds_alternative<editor::EndOfFile>(*next)) return true;
  if (next) engine().emit(*std::move(next));
  return false;
}

// Python before 3.8 leaves bracketed paste on, although it reads only one line at a time.
bool isPasteSharedByReaders() {
  return standsInForLibedit() || !settings().enableBracketedPaste ||
         endsBlocksAtEmptyRow(lasting().setup->syntax().language.get());
}

LineReader getCurrentReader() { return {queuedRows().frameAddress, lasting().wrapper.isAtRepeatPrompt()}; }

// Whether the current read is one that the rows of `origin` have caused, and that is not meant to get them.
bool isNestedIn(const LineReader& origin) {
  if (isPasteSharedByReaders()) return false;
  const Wrapper& wrapper = lasting().wrapper;
  const text::PromptSettings& prompts = wrapper.handoff().prompts;
  if (prompts.readsOnlyStatements) return wrapper.isAtDeclaredInputPrompt();
  if (!prompts.isInterpreter || prompts.isLanguageRequested || !lasting().setup->syntax().language) return false;
  // The prompt of R's readline() can be any text, "> " included, so only the stack depth identifies that read. The
  // depth of a debugger's prompt changes with each step.
  const LineReader reader = getCurrentReader();
  return reader.frameAddress != 0 && reader.frameAddress < origin.frameAddress &&
         !(origin.isAtRepeatPrompt && reader.isAtRepeatPrompt);
}

// A text of empty rows leaves nothing to deliver, so the read must go on.
bool discardEmptyRows(editor::Editor& editor, const editor::Invocation& /*invocation*/) {
  const Wrapper& wrapper = lasting().wrapper;
  const std::string_view text = editor.line().text();
  if (!text::trim(text).empty() || !text.contains('\n') || !wrapper.isAtRepeatPrompt() || !wrapper.mayHandOverRows())
    return false;
  editor.setText("");
  return true;
}

}  // namespace

void watchForHeldTexts() {
  editor::Configuration& configuration = lasting().configuration;
  configuration.commands.addHandler("accept-line", discardEmptyRows);
  configuration.hooks.lineStart.emplace_back([](editor::Editor&) { queuedRows().wasContinued = false; });
  configuration.hooks.inputContinued.emplace_back(
      [](editor::Editor&, const editor::InputContinued&) { queuedRows().wasContinued = true; });
}

void queueFurtherRows() {
  State& state = lasting();
  QueuedRows& queue = queuedRows();
  if (std::exchange(queue.isRowOnLine, false) || !state.wrapper.isThere()) return;
  const std::string text(engine().line().text());
  if (!state.wrapper.mayHandOverRows() || !engine().editsRows()) return;
  queue.endsInput = takeEndOfFile();
  if (text.contains('\n') && !clientTakesTextWhole(text)) {
    const std::string ended = text + '\n';
    const std::vector<std::string_view> rows = text::splitLines(ended);
    queue.rows.assign(rows.begin(), rows.end());
    queue.unchangedRowCount = sizeOf(text) > language::kLongestText ? 0 : rows.size();
    if (!text::trim(text).empty()) prepareNextRow();
    state.statementRecorder.beginStatement(text);
    engine().setText(queue.rows.front());
    queue.rows.pop_front();
  }
  if (!rowsAreQueued()) return;
  queue.isInBurst = bytesWaiting() > 0;
  queue.origin = getCurrentReader();
  queue.isShared = false;
  tell({console::Notice::Kind::RowsQueued});
  shareQueuedRows();
}

void selectRowsForRead() {
  QueuedRows& queue = queuedRows();
  if (rowsAreQueued()) {
    if (!isNestedIn(queue.origin)) return;
    queue.deferred.push_back({std::exchange(queue.rows, {}), std::exchange(queue.endsInput, false), queue.origin});
  } else if (!queue.deferred.empty() && !isNestedIn(queue.deferred.back().origin)) {
    DeferredRows& resumed = queue.deferred.back();
    queue.rows = std::move(resumed.rows);
    queue.endsInput = resumed.endsInput;
    queue.origin = resumed.origin;
    queue.deferred.pop_back();
  }
}

void prepareNextRow() {
  QueuedRows& queue = queuedRows();
  const bool isAtRepeatPrompt = lasting().wrapper.isAtRepeatPrompt();
  while (!queue.rows.empty() && isAtRepeatPrompt && text::trim(queue.rows.front()).empty()) queue.rows.pop_front();
  if (queue.rows.empty() || queue.rows.size() > queue.unchangedRowCount) return;
  const extras::Syntax& syntax = lasting().setup->syntax();
  // pdb reads blocks too, since Python 3.13.
  if (endsBlocksAtEmptyRow(syntax.language.get()) && (syntax.inLanguage() || isAtRepeatPrompt))
    queue.unchangedRowCount = rewriteFirstStatement(queue.rows, *syntax.language);
}

void shareQueuedRows() {
  using Kind = console::Notice::Kind;
  QueuedRows& queue = queuedRows();
  if (queue.isShared) {
    queue.isShared = !queue.rows.empty();
    return tell({Kind::RowsRemaining, std::to_string(queue.rows.size())});
  }
  // In a burst the wrapper is not asked before a row, so it could not report the rows that it has delivered.
  if (queue.rows.empty() || queue.isInBurst || !isPasteSharedByReaders()) return;
  std::string text;
  for (const std::string& row : queue.rows) text.append(row).push_back('\n');
  queue.isShared = true;
  tell({Kind::RowsShared, std::move(text)});
}

bool rowsAreQueued() { return !queuedRows().rows.empty() || queuedRows().endsInput; }

bool isAnswer(char byte) { return byte == console::kRowMayGo || byte == console::kRowsAreDropped; }

bool isLateAnswer(char byte) {
  if (byte == console::kRowWasRead) return queuedRows().mayAnswerLate;
  return isAnswer(byte) && std::exchange(queuedRows().mayAnswerLate, false);
}

void dropQueuedRows() {
  QueuedRows& queue = queuedRows();
  queue.rows.clear();
  shareQueuedRows();
  queue = {.wasContinued = queue.wasContinued,
           .frameAddress = queue.frameAddress,
           .mayAnswerLate = queue.mayAnswerLate || queue.isAnswerDue};
}

}  // namespace keyline::library
