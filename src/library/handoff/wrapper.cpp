#include "library/handoff/wrapper.h"

#include "console/screen.h"
#include "library/client_io.h"
#include "library/conversions.h"
#include "library/handoff/arrival.h"
#include "os/tty.h"
#include "text/escapes.h"

namespace keyline::library {
namespace {

// The last row of the prompt, as it reads.
std::string presentPrompt() {
  std::string prompt(viewOf(rl_prompt));
  std::erase_if(prompt, [](char byte) { return byte == RL_PROMPT_START_IGNORE || byte == RL_PROMPT_END_IGNORE; });
  return text::stripEscapes(prompt.substr(prompt.rfind('\n') + 1));
}

}  // namespace

void Wrapper::receive() {
  const std::optional<std::string> encoded = readHandoff();
  if (!encoded) return;
  isThere_ = true;
  handoff_ = console::decodeHandoff(*encoded);
  prompts_ = dialogue::PromptClassifier(handoff_.prompts);
  repeatPrompts_ = console::RepeatPrompts(handoff_.repeatPrompts);
}

console::SetupOptions Wrapper::setupOptions() const {
  console::SetupOptions options = handoff_.setup;
  if (!isThere_) return options;
  // The program decides when the inputrc is read.
  options.inputrc.clear();
  options.drawnExtras = options.drawnExtras && !console::TerminalTraits::fromEnvironment().dumb;
  options.language.applies = [this] { return mayHoldText(); };
  options.completion.takesText = [this] { return !isAtOwnPrompt(); };
  if (handoff_.prompts.isInterpreter)
    options.findInputPrompt = [this] { return prompts_.findReadlineInputPrompt(presentPrompt()); };
  if (options.multiLine) options.multiLine->atOwnPrompt = [this] { return mayHoldText(); };
  return options;
}

// A program may point its streams elsewhere at any time, so this is asked anew.
bool Wrapper::isReachedBy(int descriptor) const { return isThere_ && os::namesTerminal(handoff_.pty, descriptor); }

void Wrapper::writeAfterStream(int descriptor, std::string_view bytes) {
  const int error = errno;
  std::fflush(outputStream());
  os::writeAll(descriptor, bytes);
  errno = error;
}

void Wrapper::tell(const console::Notice& notice) const {
  for (const int descriptor : {fileno(outputStream()), inputDescriptor()}) {
    if (isReachedBy(descriptor)) return writeAfterStream(descriptor, encode(notice, handoff_.noticeToken));
  }
}

void Wrapper::beginLine() {
  isOnItsTerminal_ = isReachedBy(inputDescriptor());
  isAtSecretPrompt_ = isThere_ && prompts_.classify(presentPrompt(), previousAnswer_) == dialogue::PromptKind::Secret;
}

void Wrapper::endLine() {
  using Answer = dialogue::PromptClassifier::Answer;
  previousAnswer_ = isAtSecretPrompt_ ? Answer::Secret : Answer::Ordinary;
  if (isThere_) prompts_.recordAnswer(presentPrompt(), previousAnswer_, viewOf(rl_line_buffer));
}

bool Wrapper::mayBeAtSecretPrompt() const {
  const std::string prompt = presentPrompt();
  return !prompts_.isDeclared(prompt) && (isAtSecretPrompt_ || !prompts_.isPrimary(prompt));
}

bool Wrapper::mayHandOverRows() const {
  return handoff_.setup.multiLine && isOnItsTerminal_ && !isAtSecretPrompt_ &&
         (isAtOwnPrompt() || !dialogue::isQuestion(presentPrompt()));
}

bool Wrapper::isAtRepeatPrompt() const { return !repeatPrompts_.empty() && repeatPrompts_.matches(presentPrompt()); }

bool Wrapper::isAtDeclaredInputPrompt() const {
  return handoff_.prompts.readsOnlyStatements && prompts_.findReadlineInputPrompt(presentPrompt());
}

bool Wrapper::mayHoldText() const { return isOnItsTerminal_ && !clientDraws() && isAtOwnPrompt(); }

bool Wrapper::wantsPastesMarked() const {
  if (!clientSetsPasteMode_ || !handoff_.setup.multiLine) return false;
  if (isOnItsTerminal_ && !clientDraws() && isAtRepeatPrompt()) return true;
  return !handoff_.setup.language.file.empty() && mayHoldText();
}

bool Wrapper::isAtOwnPrompt() const {
  return prompts_.classify(presentPrompt(), previousAnswer_) == dialogue::PromptKind::Primary;
}

}  // namespace keyline::library
