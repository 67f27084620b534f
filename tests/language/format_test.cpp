#include "language/format.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "language/reader.h"
#include "support/languages.h"

namespace keyline::language {
namespace {

using testing::ElementsAre;
using testing::StartsWith;

Parsed parsed(const std::string& text) { return parse({"mine", text}, support::bundledDescription); }

bool holds(const Parsed& result, std::string_view text) {
  Reader reader(result.language);
  reader.follow(text);
  return !reader.isComplete();
}

TEST(Format, AMistakeIsNamedByItsLineAndTheRestHolds) {
  const Parsed result = parsed("# mine\nbraket ( )\nstring '\nnumber (\nindent blocks 99\ninclude none\nbracket [ ]\n");
  EXPECT_THAT(result.mistakes,
              ElementsAre("mine:2: unknown key 'braket'", "mine:3: ''' needs a closer", StartsWith("mine:4: "),
                          "mine:5: '99' is no number from 0 to 16", "mine:6: there is no bundled language 'none'"));
  EXPECT_TRUE(holds(result, "["));
  EXPECT_FALSE(holds(result, "("));
}

TEST(Format, ANulByteMakesNoCloserThatCannotBeTyped) {
  const Parsed result = parsed(std::string("block do end") + '\0');
  EXPECT_THAT(result.mistakes, ElementsAre("mine:1: the line holds a NUL byte"));
  EXPECT_FALSE(holds(result, "do"));
}

TEST(Format, AFileCanAddToABundledLanguage) {
  const Parsed result = parsed("include sql\nstatements upsert\n");
  EXPECT_THAT(result.mistakes, testing::IsEmpty());
  EXPECT_TRUE(holds(result, "UPSERT a"));
  EXPECT_TRUE(holds(result, "select a"));
  EXPECT_FALSE(holds(result, "desc a"));
}

TEST(Format, IncludesNestButAFileHasOnlyOne) {
  EXPECT_THAT(parsed("include PSQL\ninclude lua\n").mistakes, ElementsAre("mine:2: only one language can be included"));
  const auto findItself = [](std::string_view) { return Description{"loop", "include loop"}; };
  EXPECT_THAT(parse(findItself(""), findItself).mistakes, ElementsAre("loop:1: includes are nested more than 8 deep"));
}

TEST(Format, WhatAnyDialectTakesIsComplete) {
  const Parsed result = parsed("bracket ( )\nstring ' '\ndialect bare without '\ndialect bare braket [ ]\n");
  EXPECT_THAT(result.mistakes, ElementsAre("mine:4: unknown key 'braket'"));
  EXPECT_FALSE(holds(result, "'('"));
  EXPECT_FALSE(holds(result, "(')"));
  EXPECT_TRUE(holds(result, "('"));
}

TEST(Format, AFileFromAnotherSystemIsRead) {
  EXPECT_TRUE(holds(parsed("\xEF\xBB\xBF"
                           "bracket\u00A0(\t)\r\ncomment ;\r\n"),
                    "( ; )"));
}

TEST(Format, AFileOfSomethingElseFillsNoScreen) {
  std::string rows;
  for (int row = 0; row < 100; ++row) rows += "\033[2J what\n";
  EXPECT_THAT(parsed(rows).mistakes,
              testing::AllOf(testing::SizeIs(11), testing::Each(testing::Not(testing::HasSubstr("\033")))));
}

}  // namespace
}  // namespace keyline::language
