// A program behaves under keyline as it does with its own Readline or libedit.
#include <string>
#include <utility>

#include "end_to_end/fixture.h"
#include "end_to_end/real_programs.h"

namespace keyline::support {
namespace {

class ClientBehaviour : public EndToEnd {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  // Runs `check` without keyline, which is the oracle, and then with it.
  template <typename Check>
  void checkBareAndWrapped(const Command& command, const std::string& prompt, const Check& check) {
    check(bare(command).see(prompt));
    check(wrap({}, command, prompt));
  }

  const std::string libeditClient_ = REACH_CLIENTS "libedit";
};

TEST_F(ClientBehaviour, TheMenuInsertsCandidatesWithoutTheirDescriptions) {
  Terminal& terminal = wrap({}, {BEHAVIOUR_CLIENT, "completer"}).type("pu<TAB><TAB>").see("(Upload)");
  terminal.type("<TAB>").see("1 of 2").type("<TAB><RET><RET>").see("got [push ]");
}

TEST_F(ClientBehaviour, TheMenuInsertsACompleterCommandsCandidatesWithoutTheirDescriptions) {
  const std::string completer = writeExecutable(
      "completer", "#!/bin/sh\n[ $COMP_TYPE = 37 ] || note=' (text)'\necho \"pull$note\"; echo \"push$note\"\n");
  write(".config/keyline/sh.complete", "complete -C " + completer + " x\n");
  Terminal& terminal = wrap().type("x pu<TAB>").type("<TAB>").see("2 candidates");
  terminal.type("<TAB>").see("1 of 2").type("<RET><RET>").see("got [x pull ]");
}

TEST_F(ClientBehaviour, TheMenuInsertsNoDescriptionOfACompleterThatIgnoresTheCompletionType) {
  write("client.py", R"(import readline
def complete(text, index):
    words = [word for word in ("start", "stop") if word.startswith(text)]
    return ([word + "  -- Text" * (len(words) > 1) for word in words] + [None])[index]
readline.set_completer(complete)
readline.parse_and_bind("tab: complete")
print("got [%s]" % input("in> "))
)");
  Terminal& terminal = wrap({}, {"/usr/bin/python3", "client.py"}).type("st<TAB><TAB>").see("2 candidates");
  terminal.type("<TAB>").see("in> start\n").type("<TAB>").see("in> stop\n").type("<RET><RET>").see("got [stop]");
}

TEST_F(ClientBehaviour, EndOfFileInPythonAddsNoEmptyRow) {
  checkBareAndWrapped({"/usr/bin/python3", "-q"}, ">>>", [](Terminal& terminal) {
    EXPECT_EQ(terminal.quit(), 0);
    terminal.shows({">>>"}, {{1, 0}});
  });
}

TEST_F(ClientBehaviour, EndOfFileInALibeditProgramIsEchoedWithoutANewline) {
  checkBareAndWrapped({libeditClient_}, "in>", [](Terminal& terminal) {
    EXPECT_EQ(terminal.quit(), 0);
    terminal.shows({"in> ^D"}, {{0, 6}});
  });
}

TEST_F(ClientBehaviour, ALibeditProgramTakesItsEditingModeFromEditrc) {
  write(".editrc", "bind -e\n  bind -v\n# bind -e\nanother-program:bind -e\n");
  checkBareAndWrapped({libeditClient_}, "in>",
                      [](Terminal& terminal) { terminal.type("abc def<ESC>0dw<RET>").see("got [def]"); });
}

TEST_F(ClientBehaviour, EditrcYieldsToTheInputrcAndDoesNotApplyToReadlinePrograms) {
  write(".editrc", "bind -v\n");
  wrap({}, {BEHAVIOUR_CLIENT}).type("bc<C-a>a<RET>").see("got [abc]");
  write(".inputrc", "set editing-mode emacs\n");
  wrap({}, {libeditClient_}).type("bc<C-a>a<RET>").see("got [abc]");
}

TEST_F(ClientBehaviour, ALibeditProgramsPromptIsDrawnOnceAfterFg) {
  for (const std::string& client : {libeditClient_, std::string(EDITLINE_CLIENT)}) {
    for (const std::string launcher : {"", "$KEYLINE "}) {
      SCOPED_TRACE(launcher + client);
      Terminal& terminal = shell(launcher + client).see("in>").type("ab<C-z>").see("Stopped");
      terminal.type("fg<RET>").showsLast("in> ab").type("c").showsLast("in> abc");
    }
  }
}

TEST_F(ClientBehaviour, CtrlCEndsTheFuzzySearchWhoeverHandlesTheSignal) {
  for (const std::string interface : {"blocking", "callback"}) {
    for (const std::string signals : {"library-signals", "own-signals"}) {
      SCOPED_TRACE(interface + " " + signals);
      Terminal& terminal = wrap({}, {BEHAVIOUR_CLIENT, interface, signals}).type("old<RET><M-s>").see("(fuzzy search)");
      terminal.type("<C-c>new<RET>").see("got [new] after 1 interrupts");
      EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("fuzzy search")));
    }
  }
}

