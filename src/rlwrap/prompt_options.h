#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace keyline::rlwrap {

struct PromptOptions {
  std::optional<std::string> substitute;  // -S
  std::optional<std::string> colour;      // -p, as the whole escape sequence to put before the prompt
  bool stripColours = false;              // -A!
  std::optional<std::string> onlyCook;    // -O, a regular expression, without the leading '!'
  bool confident = false;                 // -O began with '!'
  std::chrono::milliseconds wait{40};     // -w, without its sign
  bool patient = false;                   // -w is negative
};

}  // namespace keyline::rlwrap
