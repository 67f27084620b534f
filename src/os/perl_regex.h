// Perl's regular expressions, searched a stretch at a time and with a limit on the effort.
//
// Case is ignored, and ^ and $ hold at each row. The text may be any bytes. \w and \b know the letters
// beyond ASCII; a match under their ASCII definitions counts as well.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "os/regex.h"

namespace keyline::os {

class PerlRegex {
 public:
  struct Result {
    Regex::Finding finding = Regex::Finding::Absent;
    std::string_view match = {};
    // The first group that took part, else the match.
    std::string_view group = {};
  };

  // Throws os::Error, which names the pattern and the mistake.
  explicit PerlRegex(const std::string& pattern);

  // The first match that is not empty and starts between the two places, inclusive. It is cut off after 16 KB.
  Result find(std::string_view text, std::size_t firstStart, std::size_t lastStart) const;

 private:
  struct Compiled;
  std::shared_ptr<Compiled> compiled_;
};

// A pattern in Perl's syntax or in POSIX extended syntax, ignoring case. If it is valid in both, either may match.
class DualSyntaxRegex {
 public:
  // Throws os::Error, which names the pattern and the syntax error.
  explicit DualSyntaxRegex(const std::string& pattern);

  // A search that exceeds the match limit counts as a match.
  bool foundIn(std::string_view text) const;

 private:
  std::optional<Regex> posix_;
  std::optional<PerlRegex> perl_;
};

}  // namespace keyline::os
