#pragma once

// The one list of options. The command line, the config file and --help are driven by it, and tests keep the man
// page and the shell completions in step with it.

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cli/options.h"

namespace keyline::cli {

enum class Argument {
  None,
  Required,
  File,      // required, and a path
  Optional,  // counts only when attached
};

enum class Repeat {
  LastWins,
  Adds,
  Exclusive,  // chooses what keyline does: not for config files, and without an opposite
};

// An abbreviation that is unique among rlwrap's options keeps its meaning beside keyline's own.
enum class Heritage { Rlwrap, Keyline };

struct OptionSpec {
  char letter;  // 0: none
  std::string_view name;
  Argument argument;
  std::string_view valueName;
  std::string_view summary;
  void (*apply)(Options&, const std::string& value);  // throws BadValue; an absent value is empty
  Heritage heritage = Heritage::Rlwrap;
  Repeat repeat = Repeat::LastWins;

  bool needsValue() const { return argument == Argument::Required || argument == Argument::File; }

  // The name that takes the option back: "no-balanced" for "balanced", "warnings" for "no-warnings".
  std::optional<std::string> opposite() const;
};

struct OptionGroup {
  std::string_view title;
  std::span<const OptionSpec> options;
};

std::span<const OptionGroup> optionGroups();
std::vector<const OptionSpec*> allOptions();

struct NamedOption {
  const OptionSpec* spec;
  bool off;  // named by its opposite
};

std::optional<NamedOption> findOption(std::string_view exactName);
const OptionSpec* findOption(char letter);

// The valid name that takes the fewest edits to reach.
std::string_view nearestOptionName(std::string_view name, std::span<const std::string_view> otherNames = {});

}  // namespace keyline::cli
