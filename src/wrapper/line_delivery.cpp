#include "wrapper/line_delivery.h"

#include <algorithm>

#include "rlwrap/failure.h"
#include "text/ascii.h"

namespace keyline::wrapper {
namespace {

using dialogue::Classification;
using dialogue::Entry;

bool saysNothing(std::string_view row, const extras::Syntax& syntax) {
  constexpr Bytes kLongestComment(1024);
  if (text::trim(row).empty()) return true;
  if (!syntax.language || sizeOf(row) > kLongestComment) return false;
  language::Reader reader(*syntax.language);
  reader.follow(text::trimLeft(row));
  const std::optional<language::Token> first = reader.firstToken(0_bytes);
  if (!first || first->kind != language::TokenKind::Comment) return false;
  return reader.isComplete() &&
         std::ranges::all_of(reader.tokens(0_bytes, sizeOf(reader.text())), [](const auto& token) {
           return token.kind == language::TokenKind::Comment || token.kind == language::TokenKind::Blank;
         });
}

}  // namespace

void LineDelivery::skipRepeatingLines() {
  dialogue::PendingLineQueue& pendingLines = queue_.pendingLines();
  while (!repeatPrompts_.empty() && pendingLines.hasQueued()) {
    const dialogue::Line& next = pendingLines.next();
    const Entry& entry = *next.entry;
    if (entry.origin != Entry::Origin::Editor || !text::trim(next.firstRow()).empty() || !entry.text.contains('\n'))
      return;
    if (live_.nextRow() != child::Pace::Answer::Go || !repeatPrompts_.matches(watch_.tail())) return;
    if (next.from == 0_bytes) colours_ = setup_.keptColours(entry.text);
    dialogue::Line& line = pendingLines.sendRow();
    line.unread = 0_bytes;
    pendingLines.classify(line, Classification::Ordinary);
  }
}

bool LineDelivery::pump() {
  skipRepeatingLines();
  return queue_.pump(watch_.now(), live_,
                     [this](child::Sending how) -> const dialogue::Line& { return takeLine(how); });
}

// A row is filtered only now, because the prompt that reads it decides whether it is a secret.
void LineDelivery::filterNextRow() {
  dialogue::PendingLineQueue& pendingLines = queue_.pendingLines();
  const dialogue::Line& next = pendingLines.next();
  Entry& entry = *next.entry;
  if (entry.origin == Entry::Origin::Keyline || entry.wasTypedAhead || next.from < entry.filteredSize) return;
  if (!filtering_.receivesLines()) return;
  if (entry.origin == Entry::Origin::SecretEditor || watch_.getStateMachine().mayReadSecret())
    return filtering_.secretSent();
  const bool isSingleRow = !entry.text.contains('\n');
  if (isSingleRow) finalizer_.recorder().applyFilter(entry);
  std::string row;
  try {
    row = filtering_.input(std::string(next.firstRow()));
  } catch (const rlwrap::Failure&) {
    // The run ends here. The line has met an ordinary prompt, and the user will want it again.
    if (isSingleRow) finalizer_.recorder().commit(entry);
    throw;
  }
  if (row == next.firstRow()) return;
  pendingLines.replaceNextRow(row);
  colours_.clear();
}

dialogue::ProgramStateMachine::LineKind LineDelivery::getLineKind(const dialogue::Line& line) {
  using LineKind = dialogue::ProgramStateMachine::LineKind;
  if (line.isStreamed) return LineKind::Complete;
  // Where the kernel shows who waits, the language need not say it.
  if (watch_.getStateMachine().isUnseen() && leavesTextUnfinished(line)) return LineKind::Incomplete;
  return saysNothing(line.text(), setup_.syntax()) ? LineKind::Blank : LineKind::Complete;
}

bool LineDelivery::leavesTextUnfinished(const dialogue::Line& line) {
  const language::Language* language = setup_.syntax().language.get();
  if (language == nullptr || line.endsEntry()) return false;
  if (!sentText_ || !watch_.getStateMachine().awaitsRestOfText()) {
    if (!watch_.languageApplies()) return false;
    sentText_.emplace(SentText{line.from, language::Reader(*language)});
  }
  auto& [start, reader] = *sentText_;
  reader.follow(slice(line.entry->text, start, line.to), sizeOf(reader.text()));
  return reader.leavesInputPending();
}

const dialogue::Line& LineDelivery::takeLine(child::Sending how) {
  using dialogue::ProgramStateMachine;
  ProgramStateMachine& stateMachine = watch_.pollStateMachine();
  if (how != child::Sending::Streamed) relay_.cookPrompt();
  filterNextRow();
  const bool hadUnclassifiedLines = stateMachine.hasUnclassifiedLines();
  const bool echoes = queue_.port().mode().echoes();
  dialogue::Line& line = queue_.pendingLines().sendRow();
  line.isStreamed = how == child::Sending::Streamed;
  finalizer_.recordSent(line);
  if (line.from == 0_bytes) {
    const bool isColoured = line.entry->origin == Entry::Origin::Editor && !line.isStreamed;
    colours_ = isColoured ? setup_.keptColours(line.entry->text) : std::vector<text::Span>();
  }
  stateMachine.recordLineSent(line, echoes ? ProgramStateMachine::Echo::On : ProgramStateMachine::Echo::Off,
                              getLineKind(line), watch_.now());
  // What the program has set before this line says nothing of it.
  if (!line.classification && !hadUnclassifiedLines) watch_.discardSettingsChanges();
  if (!line.isStreamed) relay_.beforeLine();

  if (!line.entry->wasTypedAhead) prepareForEcho(line);
  // A line at a waiting prompt is on disk before the program has it, so that no crash loses it.
  if (line.classification) finalizer_.finalize(line);
  return line;
}

void LineDelivery::prepareForEcho(const dialogue::Line& line) {
  const bool echoes = queue_.port().mode().echoes();
  const Entry::Origin origin = line.entry->origin;
  if (line.classification == Classification::Secret && !echoes && !queue_.port().mode().canonical()) {
    // Under -a, the program displays the secret, a mask or nothing, and then ends the row.
    relay_.secretEcho().expect("");
  } else if (origin == Entry::Origin::SecretEditor && line.from == 0_bytes) {
    if (echoes) relay_.secretEcho().expect(line.entry->text);
  } else if (line.classification == Classification::Secret) {
    if (echoes) relay_.hideEchoOf(line.text());
  } else if (origin == Entry::Origin::Editor) {
    // Only at a prompt that waits is it certain that the echo comes next.
    if (queue_.port().mode().canonical() && line.classification == Classification::Ordinary && !line.isStreamed)
      relay_.colourEchoOf(line, colours_);
    if (queue_.port().mode().canonical() && !echoes) relay_.echoForProgram(line.text());
    // Otherwise its words are learned from the echo.
    if (line.classification == Classification::Ordinary && line.entry->isPublic())
      setup_.completion().noteInput(line.text());
  }
}

void LineDelivery::dropTypeAhead() {
  live_.noteFlush();
  relay_.library().dropRows();
  queue_.dropRestOfLine();
  watch_.getStateMachine().recordFlush(std::nullopt, [](const Entry& entry) { return entry.turn != Turn::Confirmed; });
}

void LineDelivery::dropAll() {
  relay_.library().dropRows();
  queue_.dropUnwritten();
  watch_.getStateMachine().recordFlush(Bytes(queue_.port().unreadInput()), [](const Entry&) { return true; });
}

}  // namespace keyline::wrapper
