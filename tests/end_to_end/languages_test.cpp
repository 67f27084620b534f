#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

class Languages : public EndToEnd {
 protected:
  Terminal& run(const Command& flags, const std::string& prompt = "in> ") {
    return wrap(flags, answeringLoop(prompt), prompt.substr(0, 1));
  }
  Terminal& live(const Command& command, std::string_view cue, Command flags = {}) {
    flags.insert(flags.end(), {"--live-completion", "-l", "log", "-H", "h"});
    return wrap(flags, command, cue);
  }
};

TEST_F(Languages, AShellLoopHasAMarginAndIsRecalledWhole) {
  Terminal& terminal = wrap({}, {"dash"}, "sh$", {{{"PS1", "sh$ "}}});
  terminal.type("for i in 1; do").see("do").type("<RET>").shows({"sh$ for i in 1; do", "..."}, {{1, 6}});
  terminal.type("echo $i").see("$i").type("<RET>").type("done").showsLast("... done").type("<RET>");
  terminal.shows({"sh$ for i in 1; do", ">   echo $i", "> done", "1", "sh$"}).type("<Up>").showsLast("... done");
}

TEST_F(Languages, AnAnswerIsNeverHeld) {
  Terminal& terminal = wrap({}, {"dash"}, "sh$", {{{"PS1", "sh$ "}}});
  terminal.type("printf 'mood? '; read x; echo \"[$x]\"<RET>").showsLast("mood?").type("it's (<RET>").see("[it's (]");
}

TEST_F(Languages, FlagsTurnItOffOrDecideInItsPlace) {
  run({"-C", "sbcl", "--no-language"}, "* ").enters("(open", "(open");
  run({"-C", "sbcl", "--plain"}, "* ").enters("(open", "(open");
  run({"--language", "sql", "--terminator", "!$"}).enters("select 1!", "select 1!");
  run({"--language", "sh", "-q", "\""}).enters("it's", "it's");
}

TEST_F(Languages, AUsersLanguageWithAMistakeStillWorks) {
  write(".config/keyline/mine.language", "bracket < >\nbraket\n");
  write(".config/keyline/config", "[sh]\nlanguage = mine\nown-prompt = ^in>\n");
  wrap({}, answeringLoop(), "in>", {.size = {200, 24}}).see("mine.language:2: ").type("<lt>a<RET>").showsLast("...");
}

TEST_F(Languages, ARedefinedDelimiterAppliesToLaterEntries) {
  Terminal& terminal = run({"--language", "mysql"}).enters("delimiter //", "delimiter //");
  terminal.type("select 1;<RET>").showsLast("...").type("//<RET>").see("got [//]");
}

TEST_F(Languages, AnUnknownOneIsAWarning) {
  run({"--language", "cobol"}).see("no language 'cobol'").enters("(a", "(a");
}

TEST_F(Languages, CompletionFollowsTheWordsTheCaseAndTheStrings) {
  write("notes.txt", "");
  run({"--language", "lisp"})
      .enters("(DESTRUCTURING-B<TAB>)", "(DESTRUCTURING-BIND )")
      .enters("(no-such-destr<TAB>)", "(no-such-destr)")
      .enters("(f #\\\" \"note<TAB>)", "(f #\\\" \"notes.txt\" )");
}

TEST_F(Languages, APasswordReachesNoFileNotEvenInAnError) {
  Terminal& terminal = run({"-C", "sqlplus", "-l", "log"}, "SQL> ");
  terminal.enters("connect app/hunter2@db", "connect app/hunter2@db")
      .type("alter user a identified by<RET>")
      .see("by\n ...");
  terminal.type("hunter2;<RET>").see("got [hunter2;]").showsLast("SQL>").enters("hunt<TAB>", "hunt");
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_THAT(filesHolding("hunter2"), IsEmpty());
  EXPECT_THAT(read("log"), HasSubstr("got [hunt]"));
}

