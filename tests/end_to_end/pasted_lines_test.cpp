// Which reader gets each line of a paste, and the empty lines that a debugger would take to mean "repeat".
#include "end_to_end/front_ends.h"
#include "end_to_end/real_programs.h"

namespace keyline::support {
namespace {

using RepeatPrompt = OnBothFrontEnds;
INSTANTIATE_TEST_SUITE_P(, RepeatPrompt, testing::Values(FrontEnd::Wrapper, FrontEnd::Library),
                         testing::PrintToStringParamName());

TEST_P(RepeatPrompt, GetsNoEmptyLineOfAPaste) {
  Recording scene;
  scene.suggestFor("");
  Terminal& terminal = scene.record(GetParam(), "", {"--repeat-prompt", "^in>$"});
  terminal.paste("\n \none\n\n\ntwo\n \n\n").type("<RET>").see("in> two").settle();
  terminal.paste("\n\n\n").type("<RET>").settle().type("three<RET>");
  scene.fileBecomes(terminal, "got", "one\ntwo\nthree\n");
}

TEST_P(RepeatPrompt, GetsAnEmptyLineThatIsEnteredAlone) {
  Recording scene;
  scene.suggestFor("");
  Terminal& terminal = scene.record(GetParam(), "", {"--repeat-prompt", "^in>$"}).type("one<RET><RET>two<RET>");
  scene.fileBecomes(terminal, "got", "one\n\ntwo\n");
}

TEST_P(RepeatPrompt, DoesNotAffectAnotherPrompt) {
  Recording scene;
  scene.suggestFor("");
  Terminal& terminal = scene.record(GetParam(), "", {"--repeat-prompt", "^debug>$"});
  scene.fileBecomes(terminal.paste("one\n\ntwo\n").type("<RET>"), "got", "one\n\ntwo\n");
}

class PastedLines : public testing::Test, protected Scene {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  Terminal& startPython() { return wrap({"-H", "h"}, kPython, ">>>").settle(); }
  Terminal& startGdb() { return wrap({}, kGdb, "(gdb)", {.environment = {{"GDBHISTFILE", "own"}}}).settle(); }
  Terminal& startR() { return wrap({}, {"R", "-q", "--no-save"}, ">").settle(); }

  Terminal& startPdb() { return startPython().type("calls = []; breakpoint()<RET>").showsLast("(Pdb)").settle(); }
};

TEST_F(PastedLines, GdbRepeatsOnlyForAnEmptyLineThatIsEnteredAlone) {
  Terminal& terminal = startGdb().paste("set $n = 40\nprint ++$n\n\nprint $n * 100\n").type("<RET>").see("$2 = 4100");
  terminal.settle().type("<RET>").see("$3 = 4100");
}

TEST_F(PastedLines, GdbGetsTheEmptyLinesOfAPythonBlock) {
  startGdb().paste("python\nprint(repr('''a\n\nb'''))\nend\n\n").type("<RET>").see(R"('a\n\nb')");
}

TEST_F(PastedLines, GdbsQueryWaitsForTheUser) {
  Terminal& terminal = startGdb().paste("define f\nend\ndefine f\nprint 6 * 7\nend\nf\n").type("<RET>");
  terminal.see("(y or n)").settle().type("y<RET>").see("$1 = 42");
  EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("Please answer")));
}

TEST_F(PastedLines, PdbRunsATypedOneLineLoopOnce) {
  Terminal& terminal = startPdb().type("for i in (1, 2): calls.append(i)<RET>").showsLast("(Pdb)");
  terminal.type("p calls<RET>").see("\n[1, 2]\n");
}

TEST_F(PastedLines, PdbRunsEachPastedLineOnce) {
  startPdb().paste("for i in (1, 2): calls.append(i)\ncalls.append(3)\n\np calls\n").type("<RET>").see("[1, 2, 3]\n");
}

TEST_F(PastedLines, PdbAsAScriptRunsEachPastedLineOnce) {
  write("script.py", "pass\n");
  Terminal& terminal = wrap({}, {kPython.front(), "-m", "pdb", "script.py"}, "(Pdb)").settle();
  terminal.paste("calls = []\ncalls.append(1)\n\np calls\n").type("<RET>").see("\n[1]\n");
}

