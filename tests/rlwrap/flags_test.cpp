// The effect of each of rlwrap's flags and bindable commands, on the real executable.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>

#include "support/scene.h"

namespace keyline::support {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class RlwrapFlags : public testing::Test, protected Scene {
 protected:
  static Command loopAfter(const std::string& script) { return sh(script + "; " + answeringScript()); }

  Terminal& wrapWithEditor(const Command& flags, const std::string& arguments, const std::string& script) {
    writeExecutable("edit", "#!/bin/sh\n" + script + "\n");
    return wrap(flags, answeringLoop(), "in>",
                {{{"RLWRAP_EDITOR", "./edit" + arguments}, {"TMPDIR", makeFolder("tmp")}}});
  }
};

TEST_F(RlwrapFlags, AlwaysReadlineEditsForAProgramThatReadsSingleKeys) {
  wrap({"-a"}, loopAfter("stty -icanon")).enters("b<C-a>a", "ab");
}

TEST_F(RlwrapFlags, ThePasswordPromptOfAlwaysReadlineLeavesNoTrace) {
  Terminal& terminal =
      wrap({"-aKey:", "-l", "log"}, sh("stty -icanon -echo; printf Key:; read l; echo ${#l} long"), "Key:");
  EXPECT_EQ(terminal.type("hunter2<RET>").see("7 long").status(), 0);
  EXPECT_FALSE(terminal.received("hunter2"));
  EXPECT_THAT(filesHolding("hunter2"), IsEmpty());
}

TEST_F(RlwrapFlags, NoChildrenPassesKeysToAChild) {
  // On a busy machine the child may get to run before its parent has begun to wait.
  write("child",
        "until grep -Eq 'wait|suspend' /proc/$PPID/wchan || [ ! -d ~ ]; do :; done; printf key:; dd bs=1 count=1 2>&- "
        "| tr x X");
  wrap({"-a", "-N"}, sh("stty -icanon -echo; sh child; read l"), "key:").type("x").see("key:X");
}

TEST_F(RlwrapFlags, AlwaysEchoShowsWhatIsTypedWithEchoOff) {
  wrap({"-E"}, loopAfter("stty -echo")).type("shown").see("in> shown").type("<RET>").see("in> shown\ngot [shown]");
}

TEST_F(RlwrapFlags, ShapeCompletion) {
  const struct {
    Command flags;
    const char* keys;
    const char* line;
  } cases[] = {
      {{"-f", "words"}, "Sel<TAB>.", "Select ."},
      {{"-i", "-f", "words"}, "sEL<TAB>.", "Select ."},
      {{"-e", "(", "-f", "words"}, "Sel<TAB>.", "Select(."},
      {{"-e", "", "-f", "words"}, "Sel<TAB>.", "Select."},
      {{"-b", ":", "-f", "words"}, "x:rig<TAB>.", "x:right ."},
      {{"-f", "words", "-b", ":"}, "rig<TAB>.", "rig."},
      {{"-b", "precisely:\n", "-f", "words"}, "two w<TAB>.", "two words ."},
      {{"-c"}, "wor<TAB>.", "words ."},
      {{"-r"}, "cust<TAB>.", "customers ."},
      {{"-H", "old", "-f", "."}, "earl<TAB>.", "earlier ."},
  };
  write("words", "Select\nleft:right\ntwo words\n");
  write("old", "an earlier line\n");
  for (const auto& each : cases) {
    SCOPED_TRACE(testing::PrintToString(each.flags));
    Command flags = each.flags;
    flags.insert(flags.end(), {"-s", "-100"});  // or a case would learn words from the history of those before it
    wrap(flags, loopAfter("echo customers")).enters(each.keys, each.line);
  }
}

TEST_F(RlwrapFlags, QuoteCharactersSayWhatHidesABracket) {
  wrap({"--balanced", "-q", "\""}).enters("(list 'a)", "(list 'a)");
  wrap({"--balanced", "-q", "|"}).enters("|(|", "|(|");
}

TEST_F(RlwrapFlags, DecideWhatTheHistoryKeeps) {
  const std::pair<Command, const char*> cases[] = {
      {{"-D", "0"}, "old\na\na\nb\na\n"}, {{"-D", "1"}, "old\na\nb\na\n"}, {{"-D", "2"}, "old\nb\na\n"},
      {{"-g", "^B"}, "old\na\n"},         {{"-s", "2"}, "b\na\n"},         {{"-s", "-0"}, "old\n"},
  };
  for (auto [flags, kept] : cases) {
    write("h", "old\n");
    flags.insert(flags.end(), {"-H", "h"});
    EXPECT_EQ(wrap(flags).enters("a", "a").enters("a", "a").enters("b", "b").enters("a", "a").quit(), 0);
    EXPECT_EQ(read("h"), kept) << flags[0] << flags[1];
  }
}

TEST_F(RlwrapFlags, CommandNameAndRlwrapHomeNameTheFiles) {
  write("rl/demo_completions", "alpha\n");
  Command command = answeringLoop();
  command.push_back("demo");
  EXPECT_EQ(wrap({"-C", "1"}, command, "in>", {{{"RLWRAP_HOME", path("rl")}}}).enters("al<TAB>.", "alpha .").quit(), 0);
  EXPECT_EQ(read("rl/demo_history"), "alpha .\n");
}

TEST_F(RlwrapFlags, UnderTheNameRlwrapTheDefaultsAreRlwraps) {
  Command command = sh("ln -s \"$KEYLINE\" rlwrap && exec ./rlwrap -C demo \"$@\"");
  command.insert(command.end(), {"sh", "sh", "-c", answeringScript()});
  EXPECT_EQ(bare(command).see("in>").enters("kept", "kept").type("lost<C-o>").see("got [lost]").quit(), 0);
  EXPECT_EQ(read(".demo_history"), "kept\n");
}

TEST_F(RlwrapFlags, EndOfFileLeavesAOneShotPrompt) {
  Terminal& terminal = wrap({"-o", "-S", "Name: "}, {"cat"}, "Name:");
  EXPECT_EQ(terminal.type("<C-d>").status(), 0);
  terminal.shows({"Name:"});
}

TEST_F(RlwrapFlags, SigintBecomesSigterm) { EXPECT_EQ(wrap({"-I"}).type("<C-c>").status(), -SIGTERM); }

TEST_F(RlwrapFlags, TheLogHoldsTheDialogue) {
  EXPECT_EQ(wrap({"-l", "log"}).enters("b<C-a>a", "ab").quit(), 0);
  EXPECT_THAT(read("log"), HasSubstr("in> ab\r\ngot [ab]\r\n"));
}

TEST_F(RlwrapFlags, NoWarningsSilencesThem) {
  EXPECT_TRUE(wrap({"-f", "absent"}).received("absent"));
  EXPECT_FALSE(wrap({"-n", "-f", "absent"}).received("absent"));
}

TEST_F(RlwrapFlags, TheTerminalNameIsTheProgramsAlone) {
  wrap({"-t", "dumb"}, loopAfter("echo is $TERM")).type("b<C-a>a").shows({"is dumb", "in> ab"}, Position{1, 5});
}

TEST_F(RlwrapFlags, MirroredArgumentsFollowTheProgram) {
  Terminal& terminal =
      wrap({"-U"}, {"perl", "-e", "$0 = 'wiped'; $| = 1; print 'in> '; <STDIN>; print 'read'; <STDIN>", "hunter2"});
  terminal.type("<RET>").see("read");
  const std::string shown = contentOf("/proc/" + std::to_string(terminal.process().id()) + "/cmdline");
  EXPECT_THAT(shown, HasSubstr("wiped"));
  EXPECT_THAT(shown, Not(HasSubstr("hunter2")));
}

TEST_F(RlwrapFlags, ThoseThatAreNeedlessChangeNothing) {
  sameAsBare(answeringLoop(), {{"in> ", "one"}, {"in> ", {}}}, {"-A", "-R", "-W", "-X"});
}

TEST_F(RlwrapFlags, OneShotReplacesRead) {
  shell("a=$($KEYLINE -pYellow -S 'Pizza? ' -H orders -P Marg -o cat); echo \"[$a]\"")
      .see("\nPizza? Marg")
      .type("herita<RET>")
      .see("\nPizza? Margherita\n[Margherita]");
  EXPECT_EQ(read("orders"), "Margherita\n");
}

TEST_F(RlwrapFlags, ThePromptIsReplacedAndColouredButNotTheLine) {
  Terminal& terminal = wrap({"-pRed", "-O", "in>", "-S", "new> "}, answeringLoop(), "new>");
  terminal.type("a<RET>").shows({"new> a", "got [a]", "new>"});
  EXPECT_EQ(terminal.screen().styleAt({2, 0}), (Style{.bold = true, .colour = 1}));
  EXPECT_EQ(terminal.screen().styleAt({0, 5}), Style{});
}

TEST_F(RlwrapFlags, APromptWiderThanTheScreenIsReplacedWhole) {
  wrap({"-S", "new> "}, answeringLoop(std::string(100, '=')), "new>").shows({"new>"});
}

TEST_F(RlwrapFlags, ColoursCanBeStrippedFromThePrompt) {
  Terminal& terminal = wrap({"-A!"}, answeringLoop("\\033[31min>\\033[m "));
  terminal.until([&] { return terminal.screen().text() == "in>" && !terminal.screen().styleAt({0, 0}).colour; },
                 "no colour");
}

TEST_F(RlwrapFlags, OnlyMatchingPromptsAreCooked) {
  const Command program = sh("printf 'in> '; read l; printf 'db> '; read l");
  wrap({"-O", "^db", "-S", "new> "}, program).type("a<RET>").shows({"in> a", "new>"});
  wrap({"-O", "!^db", "-w", "100000", "-S", "new> "}, program).type("a<RET>").shows({"in> a", "new>"});
}

TEST_F(RlwrapFlags, TheWaitPutsCookingOffUntilTheAnswer) {
  wrap({"-w", "100000", "-S", "new> "}).type("a").shows({"in> a"}).type("<RET>").shows({"new> a", "got [a]", "in>"});
}

TEST_F(RlwrapFlags, PatientModeNeverShowsTheRawPromptAndLosesNoLastWords) {
  Terminal& terminal = wrap({"-w", "-20", "-O", "in>", "-S", "new> "}, sh("printf 'in> '; read l; printf bye"), "new>");
  EXPECT_EQ(terminal.type("a<RET>").status(), 0);
  terminal.shows({"new> a", "bye"});
  EXPECT_FALSE(terminal.received("in>"));
}

TEST_F(RlwrapFlags, ASubstituteDoesNotHideThatAPasswordIsAskedFor) {
  EXPECT_EQ(wrap({"-O", ".", "-S", "new> "}, sh("printf 'Password: '; read l"), "new>").type("hunter2<RET>").status(),
            0);
  EXPECT_THAT(filesHolding("hunter2"), IsEmpty());
}

TEST_F(RlwrapFlags, LinesThatArriveDuringTypingGoAboveACookedPrompt) {
  Terminal& terminal = wrap({"-O", "in>", "-S", "new> "}, loopAfter("mkfifo news; (cat news &)"), "new>");
  terminal.type("a<RET>").shows({"new> a", "got [a]", "new>"}).type("b").see("new> b");
  write("news", "flash\n");
  terminal.shows({"new> a", "got [a]", "flash", "new> b"});
}

TEST_F(RlwrapFlags, MultiLineSendsLinesAndKeepsOneEntry) {
  wrap({"-m", "-H", "h"}).type("a \\ b<RET>").see("got [a]").see("got [b]");
  EXPECT_EQ(read("h"), "a \\ b\n");
}

TEST_F(RlwrapFlags, TheEditorGetsRealLinesInAPrivateFileThatIsRemoved) {
  wrapWithEditor({"-m;;", "-M", ".sql", "-H", "h"}, " %L:%C '%F' last",
                 "echo $1 ${2##*.} $3 $(stat -c %a $2) $(wc -l <$2) >seen; echo ${2%/*} >where; sed -i~ s/one/1/ $2")
      .type("one;;two<C-b><C-^>")
      .see("got [1]")
      .see("got [two]");
  EXPECT_EQ(read("seen"), "2:2 sql last 600 2\n");
  EXPECT_EQ(read("h"), "1;;two\n");
  EXPECT_THAT(read("where"), testing::StartsWith(path("tmp/")));
  EXPECT_THAT(filesHolding("two"), testing::ElementsAre("h"));
}

TEST_F(RlwrapFlags, AnEditorThatFailsLeavesTheLine) {
  wrapWithEditor({"-m"}, "", "echo lost >$1; exit 3").type("kept<C-^>").see("exited with status 3").enters("", "kept");
}

TEST_F(RlwrapFlags, CtrlCInTheEditorIsNotForTheProgram) {
  wrapWithEditor({"-m"}, "", "trap 'echo edited >$1; exit 0' INT; echo waiting; read l")
      .type("<C-^>")
      .see("waiting")
      .type("<C-c>")
      .see("got [edited]")
      .enters("alive", "alive");
}

TEST_F(RlwrapFlags, SigtermEndsTheEditorToo) {
  Terminal& terminal = wrapWithEditor({"-m"}, "", "echo waiting; read l");
  terminal.type("draft<C-^>").see("waiting").process().signal(SIGTERM);
  EXPECT_EQ(terminal.status(), -SIGTERM);
  EXPECT_THAT(filesHolding("draft"), IsEmpty());
}

TEST_F(RlwrapFlags, DirectKeysBypassTheEditor) {
  write(".inputrc", R"("\C-g": rlwrap-direct-keypress
"\C-t": rlwrap-direct-prefix
"\C-tx": rlwrap-direct-keypress
set keyseq-timeout 1
)");
  Terminal& terminal = wrap({"-a"}, sh("stty -icanon -echo; printf 'in> '; od -An -N5 -tx1"));
  terminal.type("ignored<C-g><C-t>x<C-t>").idle(std::chrono::milliseconds(30)).type("x").see("07 14 78 14 78");
}

}  // namespace
}  // namespace keyline::support