TEST_F(Languages, IgnoreSpaceKeepsALineOutOfTheHistory) {
  EXPECT_EQ(run({"--ignore-space", "-H", "h"}).enters(" a", " a").enters("b", "b").quit(), 0);
  EXPECT_EQ(read("h"), "b\n");
}

TEST_F(Languages, TheFuzzySearchDeletesAnEntryBesideAnotherRun) {
  write("h", "keep\nmy token\n");
  Terminal& terminal = run({"-H", "h"});
  run({"-H", "h"}).enters("other", "other");
  terminal.type("tokn<C-x>s").see("my token").type("<C-x><C-d>");
  fileBecomes(terminal, "h", "keep\nother\n");
}

TEST_F(Languages, TheMenuLeavesNoTrace) {
  write("words", "apple apricot avocado");
  run({"-f", "words"})
      .type("a<TAB><TAB>")
      .shows({"in> a", "apple    apricot  avocado", "3 candidates"}, {{0, 5}})
      .type("<RET>")
      .shows({"in> a", "got [a]", "in>"});
}

TEST_F(Languages, AMenuOfVeryManyWordsStillNarrowsToAnyOfThem) {
  std::string words = "wz1 wz2\n";
  for (int number = 0; number <= 200'000; ++number) words += "w" + std::to_string(number) + "\n";
  write("words", words);
  run({"-f", "words"})
      .type("<TAB><TAB>")
      .see("10000 or more candidates")
      .type("z")
      .shows({"in> wz", "wz1  wz2", "2 candidates"});
}

TEST_F(Languages, TclshIsAskedUnseenAndOnlyAtItsPrompt) {
  write("lib.tcl", "proc unheard_of {} {return called}\n");
  Terminal& terminal = live({"tclsh"}, "%").type("source lib.tcl<RET>").shows({"% source lib.tcl", "%"});
  terminal.type("unhe<TAB>")
      .showsLast("% unheard_of")
      .type("<RET>")
      .shows({"% source lib.tcl", "% unheard_of", "called", "%"});
  terminal.type("puts go; string length [gets stdin]<RET>").showsLast("go").type("zq<TAB><C-u>abc<RET>").see("\n3\n%");
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_THAT(filesHolding("apply"), IsEmpty());
}

TEST_F(Languages, SbclIsAskedTwiceAndKeepsItsValues) {
  Terminal& terminal = live({"sbcl", "--noinform"}, "*").type("(+ 40 2)<RET>").see("42\n*");
  terminal.type("(sb-ext:posix-gete<TAB>")
      .showsLast("* (sb-ext:posix-getenv")
      .type("<C-u>sb-ext:*posix-a<TAB>")
      .showsLast("* sb-ext:*posix-argv*");
  terminal.type("<C-u>(list *)<RET>").shows({"* (+ 40 2)", "42", "* (list *)", "(42)", "*"});
}

TEST_F(Languages, EnterRightAfterTabComesAfterThePromptThatFollowsTheAnswer) {
  const Command slow =
      sh("printf 'in> '; read mark; echo \"$mark zqone\"; echo $mark; i=0; "
         "while [ $i -lt 9999 ]; do i=$((i + 1)); done; printf 'in> '; read line; echo \"got $line\"");
  live(slow, "in>", {"--live-query", "{mark}", "--language", "lisp"})
      .type("zq")
      .see("zq")
      .type("<TAB><RET>")
      .shows({"in> zqone", "got zqone"});
}

TEST_F(Languages, WithoutAnAnswerTheListsCompleteAndALateOneIsNotShown) {
  write("words", "apple");
  const Command slow =
      sh("printf 'in> '; read mark; echo news; " + kGate + "echo \"$mark apricot\"; echo $mark; " + answeringScript());
  Terminal& terminal =
      live(slow, "in>", {"--live-query", "{mark}", "--language", "lisp", "-f", "words"}).type("appl<TAB>").see("apple");
  openGate();
  terminal.shows({"in> news", "in> apple"});
}

}  // namespace
}  // namespace keyline::support
