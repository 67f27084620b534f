#include "console/console.h"

#include "console/bell.h"
#include "console/messages.h"
#include "os/environment.h"
#include "text/ascii.h"
#include "timeouts.h"

namespace keyline::console {
namespace {

// A container's terminal may report no size, and then the environment may know it.
Count dimension(Count reported, const std::string& variable) {
  constexpr Count kLargest = 9999;
  if (reported > 0) return reported;
  const Count stated = text::parseInteger(os::environmentVariable(variable).value_or("")).value_or(0);
  return stated > 0 && stated <= kLargest ? stated : 0;
}

text::ScreenSize screenSizeOf(const winsize& size) {
  return {Columns(dimension(size.ws_col, "COLUMNS")), dimension(size.ws_row, "LINES")};
}

}  // namespace

Console::Console(int device, Warnings warnings)
    : warnings_(warnings),
      traits_(TerminalTraits::fromEnvironment()),
      terminal_(device),
      screen_(screenSizeOf(terminal_.size()), traits_) {}

void Console::warn(std::string_view message) {
  if (warnings_ == Warnings::Suppressed) return;
  if (terminal_.taken()) {
    screen_.notice(ownMessage(message));
  } else {
    complain(message);
  }
}

void Console::ringBell(bool visible) {
  if (!bellFlashes(visible, dumb())) {
    // A bell would end a title or another string that the program has begun.
    if (!screen_.midSequence()) screen_.pending() += kBeep;
  } else if (!flashUntil_) {
    screen_.pending() += kFlashOn;
    flashUntil_ = os::Clock::now() + timeouts::kFlash;
  }
}

void Console::endFlash() {
  screen_.pending() += kFlashOff;
  flashUntil_.reset();
}

void Console::followTerminalSize() { screen_.resize(screenSizeOf(terminal_.size())); }

void Console::awaitEcho(os::Time now) { echoAwaitedUntil_ = now + timeouts::kEcho; }

void Console::noteOutput(os::Time now) {
  lastOutput_ = now;
  echoAwaitedUntil_.reset();
  const TerminalNews news = screen_.takeNews();
  if (news.bracketedPasteSet) terminal_.pasteModeWasSet(screen_.programWantsBracketedPaste());
  if (news.keypadSet) terminal_.keypadWasSet();
  if (news.asked) programsLastQuery_ = now;
}

bool Console::canDraw(os::Time now) {
  os::expire(echoAwaitedUntil_, now);
  sequenceAwaitedUntil_.reset();
  if (!terminal_.taken() || terminal_.behind() || echoAwaitedUntil_) return false;
  if (now >= lastOutput_ + timeouts::kRestOfSequence || !screen_.midSequence()) return true;
  sequenceAwaitedUntil_ = lastOutput_ + timeouts::kRestOfSequence;
  return false;
}

void Console::setKeyModes(terminal::KeyModes wanted) {
  if (screen_.programSetKeypad()) wanted.applicationKeypad = false;
  if (!dumb()) terminal_.setKeyModes(wanted, screen_.pending());
}

bool Console::show(const text::View& view, os::Time now) {
  // The answers to the program's queries could not be told from ours.
  if (now >= programsLastQuery_ + timeouts::kAnswer && screen_.askForCursor(view)) {
    ++openQuestions_;
    lastQuestion_ = now;
    if (screen_.needsCursor()) cursorAwaitedUntil_ = now + timeouts::kAnswer;
  }
  os::expire(cursorAwaitedUntil_, now);
  if (cursorAwaitedUntil_ && screen_.needsCursor()) return false;
  screen_.show(view);
  return true;
}

SplitInput Console::sortInput(std::string_view input, Editing editing, os::Time now) {
  if (now > lastQuestion_ + timeouts::kLatestAnswer) openQuestions_ = 0;
  const bool programAsked = screen_.programAskedTerminal() || now < programsLastQuery_ + timeouts::kLatestAnswer;
  const bool forProgram = programAsked && editing == Editing::Yes;
  const std::string bytes = std::exchange(undecidedReply_, "").append(input);
  replyAwaitedUntil_.reset();
  if (input.empty() || (!forProgram && openQuestions_ == 0)) return {.keys = bytes};
  SplitInput split = splitReplies(bytes);
  while (openQuestions_ > 0) {
    const std::optional<Columns> column = takeCursorReport(split.replies);
    if (!column) break;
    if (--openQuestions_ > 0) continue;
    screen_.cursorWasAt(*column);
    cursorAwaitedUntil_.reset();
  }
  if (!forProgram) split.keys += std::exchange(split.replies, "");
  undecidedReply_ = std::exchange(split.undecided, "");
  if (!undecidedReply_.empty()) replyAwaitedUntil_ = now + timeouts::kRestOfReply;
  return split;
}

// An answer that is on its way would reach the shell. Bytes are read one by one, as those after it are the shell's.
void Console::swallowAnswers() {
  const os::Time until = lastQuestion_ + timeouts::kAnswer;
  while (openQuestions_ > 0 && terminal_.taken() && terminal_.inForeground() && os::Clock::now() < until &&
         os::waitReadable(terminal_.keyboard(), until)) {
    char byte = 0;
    if (terminal_.read({&byte, 1}).size == 0) break;
    sortInput({&byte, 1}, Editing::No, os::Clock::now());
  }
  openQuestions_ = 0;
}

void Console::present(os::Time now) {
  os::expire(echoAwaitedUntil_, now);
  os::expire(sequenceAwaitedUntil_, now);
  os::expire(cursorAwaitedUntil_, now);
  if (os::expire(flashUntil_, now)) endFlash();
  if (!echoAwaitedUntil_) presentNow();
}

void Console::presentNow() {
  terminal_.write(screen_.pending());
  screen_.pending().clear();
}

void Console::release() {
  screen_.hide();
  if (flashUntil_) endFlash();
  presentNow();
  swallowAnswers();
  terminal_.release();
}

}  // namespace keyline::console
