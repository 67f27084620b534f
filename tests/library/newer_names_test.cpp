// The names that Readline 8.3 added, and rl_vi_domove. GNU's library cannot be counted on to show what these do.
#include <gtest/gtest.h>

#include "library/libraries.h"

namespace keyline::library_testing {
namespace {

std::string printedUsing(const std::string& name) {
  const Outcome outcome = runToEnd({LIBRARY_TEST_PROGRAMS "/programs/newer_names", name}, with(Library::Ours));
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  return outcome.output;
}

TEST(NewerNames, PrintTheKeysOfOneCommand) {
  EXPECT_EQ(printedUsing("rl_print_keybinding"), R"(kill-line can be found on "\C-k".
"\C-k": kill-line
"\C-u": undo
kill-whole-line is not bound to any keys
)");
}

TEST(NewerNames, LetTheProgramPrintMacros) {
  EXPECT_EQ(printedUsing("rl_macro_display_hook"), "\\C-xm is text, 0\n\\C-xm is text, 1\n");
}

TEST(NewerNames, RunACommandByNameWithTheArgument) {
  EXPECT_EQ(printedUsing("rl_execute_named_command"), "[one Xtwo]\n[one Xtwo]\n[kept]\n");
}

TEST(NewerNames, TellThatACommandsNameIsBeingRead) { EXPECT_EQ(printedUsing("rl_readline_state"), "--RRR-[]\n"); }

TEST(NewerNames, ExportTheCountTheWordItsPlaceAndTheMatches) {
  EXPECT_EQ(printedUsing("rl_export_completions"),
            "3|fi|3:5|file-|file-a|file-b|[ls fi]\n"
            "1|file-a|0:6|file-a|[file-a]\n"
            "0|none|0:4|[none]\n");
}

TEST(NewerNames, RewriteTheTypedNameBeforeComparing) {
  EXPECT_EQ(printedUsing("rl_completion_rewrite_hook"), "[LO]\n[lower ]\n");
}

TEST(NewerNames, QuoteAMatchThatIsNoFileNameForOneCompletion) {
  EXPECT_EQ(printedUsing("rl_full_quoting_desired"), "['two words' ]\n[two words ]\n");
}

TEST(NewerNames, ReadTheColoursAgain) {
  EXPECT_EQ(printedUsing("rl_reparse_colors"), "red 1, green 0\nred 0, green 1\n");
}

TEST(ViMotion, IsReadAndMadeForAProgramsOperator) {
  EXPECT_EQ(printedUsing("rl_vi_domove"), "result 0, motion w, from 0 to 4 [one two]\n");
}

}  // namespace
}  // namespace keyline::library_testing
