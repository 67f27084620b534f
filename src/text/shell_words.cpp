#include "text/shell_words.h"

#include <algorithm>

#include "text/ascii.h"

namespace keyline::text {
namespace {

constexpr std::string_view kShellBlanks = " \t\n";
constexpr std::string_view kShellDigits = "0123456789";

std::size_t skipOver(std::string_view text, std::size_t from, std::string_view set) {
  return std::min(text.find_first_not_of(set, from), text.size());
}

bool opensSubstitution(std::string_view text) {
  return text.size() > 1 && text[1] == '(' && std::string_view("<>$!@?+*").contains(text[0]);
}

// With the descriptor number before a redirection; 0 if the text starts with no operator.
std::size_t operatorLength(std::string_view text) {
  if (std::string_view("()").contains(text[0])) return 1;
  const std::size_t digits = skipOver(text, 0, kShellDigits);
  const std::string_view rest = text.substr(digits);
  if (rest.empty() || !std::string_view(digits > 0 ? "<>" : "<>;&|").contains(rest[0]) || opensSubstitution(rest))
    return 0;
  if (rest.starts_with("<&") || rest.starts_with(">&")) {
    const std::size_t end = skipOver(text, digits + 2, kShellDigits);
    return text.substr(end).starts_with('-') ? end + 1 : end;
  }
  for (std::string_view known : {"<<-", "<<<", "<<", ">>", ";;", "&&", "||", "&>", ">|"}) {
    if (rest.starts_with(known)) return digits + known.size();
  }
  return digits + 1;
}

std::size_t shellWordLength(std::string_view text, std::string_view delimiters) {
  char quote = 0;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '\\' && quote != '\'') {
      ++i;
    } else if (quote != 0) {
      if (c == quote) quote = 0;
    } else if (depth > 0) {
      depth += (c == '(') - (c == ')');
    } else if (opensSubstitution(text.substr(i))) {
      depth = 1;
      ++i;
    } else if (delimiters.contains(c)) {
      return i;
    } else if (std::string_view("\"'`").contains(c)) {
      quote = c;
    }
  }
  return text.size();
}

}  // namespace

std::vector<std::string_view> splitShellWords(std::string_view line, const ShellWordRules& rules) {
  std::vector<std::string_view> words;
  while (true) {
    line.remove_prefix(skipOver(line, 0, kShellBlanks));
    if (line.empty() || (rules.comment != 0 && line[0] == rules.comment)) return words;
    std::size_t length = operatorLength(line);
    if (length == 0) length = shellWordLength(line, rules.delimiters);
    if (length == 0) length = skipOver(line, 0, rules.delimiters);
    words.push_back(line.substr(0, length));
    line.remove_prefix(length);
  }
}

}  // namespace keyline::text
