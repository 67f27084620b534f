#include "cli/launcher.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"

namespace keyline::cli {
namespace {

constexpr std::string_view kAssignments = "NAME=VALUE";
constexpr std::string_view kCommand = "COMMAND";

bool isPlaceholder(const std::string& word) { return word.front() >= 'A' && word.front() <= 'Z'; }

}  // namespace

std::optional<Launched> findLaunched(const LauncherSyntax& syntax, const ScriptArguments& options,
                                     std::span<const std::string> arguments) {
  Launched launched;
  auto expected = syntax.usage.begin();
  bool hasOptions = true;
  bool isValue = false;
  for (; launched.commandAt < arguments.size() && expected != syntax.usage.end(); ++launched.commandAt) {
    const std::string& argument = arguments[launched.commandAt];
    if (isValue) {
      isValue = false;
    } else if (hasOptions && argument == "--") {
      hasOptions = false;
    } else if (hasOptions && argument.starts_with('-')) {
      for (const std::string& part : takenApart(options, argument)) {
        if (std::exchange(isValue, false)) continue;
        if (std::ranges::contains(options.ofScript, part.substr(0, part.find('=')))) return std::nullopt;
        if (std::ranges::contains(syntax.clearing, part)) launched.isCleared = true;
        isValue = std::ranges::contains(options.withValue, part);
      }
    } else if (*expected == kAssignments && argument.contains('=')) {
      launched.assignments.push_back(argument);
    } else if (*expected == kAssignments || *expected == kCommand) {
      return launched;
    } else if (isPlaceholder(*expected) || *expected == argument) {
      ++expected;
    } else {
      break;
    }
  }
  return std::nullopt;
}

}  // namespace keyline::cli
