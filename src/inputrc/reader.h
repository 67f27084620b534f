// Applies an inputrc to a configuration. It does no I/O itself, and no line stops the rest from applying.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "editor/configuration.h"
#include "inputrc/destination.h"

namespace keyline::inputrc {

// What an inputrc can ask of the world.
struct Context {
  // For `$if NAME`: the wrapped command's name, or the one that a program gives itself.
  std::string application;
  // For `$if term=NAME`: $TERM.
  std::string terminal;
  // The file's bytes, in any encoding, or nothing if there is no such file. On any other failure it throws a
  // std::runtime_error whose message names the file and the cause.
  std::function<std::optional<std::string>(const std::string& path)> readFile;
  std::function<std::string(const std::string& path)> expandTilde;
  // For `$if version`.
  std::pair<Count, Count> version{8, 3};
  // For `$if NAME` too: what the wrapper calls a program that has a name of its own.
  std::string commandName{};
};

// Each entry is one line of the form "file:line: cause", safe to print.
struct Report {
  // Malformed lines and unreadable files, to be shown to the user.
  std::vector<std::string> warnings;
  // Lines that may be meant for another program or machine, and slips that GNU Readline takes in silence.
  std::vector<std::string> skipped;
};

// A file that does not exist changes nothing and is no error.
Report readInputrc(const std::string& path, const Context& context, editor::Configuration& configuration);
Report readInputrc(const std::string& path, const Context& context, editor::Configuration& configuration,
                   Destination& destination);

// Applies lines that come one by one, from no file. An $if stays open from one to the next. The arguments must outlive
// it.
using LineReader = std::function<Report(std::string_view line)>;
LineReader makeLineReader(const Context& context, editor::Configuration& configuration, Destination& destination);

}  // namespace keyline::inputrc
