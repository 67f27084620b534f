#include "history/expansion.h"

#include <gmock/gmock.h>

#include "history/store.h"
#include "support/keys.h"
#include "text/shell_words.h"

namespace keyline::history {
namespace {

class HistoryExpansion : public testing::Test {
 protected:
  using Cases = std::initializer_list<std::pair<std::string_view, std::string_view>>;

  HistoryExpansion() {
    for (const char* text : {"ls", "cp /a/b.tar.gz 'x y' 2>&1|wc", "echo one two three"}) store.add(text);
  }

  void expectResults(Cases cases) {
    for (const auto& [line, expected] : cases) {
      ExpansionMemory fresh;
      const Expansion expansion = expand(line, store, fresh);
      EXPECT_EQ(expansion.error.value_or(expansion.text), expected) << line;
      EXPECT_TRUE(!expansion.error || expansion.text == line) << line;
    }
  }

  Store store;
  ExpansionMemory memory;
};

TEST_F(HistoryExpansion, EventsAreFoundByNumberPrefixAndContent) {
  expectResults({{"!! x", "echo one two three x"},
                 {"!1 !-3", "ls ls"},
                 {"!l;x", "ls;x"},
                 {"\"!l\"", "\"ls\""},
                 {"!?s? x", "ls x"},
                 {"!?wo?:%", "two"},
                 {"a b !#:1", "a b b"}});
}

TEST_F(HistoryExpansion, DesignatorsSelectWords) {
  expectResults({{"!$ !^ !:0", "three one echo"},
                 {"!*", "one two three"},
                 {"!:1-2", "one two"},
                 {"!:-1", "echo one"},
                 {"!:1-", "one two"},
                 {"!:2*", "two three"},
                 {"!:2-$", "two three"},
                 {"!cp:3*", "2>&1 | wc"},
                 {"<!1:*>", "<>"},
                 {"!1$", "ls"}});
}

TEST_F(HistoryExpansion, ModifiersChangeTheText) {
  expectResults({{"!2:1:h !2:1:t !2:1:r !2:1:e", "/a b.tar.gz /a/b.tar .gz"},
                 {"!2:2:q", R"(''\''x y'\''')"},
                 {"!:1-2:x", "'one' 'two'"},
                 {"!!:s/o/0/", "ech0 one two three"},
                 {"!!:gs/o/[&\\&]/", "ech[o&] [o&]ne tw[o&] three"},
                 {"!!:Gs/e/3/", "3cho on3 two thr3e"},
                 {"!!:s/o/0/:&", "ech0 0ne two three"},
                 {"!!:s§two§a\\§b§ z", "echo one a§b three z"},
                 {"!?one?:s//1/", "echo 1 two three"},
                 {"^one^1^ more", "echo 1 two three more"},
                 {"^ one", "echo two three"}});
}

TEST_F(HistoryExpansion, OtherExclamationMarksStay) {
  for (const char* line :
       {"hi!", "a != b", "a ! b", "\\!!", "'!!'", "\"a!\"", "$!x", "${!x}", "[!a]", "!(a)", "a^b^c"}) {
    expectResults({{line, line}});
  }
}

TEST_F(HistoryExpansion, AFailureNamesTheReferenceAndKeepsTheLine) {
  expectResults({{"a !nope b", "!nope: event not found"},
                 {"!99999999999999999999", "!99999999999999999999: event not found"},
                 {"!:9", "!:9: no such word"},
                 {"!:3-1", "!:3-1: no such word"},
                 {"!!:z", "!!:z: unknown modifier"},
                 {"!!:&", "!!:&: no earlier substitution"},
                 {"^zz^y", "^zz^y: the text to replace was not found"}});
}

TEST_F(HistoryExpansion, TheLastSubstitutionIsRememberedAcrossLines) {
  EXPECT_TRUE(expand("!!:s/s/n/:p", store, memory).error);
  const Expansion expansion = expand("!1:&:p", store, memory);
  EXPECT_EQ(expansion.text, "ln");
  EXPECT_TRUE(expansion.printOnly);
}

TEST_F(HistoryExpansion, ALineThatDoublesItselfStopsAtTheLimit) {
  const Expansion expansion = expand("x" + support::repeated("!#", 60), store, memory);
  EXPECT_THAT(expansion.error, testing::Optional(testing::HasSubstr("64 MB")));
}

TEST(ShellWords, QuotesHoldWordsTogetherAndOperatorsStandAlone) {
  const std::pair<std::string_view, std::vector<std::string_view>> cases[] = {
      {" a\tb\n", {"a", "b"}},
      {R"(a"b c"d 'e\' f\ g)", {"a\"b c\"d", "'e\\'", "f\\ g"}},
      {"a&&b|c;(d)", {"a", "&&", "b", "|", "c", ";", "(", "d", ")"}},
      {"a 2>&1 >>b 12c", {"a", "2>&1", ">>", "b", "12c"}},
      {"$(a (b) c)d <(e f)", {"$(a (b) c)d", "<(e f)"}},
      {"'open quote\\", {"'open quote\\"}},
  };
  for (const auto& [line, words] : cases) EXPECT_EQ(text::splitShellWords(line), words) << line;
}

}  // namespace
}  // namespace keyline::history
