#include <sstream>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

const Launch kShellPrompt{.environment = {{"PS1", "in> "}}};

// A field of /proc/ID/status; empty once the process is gone.
std::string statusField(const std::string& id, const std::string& name) {
  std::istringstream status(contentOf("/proc/" + id + "/status"));
  std::string word;
  while (status >> word && word != name + ":") {
  }
  return status >> word ? word : "";
}

class Signals : public EndToEnd {
 protected:
  // Of the program that has run "echo $$ >pid".
  void programBecomes(Terminal& terminal, std::string_view states) {
    const std::string id = std::to_string(std::stoi(read("pid")));
    const auto isInState = [&] { return states.find((statusField(id, "State") + "X").front()) != std::string::npos; };
    terminal.until(isInState, "the program's state to be one of " + std::string(states));
  }
  static constexpr std::string_view kGone = "XZ";
};

TEST_F(Signals, CtrlCInterruptsAndDropsTheHalfTypedLine) {
  Terminal& terminal = wrap({}, {"dash", "-i"}, "in>", kShellPrompt).type("half").see("half").type("<C-c>");
  terminal.shows({"in> half^C", "in>"}).type("echo $((6 * 7))<RET>").see("\n42");
}

TEST_F(Signals, SignalKeysEndAProgramThatDoesNotCatchThem) {
  for (const auto& [key, signal] : {std::pair{"<C-c>", SIGINT}, {"<C-\\>", SIGQUIT}}) {
    Terminal& terminal = wrap({}, kCollects, "ready");
    fileBecomes(terminal.type("runs<RET>"), "got", "runs\n");
    EXPECT_EQ(terminal.type("x").type(key).status(), -signal);
    EXPECT_TRUE(terminal.isRestored());
    write("got", "");
  }
}

TEST_F(Signals, SignalKeysReachOnlyTheForegroundJobOfAWrappedShell) {
  const std::string job = "sh -c 'echo job $((1 + 1))$0; exec sleep 60' ";
  Terminal& terminal = wrap({}, {"dash", "-i"}, "in>", kShellPrompt);
  terminal.type(job + "a<RET>")
      .see("job 2a")
      .type("<C-c>")
      .showsLast("in>")
      .type("echo status $?<RET>")
      .see("status 130\nin>");
  terminal.type(job + "b<RET>")
      .see("job 2b")
      .type("<C-z>")
      .see("Stopped")
      .showsLast("in>")
      .type("kill -9 %1; echo $((6 * 7))<RET>")
      .see("\n42");
}

TEST_F(Signals, CtrlCStopsACallingScript) {
  Terminal& terminal = bare(sh(R"("$KEYLINE" sh -c 'echo ready; read l'; echo went on)"));
  EXPECT_EQ(terminal.see("ready").type("<C-c>").status(), -SIGINT);
  EXPECT_FALSE(terminal.received("went on"));
}

TEST_F(Signals, CtrlCOvertakesInputThatTheProgramDoesNotRead) {
  Terminal& terminal = wrap({}, sh("echo busy; exec sleep 60"), "busy").stopEmulating();
  EXPECT_EQ(terminal.send(repeated(repeated("x", 70) + "\r", 1500)).type("<C-c>").status(), -SIGINT);
}

TEST_F(Signals, TheProgramChoosesTheInterruptKey) {
  Terminal& terminal = wrap({}, sh("stty intr ^G; " + answeringScript()));
  EXPECT_EQ(terminal.enters("<C-c>alive", "alive").type("<C-g>").status(), -SIGINT);
}

TEST_F(Signals, ASignalKeyBoundInTheInputrcEditsALineThatIsNotEmpty) {
  write(".inputrc", "\"\\C-c\": kill-whole-line\n");
  EXPECT_EQ(wrap().enters("old<C-c>new", "new").type("<C-c>").status(), -SIGINT);
}

TEST_F(Signals, CtrlZStopsTheProgramAndFgReturnsToTheSameSpot) {
  write("loop", "echo $$ >pid; " + answeringScript());
  Terminal& terminal =
      shell("\"$KEYLINE\" sh loop").see("\nin>").type("ac<C-b>").see("in> ac").type("<C-z>").see("Stopped");
  programBecomes(terminal, "T");
  EXPECT_TRUE(terminal.isRestored());
  terminal.type("fg<RET>").showsLast("in> ac").enters("b", "abc");
}

// Such a shell spends much of its time between vfork and exec.
TEST_F(Signals, CtrlZStopsAShellThatIsBusyStartingCommands) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX cannot tell that a program is held in vfork";
  write("loop", "while [ -d ~ ]; do /bin/true; [ ! -f go ] || { n=$(cat go); rm go; echo round $n.; }; done");
  Terminal& terminal = shell("\"$KEYLINE\" sh loop");
  for (int round = 0; round < 10; ++round) {
    const std::string number = std::to_string(round);
    std::rename(write("next", number).c_str(), path("go").c_str());
    terminal.see("round " + number + ".");
    terminal.type("<C-z>").showsLast("sh$").type("fg<RET>");
  }
}

TEST_F(Signals, AProgramThatStopsItselfStopsTheJob) {
  write("loop", "kill -STOP $$; " + answeringScript());
  shell("\"$KEYLINE\" sh loop").see("Stopped").type("fg<RET>").showsLast("in>").enters("b<C-a>a", "ab");
}

