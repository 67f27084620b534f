#pragma once

// The config file: "name = value" lines, first for all commands, then in [NAME] sections.

#include <string>
#include <string_view>
#include <vector>

#include "cli/choice.h"
#include "os/file.h"

namespace keyline::cli {

inline constexpr std::size_t kConfigLimit = os::kMegabyte;

struct Config {
  std::vector<Choice> choices;        // those that apply to the command, in the file's order
  std::vector<std::string> mistakes;  // "FILE:LINE: cause", from the whole file
};

// `file` only labels choices and mistakes.
Config parseConfig(const std::string& bytes, const std::string& file, std::string_view commandName);

}  // namespace keyline::cli
