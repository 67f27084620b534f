#include "cli/config_file.h"

#include <algorithm>

#include "cli/config_syntax.h"
#include "cli/values.h"
#include "text/ascii.h"

namespace keyline::cli {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

// "lua*" stands for lua, lua5.4 and lua-5.1, but not for luac.
bool namesCommand(std::string_view name, std::string_view commandName) {
  if (name == commandName) return true;
  if (!name.ends_with('*') || !commandName.starts_with(name.substr(0, name.size() - 1))) return false;
  return commandName.find_first_not_of("0123456789.-", name.size() - 1) == kNowhere;
}

bool sectionNames(std::string_view line, std::string_view commandName) {
  const std::size_t close = line.find(']', 2);  // from 2: a name is never empty
  if (close == kNowhere || !isNothingButComment(line.substr(close + 1))) {
    throw BadValue(line, "is not of the form [NAME]; its section is skipped");
  }
  const auto names = text::splitWords(line.substr(1, close - 1), ",");
  return std::any_of(names.begin(), names.end(), [&](auto name) {
    return text::trim(name) == commandName ||
           std::ranges::any_of(text::splitWords(name), [&](auto word) { return namesCommand(word, commandName); });
  });
}

}  // namespace

Config parseConfig(const std::string& bytes, const std::string& file, std::string_view commandName) {
  Config config;
  ConfigLines lines(bytes, file, config.mistakes);
  bool applies = true;
  while (const std::optional<std::string_view> line = lines.next()) {
    try {
      if (line->front() == '[') {
        applies = false;  // stays so if the header is broken
        applies = sectionNames(*line, commandName);
        continue;
      }
      Choice choice = choiceOf(readEntry(*line));
      if (!applies) continue;
      choice.origin = lines.origin();
      config.choices.push_back(std::move(choice));
    } catch (const BadValue& mistake) {
      lines.complain(mistake.what());
    }
  }
  return config;
}

}  // namespace keyline::cli
