// Any bytes as a config file and as a program file, and their lines as a command line.

#include <cstdint>
#include <cstdlib>

#include "cli/command_line.h"
#include "cli/config_file.h"
#include "cli/load_options.h"
#include "cli/program_file.h"
#include "cli/values.h"
#include "text/ascii.h"

namespace keyline::cli {
namespace {

void requireOneSafeLine(std::string_view message) {
  if (message.empty() || message.find_first_of("\n\x1b") != std::string_view::npos) std::abort();
}

void applyAll(const std::vector<Choice>& choices) {
  Options options;
  options.command = {"sh", "-i"};
  for (const Choice& choice : choices) {
    // The C library takes time and memory without bound for nested repetitions, and is not what is tested here.
    if (choice.option.off || choice.option.spec->valueName == "REGEX") continue;
    try {
      choice.option.spec->apply(options, choice.value.value_or(""));
    } catch (const BadValue& mistake) {
      requireOneSafeLine(mistake.what());
    }
  }
}

void readBothWays(const std::string& bytes) {
  const Config config = parseConfig(bytes, "config", "sh");
  for (const std::string& mistake : config.mistakes) requireOneSafeLine(mistake);
  applyAll(config.choices);

  ProgramDescription program;
  parseProgram(bytes, "sh.program", {}, program);
  for (const std::string& mistake : program.config.mistakes) requireOneSafeLine(mistake);
  applyAll(program.config.choices);
  findScript(program.script, program.names);

  if (bytes.contains('\0')) return;  // no argument can hold one
  const auto words = text::splitLines(bytes);
  try {
    applyAll(parseCommandLine({words.begin(), words.end()}).choices);
  } catch (const UsageError& mistake) {
    requireOneSafeLine(mistake.what());
  }
}

}  // namespace
}  // namespace keyline::cli

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  keyline::cli::readBothWays(std::string(data, data + size));
  return 0;
}
