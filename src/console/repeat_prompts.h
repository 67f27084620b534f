// The prompts at which a program repeats its last command for an empty line, as most debuggers do. An empty line of a
// multi-line input is skipped there. Only the prompt that would read the line can decide: in gdb's "python" block, the
// same line is data.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "os/regex.h"

namespace keyline::console {

class RepeatPrompts {
 public:
  // `patterns` are the values of --repeat-prompt, which must compile.
  explicit RepeatPrompts(const std::vector<std::string>& patterns = {}) : patterns_(patterns.begin(), patterns.end()) {}

  bool empty() const { return patterns_.empty(); }
  // `prompt` has no escape sequences. A question never matches, because an empty line selects its default answer.
  bool matches(std::string_view prompt) const;

 private:
  std::vector<os::Regex> patterns_;
};

}  // namespace keyline::console
