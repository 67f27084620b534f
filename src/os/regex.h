// POSIX extended regular expressions over UTF-8, with GNU's \w, \s, \b, \< and \>, whatever the user's locale.
//
// PCRE2 does the matching. The C library's regcomp needs locale files, and in C.UTF-8 takes no range beyond ASCII.
#pragma once

#include <bitset>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct pcre2_real_code_8;

namespace keyline::os {

// Copies share the compiled form.
class Regex {
 public:
  // Ignored is as glibc's REG_ICASE: [[:upper:]] and [[:lower:]] are any letter, and [A-z] is [A-Z].
  enum class Case { Sensitive, Ignored };
  // Undecided: the search was given up as too costly, which takes a back reference or a huge pattern or text.
  enum class Finding { Absent, Found, Undecided };

  // Throws os::Error, which names the pattern and the mistake.
  explicit Regex(const std::string& pattern, Case letters = Case::Sensitive);

  // A byte that is not UTF-8 counts as the Latin-1 character.
  Finding search(std::string_view text) const;
  // Undecided counts as found. For callers whose safe side that is: a secret is kept out, a line is sent.
  bool foundIn(std::string_view text) const { return search(text) != Finding::Absent; }
  struct Match {
    std::size_t size;
    // What the first pair of parentheses has matched.
    std::string_view group;
  };
  // A match at the very start that is not empty. Only the first few hundred bytes are looked at.
  std::optional<Match> matchAtStart(std::string_view text) const;

  const std::string& pattern() const { return pattern_; }

 private:
  std::string pattern_;
  Case letters_;
  std::bitset<256> firstBytes_;
  std::shared_ptr<pcre2_real_code_8> compiled_;
};

}  // namespace keyline::os
