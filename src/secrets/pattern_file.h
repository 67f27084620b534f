// The syntax of a file of patterns. docs/secrets.md describes it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace keyline::secrets {

struct PatternFile {
  struct Pattern {
    // "FILE:LINE".
    std::string origin;
    // With the defined names replaced. It has not been compiled.
    std::string regex;
    // It is tried only near these; with none, everywhere.
    std::vector<std::string> words;
    // From `when`: no secret itself, but what must match at the word for the later patterns of its `near` to be tried.
    bool isCondition = false;
    bool hasCondition = false;
  };

  std::vector<Pattern> patterns;
  // Each starts with "FILE:LINE: ".
  std::vector<std::string> mistakes;
};

PatternFile parsePatternFile(const std::string& name, std::string bytes);

}  // namespace keyline::secrets
