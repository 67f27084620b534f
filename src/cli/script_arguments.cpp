#include "cli/script_arguments.h"

#include <algorithm>
#include <string_view>

namespace keyline::cli {

std::vector<std::string> takenApart(const ScriptArguments& known, const std::string& argument) {
  if (!known.areJoined || argument.size() <= 2 || argument.starts_with("--")) return {argument};
  std::vector<std::string> parts;
  for (std::size_t at = 1; at < argument.size(); ++at) {
    parts.push_back({argument.front(), argument[at]});
    if (std::ranges::contains(known.withValue, parts.back()) && at + 1 < argument.size()) {
      parts.push_back(argument.substr(at + 1));
      break;
    }
  }
  return parts;
}

std::optional<std::string> findScript(const ScriptArguments& known, std::span<const std::string> arguments) {
  const bool takesFile = std::ranges::contains(known.ofScript, "FILE");
  std::optional<std::string> code;
  // The remaining words, last first.
  std::vector<std::string> words(arguments.rbegin(), arguments.rend());
  const auto isOption = [](const std::string& word) { return word.starts_with('-') || word.starts_with('+'); };
  const auto takeWord = [&] {
    std::string word = words.empty() ? "" : std::move(words.back());
    if (!words.empty()) words.pop_back();
    return word;
  };
  while (!words.empty()) {
    const std::string argument = takeWord();
    if (!isOption(argument)) {
      const auto isSuffix = [&](const std::string& suffix) { return argument.ends_with(suffix); };
      if (takesFile && std::ranges::none_of(known.preloadedSuffixes, isSuffix)) return code.value_or(argument);
      continue;
    }
    const std::vector<std::string> parts = takenApart(known, argument);
    for (auto part = parts.begin(); part != parts.end(); ++part) {
      if (std::ranges::contains(known.ofPrompt, *part)) return std::nullopt;
      if (*part == "--") return code || !takesFile || words.empty() ? code : takeWord();
      const bool runsScript = std::ranges::contains(known.ofScript, *part);
      if (std::ranges::contains(known.withValue, *part)) {
        // The interpreter's options go on: "lua -e CODE -i" has a prompt.
        std::string value = part + 1 != parts.end() ? *++part : takeWord();
        if (runsScript) code = std::move(value);
      } else if (runsScript) {
        // Python takes an attached value, as in -mpdb; a shell takes the next word, as in -ce CODE.
        const bool isAttached = part + 1 != parts.end() && (words.empty() || parts.end() - part > 2);
        return isAttached ? argument.substr(part - parts.begin() + 2) : takeWord();
      }
    }
  }
  return code;
}

bool containsOption(const ScriptArguments& known, std::span<const std::string> arguments,
                    const std::vector<std::string>& options) {
  for (const std::string& argument : arguments) {
    if (argument == "--") break;
    if (!argument.starts_with('-')) continue;
    for (const std::string& part : takenApart(known, argument)) {
      if (std::ranges::contains(options, part.substr(0, part.find('=')))) return true;
    }
  }
  return false;
}

}  // namespace keyline::cli
