// Which lines -g keeps out of the history.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "os/regex.h"

namespace keyline::history {

class ForgetPattern {
 public:
  // Undecided: nothing matched, but a search was given up as too costly.
  enum class Verdict { Keep, Forget, Undecided };

  // The pattern ignores case. The substitute, that of -m, ends a row as a line feed does. Throws as os::Regex does.
  explicit ForgetPattern(const std::string& pattern, std::optional<std::string> newlineSubstitute = {});

  // A text is forgotten if it matches as a whole, or any of its rows does.
  Verdict judge(std::string_view text) const;

 private:
  os::Regex pattern_;
  std::optional<std::string> newlineSubstitute_;
};

}  // namespace keyline::history