TEST_F(Signals, CtrlSPausesOutputWhileFlowControlIsOn) {
  Terminal& terminal =
      wrap({}, sh("echo ready; read l; echo news; echo >mark; read l"), "ready", {.flowControl = true});
  fileBecomes(terminal.type("<C-s><RET>"), "mark", "\n");
  // The program has written "news", so keyline sleeps only once it has relayed that output or cannot.
  terminal.until([&] { return terminal.process().activity().atRest; }, "keyline to sleep").settle();
  EXPECT_FALSE(terminal.received("news"));
  terminal.type("<C-q>").see("news");
}

TEST_F(Signals, PausedOutputDoesNotKeepKeylineFromBeingEnded) {
  Terminal& terminal =
      wrap({}, sh("echo ready; read l; echo news; echo >mark; exec cat"), "ready", {.flowControl = true});
  fileBecomes(terminal.type("<C-s><RET>"), "mark", "\n");
  terminal.process().signal(SIGTERM);
  EXPECT_EQ(terminal.status(), -SIGTERM);
}

TEST_F(Signals, SignalsSentToKeylineReachTheProgram) {
  const std::string traps = R"(for s in 1 2 3 10 12 15; do trap "echo caught $s." $s; done; )";
  Terminal& terminal = wrap({}, sh(traps + "echo ready; while [ -d ~ ]; do sleep .01 & wait; done"), "ready");
  for (const int signal : {1, 2, 3, 10, 12, 15}) {
    terminal.process().signal(signal);
    terminal.see("caught " + std::to_string(signal) + ".");
  }
  terminal.process().signal(SIGKILL);
}

TEST_F(Signals, TheProgramStartsWithTheSignalStateAndDescriptorsItWouldHaveHad) {
  sameAsBare({"grep", "-E", "^Sig(Blk|Ign)", "/proc/self/status"}, {}, {"-l", "log"});
  sameAsBare({"ls", "/proc/self/fd"}, {}, {"-l", "log"});
  write("state", "grep ^SigIgn /proc/self/status; ls /proc/self/fd");
  EXPECT_EQ(bare(sh(R"(trap '' HUP PIPE; exec 7<state; sh state >bare; "$KEYLINE" sh state >wrapped)")).status(), 0);
  EXPECT_EQ(read("wrapped"), read("bare"));
}

TEST_F(Signals, ACrashOfTheProgramAddsNoWords) { sameAsBare(sh("echo before; kill -SEGV $$")); }

TEST_F(Signals, ACrashOfKeylineRestoresTheTerminal) {
  // ASan would report these deliberate crashes, which fails the test.
  const Launch launch{{{"ASAN_OPTIONS", "handle_segv=0:handle_sigbus=0:handle_sigfpe=0"}}};
  for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT}) {
    Terminal& terminal = wrap({}, answeringLoop(), "in>", launch).type("half").see("half");
    terminal.process().signal(signal);
    EXPECT_EQ(terminal.status(), -signal);
    EXPECT_TRUE(terminal.isRestored()) << "after signal " << signal;
  }
}

TEST_F(Signals, TerminationRestoresTheTerminal) {
  Terminal& terminal = wrap().type("half").see("half");
  terminal.process().signal(SIGTERM);
  EXPECT_EQ(terminal.status(), -SIGTERM);
  EXPECT_TRUE(terminal.isRestored());
}

TEST_F(Signals, ABackgroundChildLivesOnAndIsNotWaitedFor) {
  Terminal& terminal = start({}, sh("(" + kGate + "echo alive >mark) & echo started"));
  EXPECT_EQ(terminal.status(), 0);
  openGate();
  fileBecomes(terminal, "mark", "alive\n");
}

TEST_F(Signals, AProgramThatClosesItsTerminalIsStillWaitedFor) {
  sameAsBare(sh("exec <&- >&- 2>&-; sleep .1; exit 7"));
}

TEST_F(Signals, AClosedWindowLeavesNoProcessBehind) {
  Terminal& terminal = wrap({}, sh("echo $$ >pid; echo ready; exec sleep 60"), "ready");
  terminal.process().hangUp();
  EXPECT_EQ(terminal.status(), -SIGHUP);
  programBecomes(terminal, kGone);
}

TEST_F(Signals, AKilledKeylineLeavesNoProcessBehind) {
  Terminal& terminal = wrap({}, sh("echo $$ >pid; echo ready; exec sleep 60"), "ready");
  terminal.process().signal(SIGKILL);
  programBecomes(terminal, kGone);
}

TEST_F(Signals, IdleMeansNoWakeUps) {
  Terminal& terminal = wrap().enters("one", "one").type("idle").see("idle");
  const std::string id = std::to_string(terminal.process().id());
  const auto switches = [&] {
    return statusField(id, "voluntary_ctxt_switches") + statusField(id, "nonvoluntary_ctxt_switches");
  };
  const auto sleepsThrough = [&] {
    const std::string before = switches();
    terminal.idle(1100ms);
    return switches() == before && statusField(id, "State") == "S";
  };
  terminal.settle().until(sleepsThrough, "a second without a wake-up");
}

}  // namespace
}  // namespace keyline::support
