// Generates input from the grammars in grammars/.
#pragma once

#include <cstdlib>
#include <map>
#include <random>

#include "os/file.h"
#include "text/ascii.h"
#include "text/replace.h"

namespace keyline::language {

inline Count settingOr(const char* name, Count usual) {
  const char* value = std::getenv(name);
  return value == nullptr ? usual : text::parseInteger(value).value();
}

// Each row is a name, a space, and choices between ¦. ‹name› is a choice of that name, ↵ a line feed and → a tab.
// Deep down, the first choice is taken, which must come to an end.
class Grammar {
 public:
  explicit Grammar(const std::string& name) {
    const std::string content = os::readFile(KEYLINE_LANGUAGE_TESTS "/grammars/" + name + ".txt");
    for (std::string_view row : text::splitLines(content)) {
      auto& choices = rules_[std::string(row.substr(0, row.find(' ')))];
      const std::string marked = text::replaceAll(row.substr(row.find(' ') + 1), "¦", "\f") + '\f';
      for (row = marked; !row.empty(); row.remove_prefix(row.find('\f') + 1)) {
        choices.push_back(text::replaceAll(text::replaceAll(row.substr(0, row.find('\f')), "↵", "\n"), "→", "\t"));
      }
    }
  }

  std::string make(const std::string& name, std::mt19937& random, int depth = 0) const {
    constexpr std::string_view kFrom = "‹";
    constexpr std::string_view kTo = "›";
    const auto& choices = rules_.at(name);
    std::string_view rest = choices[depth > 7 ? 0 : random() % choices.size()];
    std::string made;
    for (; rest.contains(kFrom); rest.remove_prefix(rest.find(kTo) + kTo.size())) {
      const std::size_t start = rest.find(kFrom) + kFrom.size();
      made += rest.substr(0, rest.find(kFrom));
      made += make(std::string(rest.substr(start, rest.find(kTo) - start)), random, depth + 1);
    }
    return made.append(rest);
  }

 private:
  std::map<std::string, std::vector<std::string>> rules_;
};

}  // namespace keyline::language
