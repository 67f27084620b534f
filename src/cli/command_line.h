#pragma once

#include <string>
#include <vector>

#include "cli/choice.h"

namespace keyline::cli {

struct CommandLine {
  std::vector<Choice> choices;
  std::vector<std::string> command;
};

// Reads the words after the program's name as getopt_long would, up to the first that is no option.
// Throws UsageError.
CommandLine parseCommandLine(const std::vector<std::string>& words);

}  // namespace keyline::cli
