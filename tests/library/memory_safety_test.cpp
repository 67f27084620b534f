// The scenarios of programs/memory_safety.c. Some of the faults that they cover show only in the sanitized build.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "library/libraries.h"

namespace keyline::library_testing {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

std::string runScenario(const std::string& name) {
  const Outcome outcome = runToEnd({LIBRARY_TEST_PROGRAMS "/programs/memory_safety", name}, with(Library::Ours));
  EXPECT_EQ(outcome.status, 0) << outcome.errors;
  return outcome.output;
}

TEST(MemorySafety, BindsListsAndFreesALongKeySequenceOnASmallStack) {
  EXPECT_EQ(runScenario("long-sequence"), "listed 1\nempty 1\n");
}

TEST(MemorySafety, FreesSharedAndCyclicKeymapsOnce) { EXPECT_EQ(runScenario("cyclic-keymap"), "empty 1\n"); }

TEST(MemorySafety, FreeingACopyLeavesTheBuiltInKeymapIntact) {
  EXPECT_THAT(runScenario("copied-keymap"), EndsWith("= \"macro\"\n"));
}

TEST(MemorySafety, FreeingTheCurrentKeymapSelectsThatOfTheEditingMode) {
  EXPECT_THAT(runScenario("current-keymap"), EndsWith("= \"ab\"\nnamed 0\n"));
}

TEST(MemorySafety, ARedefinedCommandIsListedAndCanCallTheOriginal) {
  const std::string output = runScenario("wrapped-command");
  EXPECT_THAT(output, HasSubstr(R"("\C-t": edit-and-execute-command)"));
  EXPECT_THAT(output, EndsWith("= \"a!\"\n"));
}

TEST(MemorySafety, TheMacroDisplayHookCanDumpAgainAndUnsetItself) {
  EXPECT_EQ(runScenario("nested-dump"), "\\C-xa the first of two macros\n");
}

TEST(MemorySafety, AHookCanRunACommandWhileAnEventIsServed) {
  EXPECT_THAT(runScenario("nested-event"), EndsWith("= \"the new text of a line for the editor\"\n"));
}

}  // namespace
}  // namespace keyline::library_testing