TEST_F(ClientBehaviour, CtrlCReplacesTheFuzzySearchWithTheLineBeforeTheNextKey) {
  for (const std::string interface : {"blocking", "callback"}) {
    for (const std::string signals : {"library-signals", "own-signals"}) {
      SCOPED_TRACE(interface + " " + signals);
      Terminal& terminal = wrap({}, {BEHAVIOUR_CLIENT, interface, signals}).type("old<RET>7<M-s><C-u>ol");
      terminal.see("(fuzzy search) ol").settle().type("<C-c>").see("in> 7");
      EXPECT_THAT(terminal.settle().screen().text(), Not(HasSubstr("fuzzy search")));
      terminal.type("8<RET>").see("\nin> 78\ngot [78]");
    }
  }
}

TEST_F(ClientBehaviour, CtrlCInGdbLeavesAnEmptyPromptInEveryMode) {
  const std::pair<std::string, std::string> cases[] = {
      {"p 2<M-s>", "(fuzzy search)"}, {"p 2<C-a><M-s>", "(fuzzy search)"},
      {"p 2<C-r>p", "`p': p 2"},      {"p 2<M-3>", "(arg: 3)"},
      {"p 2<M-p>xy", ":xy"},          {"p 1", "(gdb) p 11"},
      {"p \"text\" + 1<C-a>", "+ 1"}, {"info s<TAB><TAB>", "sharedlibrary"},
  };
  for (const auto& [keys, expectedText] : cases) {
    SCOPED_TRACE(keys);
    Terminal& terminal = wrap({}, {"gdb", "-q", "-nx"}, "(gdb)").type("p 11<RET>").see("$1 = 11").showsLast("(gdb)");
    terminal.type(keys).see(expectedText).settle().type("<C-c>").see("Quit").showsLast("(gdb)");
    terminal.type("p 3<RET>").see("\n(gdb) p 3\n$2 = 3");
  }
}

// gdb lists completions itself, so it never has a menu.
TEST_F(ClientBehaviour, NoMenuRemainsIfTheProgramPrintsAndRestartsTheReadAtCtrlC) {
  for (const std::string keys : {"pu<TAB><TAB>", "pu<TAB><TAB><TAB>", "pu x<Left><Left><TAB><TAB>"}) {
    SCOPED_TRACE(keys);
    Terminal& terminal = wrap({}, {BEHAVIOUR_CLIENT, "callback", "completer", "restart"}).type(keys).see("push");
    terminal.settle().type("<C-c>").see("Quit").showsLast("in>").type("a<RET>").see("\nin> a\ngot [a]");
  }
}

TEST_F(ClientBehaviour, ALongLineOnADumbTerminalTakesOneRowAfterEnter) {
  Terminal& terminal = wrap({}, {BEHAVIOUR_CLIENT}, "in>", {.environment = {{"TERM", "dumb"}}});
  terminal.type("start" + std::string(90, 'x') + "end").see("xend").type("<RET>").see("xend\ngot [start");
  EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("in> start")));
}

TEST_F(ClientBehaviour, ExtrasTakeNoKeysIfTheProgramDrawsTheLine) {
  Terminal& terminal = wrap({}, {BEHAVIOUR_CLIENT, "own-redisplay", "completer"}).type("older<RET>").see("got [older]");
  terminal.type("<M-s>ol<Right><RET>").see("got [ol]");
  terminal.type("pu<TAB><TAB>").see("(Upload)").type("<TAB><RET>").see("got [pu]");
}

TEST_F(ClientBehaviour, ACompleterCommandsTimeoutIsReportedAndLeavesTheLineUnchanged) {
  write("file_name", "");
  write(".config/keyline/behaviour_client.complete", "complete -C 'sleep 60; :' x\n");
  Terminal& terminal = wrap({}, {BEHAVIOUR_CLIENT}).type("x fi<TAB>").see("no answer within 2 seconds");
  terminal.type("<RET>").see("got [x fi]");
}

}  // namespace
}  // namespace keyline::support
