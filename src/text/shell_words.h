#pragma once

#include <string_view>
#include <vector>

namespace keyline::text {

// What a client of the History library may change.
struct ShellWordRules {
  std::string_view delimiters = " \t\n;&()|<>";  // a run of them that is neither blank nor an operator is a word
  char comment = 0;                              // where a word starts with it, the line ends
};

// The words of a line as a shell's history sees them (yank-last-arg, `!:2`), as views into the line. White space
// separates words; operators such as `|`, `&&`, `2>&1` and `(` are words of their own. Quotes, backslashes and
// `$(...)` hold a word together and stay in it.
std::vector<std::string_view> splitShellWords(std::string_view line, const ShellWordRules& rules = {});

}  // namespace keyline::text
