#include <random>
#include <regex>
#include <set>

#include "completion/fixture.h"

namespace keyline::completion {
namespace {

class LooseMatches : public CompleterTest {
 protected:
  void useWords(std::string_view words) {
    addList(words);
    sources.dialect.wordCharacters = "-";
    completer().matchesLoosely() = true;
  }
};

TEST_F(LooseMatches, InitialsCompleteOnlyWhereNoWordStartsSo) {
  useWords("multiple-value-bind multiple-value-list order_line_items a-b-c alpha-beta-gamma __init_subclass__");
  expectFindings({{"(m-v-b", "([multiple-value-bind]"},
                  {"mul-va", "[multiple-value-bind|multiple-value-list]"},
                  {"o_l_i", "[order_line_items]"},
                  {"__i_s", "[__init_subclass__]"},
                  {"a-b", "[a-b-c]"},
                  {"o-l-i", ""},
                  {"m-b", ""},
                  {"line", ""}});
  request.byPerson = false;
  EXPECT_EQ(found("m-v-b"), "");
}

TEST_F(LooseMatches, ACommonStartReplacesTheWordOnlyIfNothingTypedIsLost) {
  useWords("multiple-value-bind multiple-value-list delete-if-not delete-in-new deleted-items-now");
  EXPECT_EQ(resultFor("m-v").common.value_or(CommonPart{}).text, "multiple-value-");
  EXPECT_EQ(resultFor("d-i-n").common.value_or(CommonPart{}).text, "d-i-n");
  request.forMenu = true;
  const Result sole = resultFor("bind");
  EXPECT_EQ(sole.candidates.size(), 1);
  EXPECT_EQ(sole.common.value_or(CommonPart{}).text, "bind");
}

TEST_F(LooseMatches, TheMenuHasWhatARegularExpressionFinds) {
  std::mt19937 random(28);
  const auto wordOf = [&](std::size_t size) {
    std::string word(1, "abc"[random() % 3]);
    while (word.size() < size) word += word.back() == '-' ? "abc"[random() % 3] : "abc-"[random() % 4];
    return word;
  };
  std::set<std::string> words;
  while (words.size() < 40) words.insert(wordOf(8));
  std::string list;
  for (const std::string& word : words) list += word + '\n';
  useWords(list);
  request.forMenu = true;
  for (int round = 0; round < 200; ++round) {
    const std::string typed = wordOf(3 + random() % 3);
    const bool startsOne = std::ranges::any_of(words, [&](const auto& word) { return word.starts_with(typed); });
    const std::string initials = std::regex_replace(typed, std::regex("-"), "[^-]*-");
    const std::regex judge(startsOne ? "^" + typed : std::string("^").append(initials).append("|").append(typed));
    std::string expected;
    for (const std::string& word : words) expected += std::regex_search(word, judge) ? '|' + word : "";
    EXPECT_EQ(found(typed), expected.empty() ? "" : '[' + expected.substr(1) + ']') << typed;
  }
}

}  // namespace
}  // namespace keyline::completion
