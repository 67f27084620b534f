#include "os/regex.h"

#include <gtest/gtest.h>
#include <regex.h>

#include <memory>
#include <random>
#include <string>
#include <vector>

#include "os/descriptor.h"

namespace keyline::os {
namespace {

TEST(Regex, KeepsThePosixExtendedSyntax) {
  const struct {
    const char* pattern;
    const char* text;
    bool found;
  } cases[] = {
      {"^(a|b)+$", "abba", true},   {"[[:digit:]]{2}", "a1b2", false},
      {"[\\]", "a\\b", true},       {"[]a]", "]", true},
      {"\\<pw\\>", "a pw b", true}, {"\\<pw\\>", "pwd", false},
      {"[а-я]+", "пароль", true},   {"ПАРОЛЬ", "пароль", true},
      {"a.*z", "a\xff\xfez", true}, {"^caf.$", "café", true},
      {";$", "a;\n", false},        {"^[[:upper:]]+$", "éж", true},
      {"pin\\d", "pind", false},
  };
  for (const auto& [pattern, text, found] : cases) {
    EXPECT_EQ(Regex(pattern, Regex::Case::Ignored).foundIn(text), found) << pattern;
  }
}

// rlwrap's -g gives the answers of the C library's matcher.
TEST(Regex, FindsWhatTheCLibraryFinds) {
  const std::vector<std::string> atoms = {
      "a",           "B",           " ",           ".",           "\\w",          "\\W",
      "\\s",         "\\.",         "[[:upper:]]", "[[:lower:]]", "[^[:upper:]]", "[^[:lower:]1]",
      "[a-c]",       "[A-z]",       "[^A-Z]",      "[0-z_]",      "[]-]",         "[--1]",
      "[[:alpha:]]", "[[:punct:]]", "(a|b1)",      "(\\w+ ?)"};
  const std::vector<std::string> repeats = {"", "", "", "*", "+", "?", "{2}", "{1,2}"};
  const std::string characters = "aAbBzZ1 ._[]-";
  std::mt19937 random(1);
  for (int round = 0; round < 1500; ++round) {
    std::string pattern = random() % 2 == 0 ? "^" : "";
    for (auto count = 1 + random() % 3; count > 0; --count) {
      pattern += atoms[random() % atoms.size()];
      pattern += repeats[random() % repeats.size()];
    }
    if (random() % 2 == 0) pattern += '$';
    const bool ignoresCase = random() % 4 != 0;
    regex_t judge;
    ASSERT_EQ(regcomp(&judge, pattern.c_str(), REG_EXTENDED | REG_NOSUB | (ignoresCase ? REG_ICASE : 0)), 0) << pattern;
    const std::unique_ptr<regex_t, void (*)(regex_t*)> freed(&judge, regfree);
    const Regex regex(pattern, ignoresCase ? Regex::Case::Ignored : Regex::Case::Sensitive);
    for (int texts = 0; texts < 10; ++texts) {
      std::string text;
      for (auto count = random() % 5; count > 0; --count) text += characters[random() % characters.size()];
      const bool found = regexec(&judge, text.c_str(), 0, nullptr, 0) == 0;
      ASSERT_EQ(regex.search(text), found ? Regex::Finding::Found : Regex::Finding::Absent)
          << pattern << " in '" << text << "', ignoring case: " << ignoresCase;
    }
  }
}

TEST(Regex, DecidesWhereBacktrackingWouldTakeForEver) {
  const Regex onlyWords("^(\\w+ ?)*$", Regex::Case::Ignored);
  const std::string word(20'000, 'x');
  EXPECT_EQ(onlyWords.search("select customer_name from the_customers_table order by name;"), Regex::Finding::Absent);
  EXPECT_EQ(onlyWords.search(word + " é " + word + ";"), Regex::Finding::Absent);
  EXPECT_EQ(Regex("^(\\w+ ?)*$|\\<KEY;", Regex::Case::Ignored).search(word + " key;"), Regex::Finding::Found);
}

TEST(Regex, SaysWhenItCannotDecide) {
  const Regex regex("^(\\w+ ?)*\\1$");
  const std::string text = std::string(60, 'x') + ";";
  EXPECT_EQ(regex.search(text), Regex::Finding::Undecided);
  EXPECT_TRUE(regex.foundIn(text));
}

TEST(Regex, NamesAPatternThatIsWrong) { EXPECT_THROW(Regex("(a"), Error); }

}  // namespace
}  // namespace keyline::os
