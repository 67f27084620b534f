#include "console/repeat_prompts.h"

#include <algorithm>

#include "text/ascii.h"
#include "text/question.h"

namespace keyline::console {

bool RepeatPrompts::matches(std::string_view prompt) const {
  return !text::isQuestion(prompt) && std::ranges::any_of(patterns_, [&](const os::Regex& pattern) {
    return pattern.search(text::trimRight(prompt)) == os::Regex::Finding::Found;
  });
}

}  // namespace keyline::console
