#include "history/forget_pattern.h"

#include <gtest/gtest.h>

#include <string>

namespace keyline::history {
namespace {

TEST(ForgetPattern, ForgetsATextForTheWholeOrAnyRowInAnyCase) {
  using enum ForgetPattern::Verdict;
  EXPECT_EQ(ForgetPattern("^pw").judge("PW 1"), Forget);
  EXPECT_EQ(ForgetPattern("^pw").judge("a\npw 1"), Forget);
  EXPECT_EQ(ForgetPattern("a.pw").judge("a\npw 1"), Forget);
  EXPECT_EQ(ForgetPattern("^pw", " \\ ").judge("a \\ pw 1"), Forget);
  EXPECT_EQ(ForgetPattern("^pw").judge("a \\ pw 1"), Keep);
  EXPECT_EQ(ForgetPattern("^(\\w+ ?)*$").judge("select customer_name from the_customers_table order by name;"), Keep);
}

TEST(ForgetPattern, IsUndecidedOnlyIfASearchWasGivenUpAndNoRowMatches) {
  using enum ForgetPattern::Verdict;
  const ForgetPattern pattern("^(\\w+ ?)*\\1$");
  const std::string costly = std::string(60, 'x') + ";";
  EXPECT_EQ(pattern.judge(costly), Undecided);
  EXPECT_EQ(pattern.judge(costly + "\naa"), Forget);
}

}  // namespace
}  // namespace keyline::history
