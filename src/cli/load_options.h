#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "cli/options.h"

namespace keyline::cli {

// A wrong command line. what() is one printable line that names the option; the exit status is kUsageStatus.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline constexpr int kUsageStatus = 2;

// `arguments` is the whole of argv, the program's own name first. Reads the environment and the config files.
// Throws UsageError; a mistake in a config file only adds to Options::warnings.
Options loadOptions(const std::vector<std::string>& arguments);

// Whether the file of that other program, such as a script's interpreter, asks for the library.
bool isNamedForLibrary(const std::string& name, const Options& options);

// Whether the program file for `name` says `shim`.
bool isNamedShim(const std::string& name, const Options& options);

// The environment variable `name` as the launchers leave it. An empty one counts as unset.
std::optional<std::string> getProgramVariable(const std::string& name, const Launch& launch);

}  // namespace keyline::cli
