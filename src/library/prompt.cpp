#include "library/prompt.h"

#include "library/conversions.h"
#include "library/memory.h"
#include "library/state.h"
#include "text/unicode.h"

char* rl_prompt = nullptr;
char* rl_display_prompt = nullptr;
int rl_visible_prompt_length = 0;

namespace keyline::library {
namespace {

std::string withoutMarks(std::string_view prompt) {
  std::string plain(prompt);
  std::erase_if(plain, [](char byte) { return byte == RL_PROMPT_START_IGNORE || byte == RL_PROMPT_END_IGNORE; });
  return plain;
}

Columns widthOfLastRow(std::string_view prompt) {
  std::string visible;
  bool ignored = false;
  for (const char byte : prompt.substr(prompt.rfind('\n') + 1)) {
    if (byte == RL_PROMPT_START_IGNORE || byte == RL_PROMPT_END_IGNORE) {
      ignored = byte == RL_PROMPT_START_IGNORE;
    } else if (!ignored) {
      visible += byte;
    }
  }
  return text::widthOf(visible);
}

}  // namespace

std::string promptToShow() {
  const auto& prompts = lasting().prompts;
  const bool isOwn = rl_display_prompt == rl_prompt || rl_display_prompt == prompts.replacement.data();
  return isOwn ? prompts.expanded : withoutMarks(viewOf(rl_display_prompt));
}

void publishPromptReplacement(const std::optional<std::string>& replacement) {
  std::string& shown = lasting().prompts.replacement;
  if (rl_display_prompt == shown.data()) rl_display_prompt = rl_prompt;
  if (replacement) rl_display_prompt = (shown = *replacement).data();
}

}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_set_prompt(const char* prompt) {
  // The new one may be the old one.
  std::free(std::exchange(rl_prompt, prompt != nullptr ? allocatedCopy(prompt) : nullptr));
  rl_display_prompt = rl_prompt != nullptr ? rl_prompt : unqualified("");
  rl_visible_prompt_length = rl_expand_prompt(rl_prompt);
  return 0;
}

int rl_expand_prompt(char* prompt) {
  lasting().prompts.expanded = withoutMarks(viewOf(prompt));
  return toInt(widthOfLastRow(viewOf(prompt)).count());
}

void rl_save_prompt() {
  auto& prompts = lasting().prompts;
  prompts.saved = std::exchange(prompts.expanded, "");
}

void rl_restore_prompt() {
  auto& prompts = lasting().prompts;
  if (prompts.saved) prompts.expanded = *std::exchange(prompts.saved, std::nullopt);
}
