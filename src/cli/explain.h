#pragma once

#include <string>

#include "cli/options.h"

namespace keyline::cli {

// What only other parts can find out.
struct Findings {
  std::vector<std::string> inputrcRemarks = {};
  std::vector<std::string> languageMistakes = {};
  // Its path, or why it is not used.
  std::string library = "none";
  std::vector<std::string> patternMistakes = {};
  // Who will edit the lines, and what to try if that is not keyline.
  std::string editing = {};
  std::string advice = {};
  bool usesLibrary = false;
  bool hasEditor = false;
};

// The output of --explain: the files that a run would use, and each option in force with its origin.
std::string explain(const Options& options, const Findings& findings = {});

}  // namespace keyline::cli
