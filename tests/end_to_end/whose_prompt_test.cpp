// A language applies on evidence. The judge is the same program without keyline.
#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

class WhosePrompt : public EndToEnd {
 protected:
  void withAndWithout(const Command& flags, const Command& command, std::string_view cue,
                      const std::function<void(Terminal&)>& act) {
    const Launch launch{{{"PS1", "sh$ "}}};
    act(bare(command, launch).see(cue));
    act(wrap(flags, command, cue, launch));
  }

  const Command sbcl_{"sbcl", "--noinform"};
};

TEST_F(WhosePrompt, AQuestionThatLooksLikeOneIsNotThePrograms) {
  withAndWithout({}, sbcl_, "*", [](Terminal& terminal) {
    terminal.type(R"((progn (princ "MOOD> ") (finish-output) (list :length (length (read-line))))<RET>)");
    terminal.showsLast("MOOD>").type(":-(<RET>").see("(:LENGTH 3)");
  });
  withAndWithout({}, {"dash"}, "sh$", [](Terminal& terminal) {
    terminal.type("printf 'Price in $ '; IFS= read -r x; echo ${#x} long<RET>").showsLast("Price in $");
    terminal.type("ech<TAB>'<RET>").see("5 long");
  });
}

TEST_F(WhosePrompt, AQueryIsNeverTakenForAnAnswer) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX takes such a question for work at first";
  withAndWithout({"--live-completion"}, {"tclsh"}, "%", [](Terminal& terminal) {
    terminal.type(R"(puts -nonewline "Rate in % "; flush stdout; puts "read [string length [gets stdin]]."<RET>)");
    terminal.showsLast("Rate in %").type("zq<TAB>15<RET>").see("read 5.");
  });
}

TEST_F(WhosePrompt, AFormWhoseRowsMeetNoPromptIsStoredWhole) {
  Terminal& terminal = wrap({"-H", "h"}, sbcl_, "*").type("(list 1<RET>2<RET>3)<RET>");
  fileBecomes(terminal, "h", "#keyline1 (list 1\\n      2\\n      3)\n");
}

TEST_F(WhosePrompt, AChildWithALikePromptHasAnotherLanguage) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX cannot tell who reads";
  write("child.tcl", "puts -nonewline {# }; flush stdout; puts \"got [gets stdin]\"\n");
  withAndWithout({}, {"dash"}, "sh$", [](Terminal& terminal) {
    terminal.type("tclsh child.tcl<RET>").showsLast("#").type("(x : 'a)<RET>").see("got (x : 'a)");
  });
}

TEST_F(WhosePrompt, ADebuggersAndAChangedOneAreThePrograms) {
  wrap({}, sbcl_, "*")
      .type("(error \"x\")<RET>")
      .showsLast("0]")
      .type("(list<RET>1")
      .showsLast(
          ".. "
          " 1");
  wrap({}, {"dash"}, "me:a$", {{{"PS1", "me:a$ "}}})
      .type("PS1='me:b$ '<RET>")
      .showsLast("me:b$")
      .type("if true<RET>")
      .showsLast("  ...");
}

TEST_F(WhosePrompt, ACustomFirstPromptIsPrimaryInBothFrontEnds) {
  if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  preloadSanitizerRuntime();
  const Command lua{"lua5.4"};
  for (const Command& flags : {Command{"-H", "/dev/null"}, Command{"-H", "/dev/null", "--no-library"}}) {
    for (const std::string prompt : {"moon:", "λ"}) {
      Terminal& terminal = wrap(flags, lua, prompt, {{{"LUA_INIT", "_PROMPT = '" + prompt + " '"}}});
      terminal.type("print(4200<RET>+ 2<Up><End> + 40<Down><End>)<RET>").see("4242");
      terminal.type("io.write('Name> ') print(#io.read() * 101)<RET>").showsLast("Name>").type("((<RET>").see("202");
    }
  }
}

