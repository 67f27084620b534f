#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

using Basics = EndToEnd;

TEST_F(Basics, ALineIsEditedBeforeTheProgramGetsIt) {
  wrap().enters("world<C-a>hello <C-e>!", "hello world!").enters("é漢x<Left><DEL><Home><Delete>", "x");
}

TEST_F(Basics, TheScreenIsAsWithoutKeyline) {
  sameAsBare(answeringLoop(), {{"in> ", "one"}, {"in> ", "two words"}, {"in> ", ""}, {"in> ", {}}});
}

TEST_F(Basics, HistoryOutlivesTheRunAndIsKeptForEachCommand) {
  EXPECT_EQ(wrap({"-C", "first"}).enters("remember me", "remember me").quit(), 0);
  wrap({"-C", "first"}).enters("<Up>!", "remember me!");
  wrap({"-C", "second"}).enters("<Up>!", "!");
}

TEST_F(Basics, AnEntryIsInTheFileBeforeTheProgramGetsTheLine) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX cannot tell that the program waits, so a quick line may be in doubt";
  wrap({"-H", "h"}, sh("printf 'in> '; read l; echo \"file: $(cat h)\"")).type("early<RET>").see("file: early");
}

TEST_F(Basics, TabCompletesAndListsWords) {
  write("words", "select selfie\nupdate\n");
  Terminal& terminal = wrap({"-f", "words"});
  terminal.type("sel<M-?>").shows({"in> sel", "select  selfie", "in> sel"}, {{2, 7}});
  terminal.enters("e<TAB>up<TAB>x", "select update x");
}

TEST_F(Basics, ClearingTheScreenRedrawsTheProgramsPrompt) {
  wrap().enters("one", "one").type("two<C-l>").shows({"in> two"}, {{0, 7}});
}

TEST_F(Basics, TheExitStatusIsTheProgramsOwn) {
  EXPECT_EQ(start({}, sh("exit 42")).status(), 42);
  EXPECT_EQ(start({}, sh("kill -TERM $$")).status(), -SIGTERM);
}

TEST_F(Basics, AMissingProgramIsNamed) {
  Terminal& terminal = start({}, {"no-such-program"});
  EXPECT_EQ(terminal.see("no-such-program").status(), 127);
  EXPECT_TRUE(terminal.isRestored());
}

TEST_F(Basics, AWrongOptionGetsOneLineThatNamesIt) {
  Terminal& terminal = start({"--no-such-option"}, {"cat"}, {.size = {200, 24}});
  EXPECT_EQ(terminal.status(), 2);
  EXPECT_THAT(terminal.screen().lines(), testing::ElementsAre(HasSubstr("--no-such-option")));
}

TEST_F(Basics, OptionsEndAtTheCommand) { sameAsBare({"printf", "%s|", "-f", "--help", "--", "-a", ""}); }

TEST_F(Basics, WithoutATerminalTheCommandIsSimplyExecuted) {
  const std::string bytes("a\0b\r\n\377", 6);
  write("input", bytes);
  Terminal& terminal = bare(sh("exec \"$KEYLINE\" sh -c 'echo $$; cat >got' <input"));
  EXPECT_EQ(terminal.status(), 0);
  EXPECT_EQ(terminal.output(), std::to_string(terminal.process().id()) + "\r\n");
  EXPECT_EQ(read("got"), bytes);
}

TEST_F(Basics, SingleKeysGoStraightThrough) {
  wrap({}, sh("stty raw -echo; printf 'key?'; head -c 4 | od -An -tx1"), "key?").type("<C-a><Up>").see("01 1b 5b 41");
}

TEST_F(Basics, TheLogHoldsInputAndOutput) {
  EXPECT_EQ(wrap({"-l", "log"}).enters("logged", "logged").quit(), 0);
  EXPECT_THAT(read("log"), testing::AllOf(HasSubstr("in> logged"), HasSubstr("got [logged]")));
}

TEST_F(Basics, TroubleWithFilesNeverStopsTheProgram) {
  write(".inputrc", "\"\\C-x: nonsense\n");
  wrap({"-H", "/dev/null/h", "-f", "missing"})
      .enters("b<C-a>a", "ab")
      .see("missing")
      .see("/dev/null/h")
      .see(".inputrc:1");
}

TEST_F(Basics, WrapsDash) {
  sameAsBare({"dash", "-i"}, {{"d$ ", "echo $((6 * 7))"}, {"d$ ", "if true; then exit 3; fi"}}, {},
             {.environment = {{"PS1", "d$ "}}});
}

TEST_F(Basics, UnderPlainEachRowMeetsDashsContinuationPrompt) {
  sameAsBare({"dash", "-i"}, {{"d$ ", "if true"}, {"> ", "then exit 3; fi"}}, {},
             plain({.environment = {{"PS1", "d$ "}}}));
}

TEST_F(Basics, WrapsEd) {
  sameAsBare({"ed", "-p", "* "}, {{"* ", "a"}, {"\n", "text"}, {"\n", "."}, {"* ", ",n"}, {"* ", "Q"}});
}

}  // namespace
}  // namespace keyline::support