TEST_F(PastedLines, PdbsInteractGetsTheEmptyLineThatEndsABlock) {
  Terminal& terminal = startPdb().paste("interact\nfor i in (1, 2):\n    calls.append(i)\n\ncalls\n");
  terminal.type("<RET>").see("\n[1, 2]\n");
}

TEST_F(PastedLines, ADirectReadOfTheTerminalGetsTheNextLineAndNoMore) {
  Terminal& terminal = startPython();
  terminal.paste("import sys\nlines = [sys.stdin.readline() for _ in 'abc']\nx = 1\n\ny\nlines, 'x' in dir()\n");
  terminal.type("<RET>").see(R"((['x = 1\n', '\n', 'y\n'], False))");
  EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("Error")));
}

TEST_F(PastedLines, AChildProcessGetsTheNextLine) {
  Terminal& terminal = startPython().paste("import os\nos.system('read -r w; echo got $w')\nword\n6 * 7\n");
  terminal.type("<RET>").see("got word\n0\n>>> 6 * 7\n42");
}

TEST_F(PastedLines, ALineThatIsReadAsDataIsNotStored) {
  Terminal& terminal = startPython().paste("import sys\ntoken = sys.stdin.readline()\nhunter2\n").type("<RET>");
  terminal.see("\nhunter2\n>>>").settle().type("len(token)<RET>").see("\n8");
  fileBecomes(terminal, "h", "import sys\ntoken = sys.stdin.readline()\nlen(token)\n");
}

TEST_F(PastedLines, RsReadlineWaitsForTheUserAtAnyPrompt) {
  for (const std::string prompt : {"Name? ", "> ", ""}) {
    Terminal& terminal = startR().paste("{cat(6 * 7, '\\n'); name <- readline('" + prompt + "')}\ntoupper(\nname)\n");
    terminal.type("<RET>").see("\n42").settle().type("ada<RET>").see("\"ADA\"");
  }
}

TEST_F(PastedLines, RDiscardsTheRemainingLinesAfterAnError) {
  Terminal& terminal = startR().paste("stopifnot(FALSE)\nremaining <- 1\n").type("<RET>").see("Error");
  terminal.showsLast(">").type("exists('remaining')<RET>").see("[1] FALSE");
}

TEST_F(PastedLines, RGetsALongPasteLineByLineAlsoAtANewPrompt) {
  const std::string comments = "#" + std::string(2500, 'a') + "\n#" + std::string(2500, 'b') + "\n";
  startR().paste(comments + "options(prompt = 'R: ')\n6 * 7\n").type("<RET>").see("[1] 42");
}

TEST_F(PastedLines, DataThatResemblesABlockArrivesUnchanged) {
  for (const std::string read : {"input()", "sys.stdin.readline()[:-1]"}) {
    Terminal& terminal =
        startPython().paste("import sys\nx = [" + read + " for _ in 'abcde']\nif a:\n  b\n\n  c\nd\nx\n");
    terminal.type("<RET>").see("['if a:', '  b', '', '  c', 'd']");
  }
}

TEST_F(PastedLines, PsqlsBackslashCommandEndsAtItsLine) {
  write("psql", "#!/usr/bin/python3\nimport readline\nwhile True: print(repr(input('db=> ')))\n");
  std::filesystem::permissions(path("psql"), std::filesystem::perms::owner_all);
  Terminal& terminal = wrap({"--library"}, {path("psql")}, "db=>");
  terminal.paste("select\n1;").type("<RET>").see(R"('select\n1;')");
  terminal.paste("\\set id 2\nselect :id;").type("<RET>").see("\n'select :id;'");
}

TEST_F(PastedLines, CtrlCAtRsReadlineDropsTheRemainingLines) {
  Terminal& terminal = startR().paste("readline('Name? ')\nremaining <- 1\n").type("<RET>").showsLast("Name?");
  terminal.settle().type("<C-c>").showsLast(">").settle().type("exists('remaining')<RET>").see("[1] FALSE");
}

TEST_F(PastedLines, RsBrowserDoesNotStepAtAnEmptyLine) {
  Terminal& terminal = startR().type("f <- function() { browser(); k <- 1; k <- 2; k <- 3; k }; f()<RET>");
  terminal.showsLast("Browse[1]>").settle().paste("n\n\nn\n\nk + 100\n").type("<RET>").see("[1] 101");
}

}  // namespace
}  // namespace keyline::support
