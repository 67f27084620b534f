#include "library/editrc.h"

#include <regex.h>

#include <algorithm>
#include <exception>
#include <optional>
#include <string>
#include <string_view>

#include "console/editor_setup.h"
#include "library/session.h"
#include "os/environment.h"
#include "text/ascii.h"

namespace keyline::library {
namespace {

// Empty if the file is missing or unreadable, which libedit does not report either.
std::string readEditrc() {
  const std::optional<std::string> home = os::environmentVariable("HOME");
  const std::string path = os::environmentVariable("EDITRC").value_or(home ? *home + "/.editrc" : "");
  try {
    return console::readIfPresent(path).value_or("");
  } catch (const std::exception&) {
    return "";
  }
}

// `pattern` is the PROGRAM of "PROGRAM:command": a substring of the name, or a basic regular expression.
bool matchesProgramName(const std::string& pattern) {
  const std::string name(viewOf(rl_readline_name));
  if (name.contains(pattern)) return !pattern.empty();
  regex_t regex;
  if (regcomp(&regex, pattern.c_str(), REG_NOSUB) != 0) return false;
  const bool matches = regexec(&regex, name.c_str(), 0, nullptr, 0) == 0;
  regfree(&regex);
  return matches;
}

// Returns the value of editing-mode that `line` selects, or null.
const char* parseEditingMode(std::string_view line) {
  const auto words = text::splitWords(line);
  if (words.empty() || words.front().starts_with('#')) return nullptr;
  std::string_view command = words.front();
  if (const std::size_t colon = command.find(':'); colon != std::string_view::npos) {
    if (!matchesProgramName(std::string(command.substr(0, colon)))) return nullptr;
    command.remove_prefix(colon + 1);
  }
  if (command != "bind") return nullptr;
  const auto option = std::find_if(words.begin() + 1, words.end(), [](std::string_view word) {
    return word == "-v" || word == "-e" || !word.starts_with('-');
  });
  if (option == words.end() || !option->starts_with('-')) return nullptr;
  return *option == "-v" ? "vi" : "emacs";
}

}  // namespace

void applyEditrcMode() {
  const std::string content = readEditrc() + '\n';
  for (const std::string_view line : text::splitLines(content)) {
    if (const char* mode = parseEditingMode(line)) rl_variable_bind("editing-mode", mode);
  }
}

}  // namespace keyline::library
