#include "wrapper/program_watch.h"

#include <algorithm>
#include <utility>

#include "os/process.h"
#include "text/escapes.h"
#include "timeouts.h"
#include "wrapper/editor_options.h"

namespace keyline::wrapper {

ProgramWatch::ProgramWatch(const cli::Options& options, child::Port& program, dialogue::PendingLineQueue& pendingLines,
                           console::Screen& screen, os::Time now)
    : options_(options.editing),
      hasLanguage_(!options.language.file.empty()),
      program_(program),
      pendingLines_(pendingLines),
      screen_(screen),
      stateMachine_(pendingLines, getPromptSettings(options), now),
      now_(now) {
  screen.setKnownPrompts([this](std::string_view tail) { return stateMachine_.prompts().wasAnswered(tail); });
}

void ProgramWatch::beginTurn(os::Time now) {
  now_ = now;
  isObserved_ = isOutdated_ = false;
}

void ProgramWatch::noteOutput(std::string_view bytes) {
  stateMachine_.recordOutput(bytes, now_);
  isOwnReader_.reset();
  invalidate();
}

void ProgramWatch::noteFreshEntry() {
  if (pendingLines_.hasUnclassifiedLines()) pollStateMachine();
  getStateMachine().recordFreshEntry();
  isOutdated_ = isObserved_;
}

void ProgramWatch::noteKeysSent() {
  stateMachine_.recordKeysSent();
  if (programEditor_ != ProgramEditor::Library && !program_.mode().canonical()) programEditor_ = ProgramEditor::Own;
}

bool ProgramWatch::editsLines() const {
  if (program_.mode().canonical()) return true;
  return options_.always && !(options_.notForChildren && program_.waitsForChild());
}

std::string ProgramWatch::tail() const {
  if (cooker_ == nullptr || !editsLines()) return screen_.promptText();
  const std::string raw = text::stripEscapes(cooker_->rawPrompt());
  return raw.substr(raw.rfind('\r') + 1);
}

dialogue::ProgramStateMachine& ProgramWatch::getStateMachine() {
  const os::TtyMode& mode = program_.mode();
  if (seenMode_ == mode) return stateMachine_;
  seenMode_ = mode;
  std::string shown = screen_.promptText();
  stateMachine_.recordAppearance({.readsKeys = !editsLines(),
                                  .hidesInput = mode.canonical() && !mode.echoes() && !options_.alwaysEcho,
                                  .echoesItself = !mode.canonical() && !mode.echoes(),
                                  .tail = cooker_ != nullptr ? tail() : shown,
                                  .shownTail = shown,
                                  .rowBefore = screen_.previousLine()});
  return stateMachine_;
}

dialogue::Activity ProgramWatch::activity() {
  using dialogue::Activity;
  // Rows that are still to go depend on what else the program was doing before them.
  const bool hasRows = pendingLines_.hasQueued() && pendingLines_.next().entry->turn != dialogue::Turn::Now;
  const bool isDue = hasRows && now_ >= lastSurvey_ + timeouts::kSurveyInterval;
  if (!isDue && getStateMachine().isContentWithListening() && program_.blockedInRead()) return Activity::Listening;
  lastSurvey_ = now_;
  const os::JobSurvey job = program_.survey();
  // After the survey: a reader that has just been given a line still holds the terminal, but it runs.
  if (job.pollsTerminal || program_.blockedInRead()) {
    if (job.awaitsMore) return Activity::Listening;
    if (!job.runs && !job.naps) return Activity::Waiting;
    return job.listener != 0 ? Activity::Attending : Activity::Listening;
  }
  if (job.runs) return Activity::Running;
  return job.hidden ? Activity::Unseen : Activity::Sleeping;
}

dialogue::ProgramStateMachine& ProgramWatch::pollStateMachine() {
  if (std::exchange(isObserved_, true)) return getStateMachine();
  const bool hasUnclassifiedLines = pendingLines_.hasUnclassifiedLines();
  dialogue::ProcessSnapshot snapshot;
  if (hasUnclassifiedLines) snapshot.earlierSettingsChange = program_.takeSettingsChange();
  snapshot.unreadInput = Bytes(program_.unreadInput());
  if (snapshot.unreadInput == 0_bytes) snapshot.activity = activity();
  if (hasUnclassifiedLines) snapshot.laterSettingsChange = program_.takeSettingsChange();
  program_.refreshMode();
  snapshot.hasUnreadOutput = program_.hasUnreadOutput() || (hasUnclassifiedLines && program_.wasWriting());
  getStateMachine().recordSnapshot(snapshot, now_);
  return stateMachine_;
}

// A launcher may stand between, so the program is whoever has read at its first prompt.
bool ProgramWatch::isReadByProgramItself() {
  if (isOwnReader_) return *isOwnReader_;
  if (stateMachine_.state() == dialogue::State::Busy) return true;
  const pid_t listener = program_.survey().listener;
  const std::string reader = listener != 0 ? os::executableOf(listener) : "";
  if (ownReader_.empty()) ownReader_ = reader;
  return isOwnReader_.emplace(reader.empty() || reader == ownReader_);
}

bool ProgramWatch::languageApplies() {
  // Its own prompts are the library's.
  if (programEditor_ == ProgramEditor::Library) return false;
  if (getStateMachine().state() == dialogue::State::Busy) pollStateMachine();
  return (stateMachine_.prompts().acceptsAnyPrimaryPrompt() ? stateMachine_.atOwnPrompt()
                                                            : stateMachine_.atDeclaredPrompt()) &&
         isReadByProgramItself();
}

bool ProgramWatch::mayHoldEnter() {
  return options_.balanced || options_.terminator ? pollStateMachine().atOwnPrompt() : languageApplies();
}

// An interpreter that has never shown its prompt runs a script, which is a program of no known language.
bool ProgramWatch::takesText() {
  if (pollStateMachine().takesText()) return true;
  const bool isInteractive = stateMachine_.prompts().acceptsAnyPrimaryPrompt()
                                 ? stateMachine_.prompts().anyAnswered()
                                 : stateMachine_.prompts().anyOwnAnswered();
  return hasLanguage_ && isInteractive && !languageApplies();
}

std::optional<std::string> ProgramWatch::findInputPrompt() {
  // It reads its statements through the library.
  if (programEditor_ == ProgramEditor::Library && !options_.always) return dialogue::shapeOf(tail());
  if (getStateMachine().state() == dialogue::State::Busy) pollStateMachine();
  return stateMachine_.findInputPrompt();
}

bool ProgramWatch::isBetweenOwnReads() {
  return programEditor_ == ProgramEditor::Library && !options_.always && pollStateMachine().isAtWork();
}

child::Pace::Answer ProgramWatch::nextRow() {
  if (isOutdated_) return Answer::Wait;
  if (pollStateMachine().takesStream()) return Answer::Stream;
  return stateMachine_.takesRow() ? Answer::Go : Answer::Wait;
}

}  // namespace keyline::wrapper
