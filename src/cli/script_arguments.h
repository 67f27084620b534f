#pragma once

// Whether an interpreter's arguments make it run a script, and so show no prompt of its own.

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace keyline::cli {

struct ScriptArguments {
  std::vector<std::string> ofScript;           // options, and FILE for the first argument that is none
  std::vector<std::string> ofPrompt;           // before the script, these bring the prompt after all
  std::vector<std::string> withValue;          // the next argument belongs to these
  std::vector<std::string> preloadedSuffixes;  // a file with one of these is loaded, and is no script
  bool areJoined = false;                      // -ic is -i -c, and -Wall is -W all
};

// The options in one argument, and after them a value that is attached.
std::vector<std::string> takenApart(const ScriptArguments& known, const std::string& argument);

// The script's file, module or code; empty if it is not among `arguments`, which are those after the program's name.
// No value if the interpreter shows its prompt.
std::optional<std::string> findScript(const ScriptArguments& known, std::span<const std::string> arguments);

// Whether one of `options` occurs in `arguments`: alone, joined with others, or as --name=value.
bool containsOption(const ScriptArguments& known, std::span<const std::string> arguments,
                    const std::vector<std::string>& options);

}  // namespace keyline::cli
