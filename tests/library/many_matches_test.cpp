// A program's completer with very many matches, under the menu.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "library/libraries.h"

namespace keyline::library_testing {
namespace {

Outcome afterTypingAtManyMatches(const std::string& keys) {
  return runToEnd({LIBRARY_TEST_PROGRAMS "/programs/many_matches", keys}, with(Library::Ours));
}

TEST(ManyMatches, HaveTheCommonPartOfAllAndAMenuOfTheFirst) {
  const Outcome outcome = afterTypingAtManyMatches("\t\t");
  EXPECT_EQ(outcome.output, "[w]\n");
  EXPECT_THAT(outcome.errors, testing::HasSubstr("w000000"));
  EXPECT_THAT(outcome.errors, testing::HasSubstr("5000 or more candidates"));
}

TEST(ManyMatches, AreChosenInOrder) { EXPECT_EQ(afterTypingAtManyMatches("w\t\t\t\t").output, "[w000001]\n"); }

TEST(ManyMatches, ThatTheMenuLeftOutComeWithTyping) {
  EXPECT_THAT(afterTypingAtManyMatches("w\t\t1").errors, testing::HasSubstr("w100000"));
}

}  // namespace
}  // namespace keyline::library_testing
