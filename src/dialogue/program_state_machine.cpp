#include "dialogue/program_state_machine.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"
#include "text/escapes.h"
#include "timeouts.h"

namespace keyline::dialogue {
namespace {

using Answer = PromptClassifier::Answer;

constexpr std::size_t kMaxPromptSize = 256;
constexpr std::size_t kRecentOutputSize = 2048;

std::string_view getSuffix(std::string_view text, std::size_t maxSize) {
  return text.substr(text.size() - std::min(text.size(), maxSize));
}

}  // namespace

ProgramStateMachine::ProgramStateMachine(PendingLineQueue& lines, text::PromptSettings settings, Time start)
    : lines_(lines), prompts_(std::move(settings)), detector_(prompts_, start) {}

// The transition function. Every event ends with it.
State ProgramStateMachine::computeState() const {
  if (appearance_.readsKeys) return State::ReadingKeys;
  if (isSecretRequested_) return State::AtSecretPrompt;
  if (!detector_.isWaiting()) return State::Busy;
  const bool isPromptScrolledUp = lastPrompt_.isOpen && getTail().empty();
  return isPromptScrolledUp || prompts_.mayBePrimary(getTail()) ? State::AtPrimaryPrompt : State::AtInputPrompt;
}

// ---- Events ----

void ProgramStateMachine::recordOutput(std::string_view bytes, Time now) {
  using Response = Exchange::Response;
  classifier_.recordOutput(bytes);
  recordScrolledPrompts(bytes, now);
  detector_.recordOutput(now);
  const std::size_t lineFeed = bytes.find('\n');
  if (exchange_.response != Response::EchoPending || lineFeed < bytes.size() - 1) {
    exchange_.response = Response::Received;
  } else if (lineFeed != std::string_view::npos) {
    exchange_.response = Response::None;
  }
  if (lineFeed != std::string_view::npos) exchange_.answeredTail.clear();
  updateState();
}

// No snapshot may have been taken while a prompt was the last output.
void ProgramStateMachine::recordScrolledPrompts(std::string_view bytes, Time now) {
  const bool isEchoPending = exchange_.response == Exchange::Response::EchoPending;
  std::string& output = exchange_.output;
  const std::string_view tail = getSuffix(std::string_view(output).substr(output.rfind('\n') + 1), kMaxPromptSize);
  if (!tail.empty() && now - detector_.getLastOutputTime() >= timeouts::kMoment && !hasUnclassifiedLines()) {
    const std::string row = text::stripEscapes(tail);
    if (prompts_.isPrimary(row))
      lastPrompt_ = {prompts_.isOwn(row) ? LastPrompt::Kind::DeclaredPrimary : LastPrompt::Kind::Primary, true};
    exchange_.hasScrolledSecretPrompt = !isEchoPending && prompts_.isSecret(row, "", Answer::Ordinary);
  }

  const std::size_t newRowsSize = tail.size() + std::min(bytes.size(), kMaxPromptSize);
  if (output.size() > kRecentOutputSize) output.erase(0, output.size() - kRecentOutputSize);
  output += getSuffix(bytes, kRecentOutputSize);
  const std::string_view newRows = getSuffix(output, newRowsSize);
  // A row that ends in a blank was left open for an answer.
  for (const std::string_view row : text::splitWords(newRows.substr(0, newRows.rfind('\n') + 1), "\r\n")) {
    if (row.ends_with(' ') && isQuestion(row) && !isEchoPending)
      exchange_.hasScrolledSecretPrompt = prompts_.isSecret(text::stripEscapes(row), "", Answer::Ordinary);
  }
}

void ProgramStateMachine::recordAppearance(Appearance appearance) {
  appearance_ = std::move(appearance);
  if (exchange_.hasScrolledSecretPrompt && (appearance_.readsKeys || showsPrompt()))
    exchange_.hasScrolledSecretPrompt = false;
  isSecretRequested_ = appearance_.hidesInput || exchange_.hasScrolledSecretPrompt || showsSecretPrompt();
  if (isSecretRequested_) classifier_.recordSecretRequest();
  updateState();
}

void ProgramStateMachine::recordSnapshot(const ProcessSnapshot& snapshot, Time now) {
  using Expected = WaitDetector::Expected;
  lastSnapshot_ = snapshot;
  const Expected expected = isSecretRequested_   ? Expected::Secret
                            : awaitsRestOfText() ? Expected::Continuation
                                                 : Expected::Anything;
  detector_.recordSnapshot(snapshot, getTail(), expected, now);
  updateState();
  if (detector_.isWaiting() && state_ == State::AtPrimaryPrompt) {
    lastPrompt_ = {atDeclaredPrompt() ? LastPrompt::Kind::DeclaredPrimary : LastPrompt::Kind::Primary, true};
  } else if (detector_.isWaiting()) {
    lastPrompt_ = {LastPrompt::Kind::Input};
  }

  classifier_.recordSettingsChange(std::max(snapshot.earlierSettingsChange, snapshot.laterSettingsChange));
  if (!hasUnclassifiedLines() || snapshot.hasUnreadOutput) return;
  const bool isWaiting = detector_.isWaiting() && (snapshot.activity == Activity::Waiting || showsPrompt());
  classifyLines(snapshot.unreadInput, isWaiting, hasPeerAnswered(now));
  // It applies to a line that was still unread, too.
  classifier_.recordSettingsChange(snapshot.laterSettingsChange);
  if (hasUnclassifiedLines() && detector_.isWaiting() && exchange_.response == Exchange::Response::Received &&
      !hasPeerAnswered(now))
    detector_.schedulePoll(detector_.getLastOutputTime() + timeouts::kPeerHasAnswered);
}

void ProgramStateMachine::recordFreshEntry() {
  detector_.recordFreshEntry();
  // Such a snapshot could not tell whether the settings have changed.
  if (!hasUnclassifiedLines() || lastSnapshot_.hasUnreadOutput) return;
  if (exchange_.response == Exchange::Response::Received && detector_.isListening()) {
    // If the user enters another line after the peer's response, the previous line did not answer a secret prompt.
    classifyLines(0_bytes, false, true);
  } else if (isUnseen() && detector_.isWaiting() && prompts_.isPrimary(getTail())) {
    // An older line must not be given the prompt that is about to read the new one.
    classifyLines(0_bytes, true, true);
  }
}

void ProgramStateMachine::recordFlush(std::optional<Bytes> unreadInput,
                                      const std::function<bool(const Entry&)>& isDropped) {
  if (!hasUnclassifiedLines()) classifier_.begin(getTail());
  classifier_.recordFlush(unreadInput);
  lines_.abandon(isDropped);
  if (isSecretRequested_) classifier_.recordSecretRequest();
  detector_.recordFlush();
  if (awaitsRestOfText()) exchange_.line = Exchange::SentLine::Complete;
  updateState();
}

void ProgramStateMachine::recordLineSent(Line& line, Echo echo, LineKind kind, Time now) {
  const std::string_view tail = getTail();
  const bool isFirstUnclassified = lines_.findOldestUnclassified() == &line;
  const bool isWaiting = detector_.isWaiting();
  const bool isSeenWaiting = isWaiting && detector_.getActivity() == Activity::Waiting;
  const bool hasPrompt =
      !text::trim(tail).empty() && (isSeenWaiting || (showsPrompt() && (isWaiting || isFirstUnclassified)));
  const bool isReaderKnown =
      isSeenWaiting || ((hasPrompt || awaitsRestOfText()) && isWaiting && (detector_.isListening() || isUnseen()));

  if (isReaderKnown && appearance_.echoesItself && isQuestion(tail) && !prompts_.isPrimary(tail)) {
    line.suspicion = Line::Suspicion::MayBeMasked;
  } else if (!line.isStreamed && outputHasSecretPrompt()) {
    line.suspicion = Line::Suspicion::SecretPromptSeen;
  }
  // It watches the terminal with its present settings, so a later change cannot have hidden this line.
  if (detector_.isListening() && !line.isStreamed) line.settingsChangeUntilRead = os::SettingsChange::None;
  if (appearance_.readsKeys && !isSecretRequested_) {
    lines_.classify(line, Classification::ReadByLibrary);
  } else if (isSecretRequested_ || line.entry->origin == Entry::Origin::SecretEditor) {
    lines_.classify(line, Classification::Secret);
  } else if (isReaderKnown && line.suspicion == Line::Suspicion::None) {
    lines_.classify(line, Classification::Ordinary);
  } else if (isFirstUnclassified) {
    classifier_.begin(tail);
  }

  if (hasPrompt || isSeenWaiting) {
    const bool isSecretPrompt = prompts_.questions().askedIn(tail) || (isSecretRequested_ && isQuestion(tail));
    prompts_.recordAnswer(tail, isSecretPrompt ? Answer::Secret : Answer::Ordinary, line.text());
  }
  detector_.recordLine(hasPrompt, isSecretRequested_, now);
  lastPrompt_.isOpen = kind == LineKind::Blank && state_ == State::AtPrimaryPrompt;

  using enum Exchange::SentLine;
  const bool wasEchoPending = exchange_.response == Exchange::Response::EchoPending;
  const bool isIncomplete = kind == LineKind::Incomplete && line.classification == Classification::Ordinary;
  exchange_ = {
      .line = line.classification == Classification::Secret ? Secret
              : isIncomplete                                ? Incomplete
                                                            : Complete,
      .text = std::string(line.text().substr(0, kMaxPromptSize)),
      .response = wasEchoPending || echo == Echo::On ? Exchange::Response::EchoPending : Exchange::Response::None,
      .answeredTail = wasEchoPending ? exchange_.answeredTail : appearance_.tail,
      .answeredRow = appearance_.shownTail};
  updateState();
}

void ProgramStateMachine::recordKeysSent() {
  lastPrompt_ = {LastPrompt::Kind::Input};
  exchange_.output.clear();
  exchange_.hasScrolledSecretPrompt = false;
  updateState();
}

PromptKind ProgramStateMachine::recordLibraryRead(std::string_view prompt, std::string_view text,
                                                  bool followsSecretPrompt) {
  const PromptKind kind = followsSecretPrompt ? PromptKind::Secret : prompts_.classify(prompt, getPreviousAnswer());
  const bool isSecret = kind == PromptKind::Secret;
  prompts_.recordAnswer(prompt, isSecret ? Answer::Secret : Answer::Ordinary, text);
  exchange_.line = isSecret ? Exchange::SentLine::Secret : Exchange::SentLine::Complete;
  const auto found = std::ranges::find_if(
      lines_.sent(), [&](const Line& line) { return !line.classification && line.text() == text; });
  if (found != lines_.sent().end())
    lines_.classify(*found, isSecret ? Classification::Secret : Classification::ReadByLibrary);
  recordKeysSent();
  return kind;
}

void ProgramStateMachine::recordEnd(Bytes unreadInput) {
  recordFlush(unreadInput, [](const Entry&) { return true; });
  detector_.recordEnd();
  if (hasUnclassifiedLines()) classifyLines(0_bytes, true, true);
}

void ProgramStateMachine::classifyLines(Bytes unreadInput, bool isWaiting, bool isAnswered) {
  const LineClassifier::Result result = classifier_.classifyLines(
      {unreadInput, isWaiting, detector_.mayRelay(), isAnswered, isSecretRequested_, appearance_.readsKeys, getTail()});
  if (result.isTailAnswered) exchange_.answeredTail = appearance_.tail;
  if (result.hasFoundSecret) {
    exchange_.line = Exchange::SentLine::Secret;
    exchange_.output.clear();
    exchange_.hasScrolledSecretPrompt = false;
    isSecretRequested_ = appearance_.hidesInput || showsSecretPrompt();
  }
  updateState();
}

// ---- Queries ----

// The part of the partial output line that no line has answered.
std::string_view ProgramStateMachine::getTail() const {
  const std::string_view tail = appearance_.tail;
  if (exchange_.response == Exchange::Response::EchoPending) return {};
  return tail.starts_with(exchange_.answeredTail) ? tail.substr(exchange_.answeredTail.size()) : tail;
}

Answer ProgramStateMachine::getPreviousAnswer() const {
  return exchange_.line == Exchange::SentLine::Secret ? Answer::Secret : Answer::Ordinary;
}

bool ProgramStateMachine::showsSecretPrompt() const {
  const std::string_view tail = getTail();
  // The program may read again at a prompt that was answered, until it shows another.
  const bool isNewPrompt = !text::trim(tail).empty();
  // The previous row looks like an open prompt if its answer was not displayed.
  const bool isRowAnswered = isNewPrompt && appearance_.rowBefore == exchange_.answeredRow && prompts_.isPrimary(tail);
  const std::string_view previousRow = isRowAnswered ? std::string_view() : appearance_.rowBefore;
  if (appearance_.shownTail != appearance_.tail &&
      prompts_.isSecret(appearance_.shownTail, previousRow, Answer::Ordinary))
    return true;
  return isNewPrompt ? prompts_.isSecret(tail, previousRow, getPreviousAnswer())
                     : prompts_.isSecret(appearance_.tail, previousRow, Answer::Ordinary);
}

// Any output may follow a prompt at once. For a program that has answered lines without a prompt, such rows are data.
bool ProgramStateMachine::outputHasSecretPrompt() const {
  if (lastPrompt_.isOpen || showsPrompt()) return false;
  if (exchange_.line != Exchange::SentLine::None && !prompts_.anyAnswered()) return false;
  const std::string output = text::stripEscapes(exchange_.output);
  return std::ranges::any_of(text::splitWords(output, "\r\n"), [&](std::string_view row) {
    const secrets::Questions& questions = prompts_.questions();
    return questions.askedIn(row) && !(row.contains(exchange_.text) && questions.askedIn(exchange_.text));
  });
}

bool ProgramStateMachine::hasPeerAnswered(Time now) const {
  return exchange_.response == Exchange::Response::Received && detector_.isWaiting() &&
         now >= detector_.getLastOutputTime() + timeouts::kPeerHasAnswered;
}

bool ProgramStateMachine::isAtWork() const {
  const Activity activity = detector_.getActivity();
  return state_ == State::Busy && (activity == Activity::Running || activity == Activity::Sleeping) && !showsPrompt();
}

bool ProgramStateMachine::takesStream() const {
  return detector_.isPromptless() && !isSecretRequested_ && !awaitsRestOfText() && !prompts_.isPrimary(getTail());
}

bool ProgramStateMachine::atOwnPrompt() const {
  if (state_ != State::Busy) return state_ == State::AtPrimaryPrompt;
  return showsPrompt() ? prompts_.mayBePrimary(getTail()) : lastPrompt_.kind != LastPrompt::Kind::Input;
}

bool ProgramStateMachine::atDeclaredPrompt() const {
  if (!atOwnPrompt()) return false;
  const bool isScrolledUp = state_ == State::Busy ? !showsPrompt() : lastPrompt_.isOpen && getTail().empty();
  return isScrolledUp ? lastPrompt_.kind == LastPrompt::Kind::DeclaredPrimary : prompts_.isOwn(getTail());
}

bool ProgramStateMachine::takesText() const { return state_ == State::AtInputPrompt && text::trim(getTail()).empty(); }

std::optional<std::string> ProgramStateMachine::findInputPrompt() const {
  const bool isPromptPending = getTail().empty() && (state_ == State::Busy || lastPrompt_.isOpen);
  return isPromptPending ? std::nullopt : prompts_.findInputPrompt(getTail());
}

bool ProgramStateMachine::tailIsPrompt(std::string_view tail) const {
  return text::trim(tail).empty() || prompts_.wasAnswered(tail) || endsLikePrompt(tail) || detector_.isWaiting();
}

}  // namespace keyline::dialogue
