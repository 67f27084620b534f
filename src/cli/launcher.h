#pragma once

// Programs that only start another, such as env and "uv run": where in their arguments that other's command starts.

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/script_arguments.h"

namespace keyline::cli {

struct LauncherSyntax {
  // As in a usage line, without the options: "run COMMAND", "DURATION COMMAND". Empty: it is no launcher.
  std::vector<std::string> usage;
  std::vector<std::string> clearing;  // these options start the command with an empty environment
  bool changesPath = false;           // the command may be another file than the one that keyline would find
  std::string inProcessInterpreter;   // it loads a script of this interpreter into its own process
};

struct Launched {
  std::size_t commandAt = 0;
  bool isCleared = false;
  std::vector<std::string> assignments = {};  // NAME=VALUE
};

// `arguments` are those after the launcher's name. Nothing if they hold no command, or one of `options.ofScript`.
std::optional<Launched> findLaunched(const LauncherSyntax& syntax, const ScriptArguments& options,
                                     std::span<const std::string> arguments);

}  // namespace keyline::cli