TEST_F(WhosePrompt, ALineThatBringsNoNewOneLeavesTheLanguageOn) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX leaves a line that meets no prompt in doubt";
  for (const char* before : {"<RET>", "  <RET>", "; note<RET>", "<Paste>(+ 1 2)\r</Paste><RET>"}) {
    Terminal& terminal = wrap({"-H", "h"}, sbcl_, "*").type(before).type("(list 1<RET>2)<RET>").see("(1 2)\n*");
    EXPECT_THAT(read("h"), testing::EndsWith("(list 1\\n      2)\n")) << before;
    EXPECT_EQ(terminal.quit(), 0);
    write("h", "");
  }
}

TEST_F(WhosePrompt, RowsHeldWhileTheProgramWasBusyGoWhenItAsks) {
  withAndWithout({}, {"dash"}, "sh$", [this](Terminal& terminal) {
    terminal.type("echo busy; " + kGate + "rm gate; printf 'Name: '; read x; read y; echo \"[$x|$y]\"<RET>");
    terminal.see("\nbusy").send("O'Brien\r").settle().send("Ann\r").settle();
    openGate();
    terminal.see("[O'Brien|Ann]");
  });
}

TEST_F(WhosePrompt, ATabIndentsAHereDocumentBesideTheUsersOwnWords) {
  write(".config/keyline/dash.words", "alpha\n");
  Terminal& terminal = wrap({}, {"dash"}, "sh$", {{{"PS1", "sh$ "}}});
  terminal.type("cat >f <lt><lt>E<RET><TAB><TAB>x <TAB>y<RET>E<RET>");
  fileBecomes(terminal, "f", "\t\tx \ty\n");
}

TEST_F(WhosePrompt, NothingIsIndentedOrCompletedInData) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX takes a reader without a prompt for work at first";
  withAndWithout({}, {"dash"}, "sh$", [this](Terminal& terminal) {
    terminal.type("echo busy; " + kGate + "rm gate; cat >f<RET>").see("\nbusy").type("if x<RET>two<RET>");
    openGate();
    fileBecomes(terminal, "f", "if x\ntwo\n");
    terminal.type("three<RET><C-d>").showsLast("sh$").type("cat >>f <lt><lt>E<RET>ech<TAB>x<RET><C-d>");
    fileBecomes(terminal, "f", "if x\ntwo\nthree\nech\tx\n");
    write("f", "");
  });
  withAndWithout({}, sbcl_, "*", [](Terminal& terminal) { terminal.type("(length \"car<TAB>b\")<RET>").see("\n5\n"); });
}

TEST_F(WhosePrompt, APastedAnswerAfterItsCommandIsNotHeld) {
  wrap({}, {"dash"}, "sh$", {{{"PS1", "sh$ "}}}).paste("read x\nit's\necho \"[$x]\"\n").type("<RET>").see("[it's]");
}

TEST_F(WhosePrompt, WhatAProgramWithReadlineReadsWithoutItIsData) {
  if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  preloadSanitizerRuntime();
  for (const Command& flags : {Command{}, Command{"--no-library"}}) {
    withAndWithout(flags, {"lua5.4"}, ">", [](Terminal& terminal) {
      terminal.type("print(#io.read() + 10 * #io.read())<RET>").settle().type("repeat<RET>do<RET>").see("\n26\n");
    });
  }
}

TEST_F(WhosePrompt, ItIsStillTheProgramsWhenAnotherThreadHasPushedItUp) {
  Terminal& terminal = wrap({"-H", "h"}, sbcl_, "*");
  terminal.type(R"((sb-thread:make-thread (lambda () (loop (sleep 0.3) (write-line "tick") (finish-output))))<RET>)");
  terminal.see("tick\ntick\n").paste("(list 1\n 2\n 3)\n").type("<RET>").see("(1 2 3)");
}

}  // namespace
}  // namespace keyline::support
