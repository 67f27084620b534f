#include "rlwrap/prompt_cooker.h"

#include <gtest/gtest.h>

namespace keyline::rlwrap {
namespace {

// The screen is a string here: erasing the prompt cuts it at the last line feed.
class Cooking : public testing::Test {
 protected:
  Cooking() {
    hooks.show = [this](std::string_view bytes) { screen += bytes; };
    hooks.erasePrompt = [this] { screen.erase(screen.rfind('\n') + 1); };
  }

  std::string cooked(std::string_view output) {
    screen.clear();
    PromptCooker cooker(options, hooks);
    cooker.output(output);
    cooker.cook();
    return screen;
  }

  PromptOptions options;
  PromptCooker::Hooks hooks;
  std::string screen;
};

TEST_F(Cooking, FiltersThenSubstitutesThenColours) {
  hooks.filterPrompt = [](std::string_view raw) { return "1 " + std::string(raw); };
  EXPECT_EQ(cooked("hi\n> "), "hi\n1 > ");
  options.colour = "\033[31m";
  EXPECT_EQ(cooked("> "), "\033[31m1 > \033[0m");
  options.substitute = "$ ";
  EXPECT_EQ(cooked("> "), "\033[31m$ \033[0m");
  EXPECT_EQ(cooked(""), "\033[31m$ \033[0m");
}

TEST_F(Cooking, ColoursNoPromptThatIsEmptyOrHasColoursOrMarkers) {
  options.colour = "\033[31m";
  EXPECT_EQ(cooked("hi\n"), "hi\n");
  EXPECT_EQ(cooked("\033[32m> "), "\033[32m> ");
  EXPECT_EQ(cooked("\1\2> "), "> ");
}

TEST_F(Cooking, StripsColoursButNoOtherSequence) {
  options.stripColours = true;
  EXPECT_EQ(cooked("\033[1mhi\n\033]0;m\a\033[1;32m>\033[m\033[K "), "\033[1mhi\n\033]0;m\a>\033[K ");
}

TEST_F(Cooking, IsUndoneWhenTheLineGoesOnButNotWhenItIsAnswered) {
  options.substitute = "$ ";
  for (const bool patient : {false, true}) {
    options.patient = patient;
    screen.clear();
    PromptCooker cooker(options, hooks);
    cooker.output("wait");
    cooker.cook();
    EXPECT_EQ(cooker.rawPrompt(), "wait");
    EXPECT_FALSE(cooker.timeoutWanted());
    cooker.output("ing\n> ");
    EXPECT_EQ(screen, patient ? "waiting\n" : "waiting\n> ");
    EXPECT_EQ(cooker.timeoutWanted(), options.wait);
    cooker.cook();
    cooker.startPrompt();
    cooker.output("echo\nbye");
    cooker.release();
    EXPECT_EQ(screen, "waiting\n$ echo\nbye");
  }
}

TEST_F(Cooking, LeavesAloneWhatIsRejectedOrUnmatchedOrTooLong) {
  options.substitute = "$ ";
  options.onlyCook = "^a";
  hooks.filterPrompt = [](std::string_view raw) {
    return raw == "ano" ? std::nullopt : std::optional<std::string>(raw);
  };
  const std::string longLine(70'000, 'a');
  for (const bool patient : {false, true}) {
    options.patient = patient;
    EXPECT_EQ(cooked("ayes"), "$ ");
    EXPECT_EQ(cooked("ano"), "ano");
    EXPECT_EQ(cooked("other"), "other");
    EXPECT_EQ(cooked(longLine), longLine);
  }
}

TEST_F(Cooking, IsImmediateAndFinalWhenConfident) {
  options.substitute = "$ ";
  options.onlyCook = "^db> $";
  options.confident = true;
  PromptCooker cooker(options, hooks);
  cooker.output("db");
  cooker.output("> ");
  EXPECT_EQ(screen, "$ ");
  cooker.output("more\n");
  EXPECT_EQ(screen, "$ more\n");
}

TEST_F(Cooking, BringsBackAPromptThatTheOutputFilterHasChanged) {
  hooks.filterOutput = [](std::string_view) { return "changed\n?"; };
  EXPECT_EQ(cooked("hi\n> "), "changed\n> ");
}

TEST_F(Cooking, DoesNotWriteAnUnchangedPromptTwice) {
  options.stripColours = true;
  hooks.erasePrompt = [] { FAIL(); };
  EXPECT_EQ(cooked("\a> "), "\a> ");
}

TEST_F(Cooking, ShowsThePromptToTheOutputFilterOnlyWhenImpatient) {
  std::string seen;
  hooks.filterOutput = [&](std::string_view bytes) { return seen = bytes, ""; };
  hooks.filterPrompt = [&](std::string_view raw) { return screen += "above\n", std::string(raw); };
  EXPECT_EQ(cooked("hi\n> "), "above\n> ");
  EXPECT_EQ(seen, "hi\n> ");
  options.patient = true;
  EXPECT_EQ(cooked("hi\n> "), "above\n> ");
  EXPECT_EQ(seen, "hi\n");
}

}  // namespace
}  // namespace keyline::rlwrap
