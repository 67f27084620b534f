// The client's messages, which stand in for the prompt.
#include <cstdarg>

#include "library/redisplay.h"
#include "library/session.h"

namespace keyline::library {
namespace {

void showPromptNow(char* prompt) {
  const Handover handover;
  rl_display_prompt = prompt;
  noteChange();
  catchUp();
}

}  // namespace
}  // namespace keyline::library

using namespace keyline::library;

int rl_message(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char* text = nullptr;
  const int size = vasprintf(&text, format, arguments);
  va_end(arguments);
  if (size < 0) return 0;
  std::string& message = lasting().prompts.message = text;
  std::free(text);
  showPromptNow(message.data());
  return 0;
}

int rl_clear_message() {
  showPromptNow(rl_prompt);
  return 0;
}
