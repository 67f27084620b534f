// Texts of several rows in a real Python, edited by the wrapper and by the library.
#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

class RowsInPython : public EndToEnd, public testing::WithParamInterface<bool> {
 protected:
  void SetUp() override {
    if (GetParam() && !canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  Terminal& python() {
    return wrap(GetParam() ? Command{} : Command{"--no-library", "-a"}, {"/usr/bin/python3", "-q"}, ">>>");
  }
};

TEST_P(RowsInPython, EnterAfterAPasteAnswersNoQuestionAndEndsABlock) {
  Terminal& terminal = python().type("<Paste>input('na' + 'me? ')<RET></Paste><RET>").see("name?");
  terminal.type("Ada<RET>").see("'Ada'\n>>>");
  terminal.type("<Paste>if 1:<RET>  print(6 * 7)<RET></Paste><RET>").see("42\n>>>");
}

TEST_P(RowsInPython, CtrlUKeepsTheOtherRowsAndACommentRunsNone) {
  Terminal& terminal = python().type("(6 *<M-RET>oops<C-u>7)<RET>").see("42\n>>>");
  terminal.type("1<M-RET>print(7 * 8)<M-#>").type("9 * 9<RET>").see("81\n>>>");
  EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("56")));
}

TEST_P(RowsInPython, ARecalledOrPastedEntryIsOneUnit) {
  Terminal& terminal = python().type("(6 *<RET>7)<RET>").see("42\n>>>");
  terminal.type("<Up><C-a>100 + <RET>").see("142\n>>>");
  terminal.type("<Up><C-u>9 * 9<RET>").see("81\n>>>");
  terminal.type("<Paste>(1 +<RET>2</Paste><C-u>8 * 8<RET>").see("64\n>>>");
}

TEST_P(RowsInPython, TheWholeTextCommandsHaveDefaultKeys) {
  Terminal& terminal = python().type("(6 *<RET>7<C-x><lt>100 + <C-x>>)<RET>").see("142\n>>>");
  terminal.type("(1 +<RET>2<C-x><C-k>9 * 9<RET>").see("81\n>>>");
}

TEST_P(RowsInPython, AnInputMethodCommitKeepsTheIndentation) {
  Terminal& terminal = python().type("for i in (1, 2):<RET>x = i<RET>").send("合计").see("    合计");
  terminal.type(" = i<RET><Paste>print</Paste>(i * 21)<RET><RET>").see("21\n42\n>>>");
}

INSTANTIATE_TEST_SUITE_P(FrontEnds, RowsInPython, testing::Bool(),
                         [](const auto& run) { return run.param ? "Library" : "Wrapper"; });

}  // namespace
}  // namespace keyline::support
