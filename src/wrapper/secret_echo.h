// Keeps the echo of a secret out of the log and away from filters.
#pragma once

#include <string>
#include <string_view>

#include "text/echo_matcher.h"

namespace keyline::wrapper {

// With echo on, a secret comes back among the program's output. That part is for the screen alone.
class SecretEcho {
 public:
  void expect(std::string_view secret);
  void giveUp() { isExpected_ = false; }
  // The start of the output that may hold the secret: all up to the line feed after it.
  std::string_view privatePart(std::string_view output);

 private:
  bool isExpected_ = false;
  text::EchoMatcher suffix_{text::EchoMatcher::Mode::First};
};

}  // namespace keyline::wrapper
