#include "wrapper/cooked_output.h"

#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::wrapper {
bool CookedOutput::isWanted(const rlwrap::PromptOptions& options, const Filtering& filtering) {
  return rlwrap::PromptCooker::isWanted(options) || filtering.wants(rlwrap::Tag::Output) ||
         filtering.wants(rlwrap::Tag::Prompt);
}

CookedOutput::CookedOutput(const rlwrap::PromptOptions& options, console::Screen& screen, Filtering& filtering,
                           ProgramWatch& watch)
    : screen_(screen), filtering_(filtering), watch_(watch), cooker_(options, hooks()) {
  watch.setPromptCooker(cooker_);
  restartTimer();
}

rlwrap::PromptCooker::Hooks CookedOutput::hooks() {
  rlwrap::PromptCooker::Hooks hooks;
  hooks.show = [this](std::string_view bytes) {
    if (bytes.contains('\n')) beforePrompt_.clear();
    screen_.output(bytes, console::Screen::Typing::No);
  };
  hooks.erasePrompt = [this] { screen_.replacePrompt(beforePrompt_); };
  if (filtering_.wants(rlwrap::Tag::Output)) {
    hooks.filterOutput = [this](std::string_view bytes) { return filtering_.output(bytes); };
  }
  if (filtering_.wants(rlwrap::Tag::Prompt)) {
    hooks.filterPrompt = [this](std::string_view raw) {
      screen_.hide();
      return filtering_.prompt(raw);
    };
  }
  return hooks;
}

void CookedOutput::output(std::string_view bytes, console::Screen::Typing typing) {
  if (!watch_.editsLines()) return bypass(bytes, typing);
  const auto isKnown = [this] {
    const std::string tail = text::stripEscapes(cooker_.rawPrompt());
    return !tail.empty() && watch_.getStateMachine().prompts().wasAnswered(tail);
  };
  if (typing == console::Screen::Typing::No) {
    cooker_.letGo();
  } else if (!cooker_.keepsPrompt() && (isKnown() || (cooker_.rawPrompt().empty() && !screen_.promptText().empty()))) {
    cooker_.keepBelow();
  }
  // Even if the filter drops the line feed: answered prompts would pile up on the row.
  if (bytes.contains('\n')) beforePrompt_.clear();
  cooker_.output(bytes);
  // The program has drawn a prompt itself.
  if (cooker_.keepsPrompt() && isKnown()) cooker_.letGo();
  restartTimer();
}

bool CookedOutput::advance(os::Time now) {
  if (!os::expire(cookAt_, now) && !awaitsRead_) return false;
  cookNow();
  return true;
}

bool CookedOutput::isPrompt() {
  const std::string tail = text::stripEscapes(cooker_.rawPrompt());
  if (cooker_.keepsPrompt()) return dialogue::endsLikePrompt(tail);
  if (watch_.getStateMachine().tailIsPrompt(tail) || watch_.pollStateMachine().tailIsPrompt(tail)) return true;
  cookAt_ = watch_.nextCheck();
  awaitsRead_ = !cookAt_;
  return false;
}

void CookedOutput::cookNow() {
  awaitsRead_ = false;
  cookAt_.reset();
  if (!watch_.editsLines()) {
    startPrompt();
    cookAt_.reset();
  } else if (cooker_.timeoutWanted() && (beforePrompt_.empty() || !cooker_.rawPrompt().empty())) {
    isPrompt() ? cooker_.cook() : cooker_.release();
    watch_.invalidate();
  }
}

void CookedOutput::bypass(std::string_view bytes, console::Screen::Typing typing) {
  cooker_.startPrompt();
  screen_.output(bytes, typing);
  startPrompt();
}

void CookedOutput::startPrompt() {
  cooker_.startPrompt();
  // A pager's last escape sequences are not to be sent again.
  beforePrompt_ = screen_.promptText().empty() ? "" : screen_.promptBytes();
  restartTimer();
}

void CookedOutput::restartTimer() {
  awaitsRead_ = false;
  const auto wait = cooker_.timeoutWanted();
  cookAt_ = wait ? os::Deadline(watch_.now() + *wait) : std::nullopt;
}

}  // namespace keyline::wrapper
