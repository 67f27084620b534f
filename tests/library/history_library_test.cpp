// libhistory.so.8, in programs that were linked with GNU's and with ours.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "library/libraries.h"
#include "support/sanitizer_log.h"
#include "support/scratch_folder.h"

namespace keyline::library_testing {
namespace {

constexpr const char* kHistoryUser = R"(
#include <stdio.h>
#include <readline/history.h>
#include <readline/readline.h>
int main(void) {
  add_history("one");
#ifdef EDITS
  rl_outstream = stderr;
  rl_stuff_char(CTRL('P'));
  rl_stuff_char('\n');
  add_history(readline(""));
#else
  char* expanded;
  using_history();
  history_expand("!o", &expanded);
  add_history(expanded);
#endif
  printf("%d %s\n", history_length, history_get(2)->line);
}
)";

std::string printedWhenLinkedWith(const support::Command& flags) {
  const support::ScratchFolder folder;
  folder.write("user.c", kHistoryUser);
  const std::string program = folder.path() + "/user";
  support::Command compile = {C_COMPILER, "-I", OUR_HEADERS, "-Wl,--no-as-needed", program + ".c", "-o", program};
  compile.insert(compile.end(), flags.begin(), flags.end());
  const Outcome compilation = runToEnd(compile);
  EXPECT_EQ(compilation.status, 0) << compilation.errors;
  // The linker warns that the ASan runtime refers to tmpnam.
  if (!SANITIZED) {
    EXPECT_EQ(compilation.errors, "");
  }
  EXPECT_THAT(runToEnd({"env", "LD_TRACE_LOADED_OBJECTS=1", program}, with(Library::Ours)).output,
              testing::HasSubstr(OUR_LIBRARY_FOLDER "/libhistory.so.8"));
  support::Launch launch = with(Library::Ours);
  support::addSanitizerPreload(launch.environment);
  return runToEnd({program}, launch).output;
}

TEST(HistoryLibrary, SharesOneListWithReadlineInEitherOrder) {
  EXPECT_EQ(printedWhenLinkedWith({"-DEDITS", "-lhistory", "-lreadline"}), "2 one\n");
  EXPECT_EQ(printedWhenLinkedWith({"-DEDITS", "-lreadline", "-lhistory"}), "2 one\n");
}

TEST(HistoryLibrary, ServesAlone) {
  EXPECT_EQ(printedWhenLinkedWith({"-lhistory"}), "2 one\n");
  EXPECT_EQ(printedWhenLinkedWith({"-L" OUR_LIBRARY_FOLDER, "-lhistory"}), "2 one\n");
}

}  // namespace
}  // namespace keyline::library_testing
