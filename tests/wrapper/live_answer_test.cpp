#include "wrapper/live_answer.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "wrapper/live_completion.h"

namespace keyline::wrapper {
namespace {

TEST(LiveAnswer, OnlyTheProgramsOwnOutputPassesHoweverItIsCut) {
  const std::pair<std::string, std::string> cases[] = {
      {"ask MARK\r\nMARK one\r\nMARK two\r\nMARK\r\n[7]% ", ""},
      {"ask MARK\r\nMARK one\r\nMARK two\r\nMARK\r\n\r\n[8]% later", "later"},
      {"ask MARK\r\nMARK one\r\nMARK \033[2J\r\nMARK two\r\nMARK\r\n", ""},
      {"as MA\r\nask MARK\r\nMARK one\r\nnewsMARK two\r\nMARK\r\n[7]% ", "as MA\r\nnews[7]% "},
      {"ask MARK\r\nMARK one\r\n\033]0;x\a\r\nMARK two\r\nMARK\r\n", "^[]0;x^G\r\n"},
      {"ask MARK\r\nMARK one\r\nMARK two\r\nMARK\r\nMARK again\r\n", "MARK again\r\n"},
  };
  for (const auto& [output, own] : cases) {
    for (std::size_t piece = 1; piece <= output.size(); ++piece) {
      LiveAnswer answer("MARK", "ask MARK\r\n", "[7]% ");
      std::string passed;
      for (std::size_t at = 0; at < output.size(); at += piece) passed += answer.pass(output.substr(at, piece));
      EXPECT_EQ(passed, own) << "in pieces of " << piece;
      EXPECT_TRUE(answer.isComplete());
      EXPECT_THAT(answer.words(), testing::ElementsAre("one", "two"));
    }
  }
}

TEST(LiveAnswer, WhatOnlyBeganLikeTheMarkIsReleased) {
  LiveAnswer answer("MARK", "", "> ");
  EXPECT_EQ(answer.pass("GAMMA"), "GAM");
  EXPECT_EQ(answer.release(), "MA");
}

TEST(LiveAnswer, APartialEchoIsReleasedAndTheEchoIsStillRemoved) {
  LiveAnswer answer("MARK", "ask MARK\r\n", "> ");
  EXPECT_EQ(answer.pass("gas"), "g");
  EXPECT_TRUE(answer.holdsOutput());
  EXPECT_EQ(answer.release(), "as");
  EXPECT_EQ(answer.pass("ask MARK\r\nMARK\r\n"), "");
}

TEST(LiveAnswer, AMissingEchoDoesNotDelayThePrompt) {
  LiveAnswer answer("MARK", " ask MARK\r\n", "> ");
  EXPECT_EQ(answer.pass("MARK\r\n> "), "");
  EXPECT_FALSE(answer.awaitsPrompt());
  EXPECT_FALSE(answer.holdsOutput());
}

TEST(LiveQuery, TheWordGoesInAsNumbers) {
  EXPECT_EQ(liveQueryFor("{mark} {hex} ({codes})", "M", "é\"{"), "M c3a9227b (233 34 123)");
}

}  // namespace
}  // namespace keyline::wrapper
