// Gives the pty's echo of a row the colours that the row had in the editor. Pure.
#pragma once

#include <string>
#include <string_view>

#include "text/echo_matcher.h"
#include "text/view.h"

namespace keyline::console {

class EchoColours {
 public:
  // The row is what comes next in the output. Its spans are in order, and do not overlap.
  void expect(text::StyledLine row);
  bool isExpected() const { return matcher_.isActive(); }
  void giveUp() { matcher_.cancel(); }

  // The same bytes with attribute sequences between them, as long as they are exactly the row's. Nothing is held back,
  // and `pen`, the program's own attributes, is in force at the end.
  std::string pass(std::string_view output, std::string_view pen);

 private:
  text::StyledLine row_;
  text::EchoMatcher matcher_{text::EchoMatcher::Mode::Anchored};
};

}  // namespace keyline::console
