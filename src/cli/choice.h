#pragma once

#include <optional>
#include <string>

#include "cli/option_table.h"

namespace keyline::cli {

inline constexpr const char* kCommandLine = "command line";

// One use of an option, wherever it was given. Its value has not been checked yet.
struct Choice {
  NamedOption option;
  std::optional<std::string> value;
  std::string origin;
};

}  // namespace keyline::cli
