#include <filesystem>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

class Dialogue : public EndToEnd {
 protected:
  static Command perl(const std::string& script) {
    return {
        "perl", "-e",
        "use POSIX; $| = 1; sub gate { select undef, undef, undef, .01 until -e 'gate' or !-d $ENV{HOME} } " + script};
  }
  static Terminal& pastes(Terminal& terminal, std::string_view text) {
    return terminal.until([&] { return terminal.pasteModeIsOn(); }, "paste mode").paste(text).type("<RET>");
  }
};

TEST_F(Dialogue, ASecretTypedLongBeforeItsQuestionLeavesNoTrace) {
  for (const std::string asks : {"stty -echo; printf 'Word: '; read p; stty echo", "printf 'API key: '; read p"}) {
    std::filesystem::remove(path("gate"));
    const Command program = sh("printf 'in> '; read a; " + kGate + asks + "; echo ${#p}.; " + answeringScript());
    Terminal& terminal = wrap({"-C", "sh", "-H", "h", "-l", "log"}, program, "in>");
    terminal.type("login<RET>").shows({"in> login"}).type("hunter2 x<C-a><C-k><C-y><RET>").see("hunter2");
    openGate();
    // The first prompt may be taken to have read the early line, and Tab is then a tab.
    EXPECT_EQ(terminal.see("9.").showsLast("in>").enters("next", "next").enters("<C-y>hun<TAB>|", "hun|").quit(), 0);
    EXPECT_THAT(read("h"), HasSubstr("login"));
    EXPECT_THAT(read("h") + read("log"), Not(HasSubstr("hunter2")));
  }
}

TEST_F(Dialogue, EveryLineToAFastPeerIsStoredOnce) {
  if (isOnPosix()) GTEST_SKIP() << "without a prompt, the POSIX back end cannot rule out that echo was off";
  // It polls a socket beside the terminal, as nc does, and sets the terminal's attributes when it exits, as socat does.
  write("relay", R"(import os, select, socket, termios
near, far = socket.socketpair()
if os.fork() == 0:
    near.close()
    os.dup2(far.fileno(), 0), os.dup2(far.fileno(), 1), os.execlp('sed', 'sed', '-u', 's/^/ok./')
print('ready', flush=True)
while data := os.read(source := select.select([0, near.fileno()], [], [])[0][0], 4096):
    os.write(near.fileno() if source == 0 else 1, data)
termios.tcsetattr(0, termios.TCSANOW, termios.tcgetattr(0))
)");
  Terminal& terminal = wrap({"-C", "relay", "-H", "h", "-s", "100000"}, {"/usr/bin/python3", "relay"}, "ready");
  std::string expected;
  for (unsigned index = 0; index < numberFromEnvironment("KEYLINE_PEER_LINES", 300); ++index) {
    const std::string line = "GET token:" + std::to_string(index) + ";";
    terminal.send(line + "\r").see("ok." + line);
    expected += line + "\n";
  }
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_EQ(read("h"), expected);
}

TEST_F(Dialogue, AnUnreadLineIsNotStoredAtExitOrAfterAnInterrupt) {
  for (const bool isInterrupted : {false, true}) {
    std::filesystem::remove(path("gate"));
    Terminal& terminal = wrap({"-C", "sh", "-H", "h"}, sh("printf 'in> '; read a; echo working; " + kGate), "in>");
    terminal.type("connect<RET>").see("working").type("hunter2<RET>").shows({"in> connect", "working", "hunter2"});
    if (isInterrupted) {
      terminal.type("<C-c>");
    } else {
      openGate();
    }
    EXPECT_EQ(terminal.status() != 0, isInterrupted);
    EXPECT_EQ(read("h"), "connect\n") << isInterrupted;
  }
}

TEST_F(Dialogue, SuspendingDiscardsAPartialSecret) {
  Terminal& terminal = wrap({"-l", "log"}, {"dash"}, "sh$", {{{"PS1", "sh$ "}}});
  terminal.type("sh -c 'printf Pass%s: word; read p'<RET>").showsLast("Password:").type("hunter2<C-z>").see("Stopped");
  terminal.showsLast("sh$").type("echo $((6 * 7))<RET>").see("\n42");
  EXPECT_THAT(filesHolding("hunter2"), testing::IsEmpty());
}

TEST_F(Dialogue, ASecretThatTheProgramEchoesItselfOrReadsWithoutAPromptIsNotLogged) {
  if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  preloadSanitizerRuntime();
  write("own", "import readline\nprint(len(input('Password: ')), 'long')\n");
  write("scrolled",
        "import readline\nprint('Password: ', end='')\nprint('\\nnew mail')\nprint(len(input()), 'long')\n");
  for (const auto& [flag, script] : {std::pair{"-a", "own"}, {"--library", "scrolled"}}) {
    Terminal& terminal = wrap({flag, "-H", "h", "-l", "log"}, {"/usr/bin/python3", script}, "Password:");
    EXPECT_EQ(terminal.settle().type("hunter2<RET>").see("7 long").status(), 0);
    EXPECT_THAT(filesHolding("hunter2"), testing::IsEmpty()) << script;
  }
}

TEST_F(Dialogue, APastedSecretIsNotEchoed) {
  Terminal& terminal = wrap({"-H", "h"}, sh("printf 'in> '; read a; printf 'PIN: '; read p; echo ${#p}."));
  EXPECT_EQ(pastes(terminal, "login\nhunter2").see("7.").status(), 0);
  EXPECT_THAT(terminal.screen().text() + read("h"), Not(HasSubstr("hunter2")));
}

TEST_F(Dialogue, WhatWasTypedAheadIsDiscardedWithTheProgramsInput) {
  Terminal& terminal =
      wrap({}, perl("print 'busy '; gate; tcflush 0, TCIFLUSH; print 'Sure? '; $_ = <>; print qq(got $_)"), "busy");
  terminal.type("y<RET>").see("busy y").type("yes").see("yes");
  openGate();
  terminal.showsLast("Sure?").type("n<RET>").see("got n");
}

TEST_F(Dialogue, EachRowMeetsItsPromptInAProgramThatPollsAndAnswersInPieces) {
  const Command program = perl(R"(for (;;) { print '* '; vec($r, 0, 1) = 1; select $r, undef, undef, undef;
    sysread STDIN, $_, 99 or exit; for $piece (qw(a b)) { print $piece; select undef, undef, undef, .05 } print "\n" })");
  pastes(wrap({}, program, "*"), "1\n2\n3").shows({"* 1", "ab", "* 2", "ab", "* 3", "ab", "*"});
}

TEST_F(Dialogue, TheProgramsOwnLineEndKeyEndsALine) {
  wrap({}, sh("stty eol '^]'; printf 'in> '; dd bs=99 count=1 2>/dev/null | cat -v; echo ."))
      .type("ab<C-]>")
      .see("ab^].");
}

TEST_F(Dialogue, EnterIsHeldOnlyAtTheProgramsPrompt) {
  Terminal& terminal =
      wrap({"--terminator", ";$"}, sh("printf 'User: '; read u; " + answeringScript("SQL> ")), "User:");
  terminal.type("ann<RET>").see("SQL>").type("a<RET>").type("b");
  terminal.see("b").type("<C-p><C-a>!<C-n><C-e>;<RET>").see("got [!a]").see("got [b;]");
}

TEST_F(Dialogue, ATabInAPasteWithoutMarkersIsATab) {
  write("words", "alpha\n");
  fileBecomes(wrap({"-f", "words"}, kCollects, "ready").send("al\tx\ral\ty\r"), "got", "al\tx\nal\ty\n");
}

TEST_F(Dialogue, QuotingAPasteSendsNoMarker) {
  fileBecomes(pastes(wrap({}, kCollects, "ready").type("<C-v>"), "ab"), "got", "ab\n");
}

TEST_F(Dialogue, TabCompletesNoLearnedWordInPlainText) {
  Terminal& terminal = wrap({}, {"tee", "got"}, "");
  terminal.type("alphabet<RET>").shows({"alphabet", "alphabet"}).type("al<TAB>x<RET>");
  fileBecomes(terminal, "got", "alphabet\nal\tx\n");
}

TEST_F(Dialogue, ForgetsABlockForAnyOfItsRows) {
  Terminal& terminal = wrap({"-H", "h", "-g", "^pw"});
  EXPECT_EQ(pastes(terminal, "a\npw 1").see("got [pw 1]").showsLast("in>").enters("b", "b").quit(), 0);
  EXPECT_EQ(read("h"), "b\n");
}

TEST_F(Dialogue, OutputInPiecesStaysAboveTheSubstitutedPrompt) {
  const Command program = perl("gate; for (qw(one two)) { print; select undef, undef, undef, .2 } print qq(\\n); <>");
  Terminal& terminal = wrap({"-S", "me> "}, program, "me>").type("typed").see("typed");
  openGate();
  terminal.shows({"onetwo", "me> typed"});
}

TEST_F(Dialogue, AlwaysEchoShowsALineOnceWhenThePeerEchoes) {
  const Command peer = sh("stty -echo; printf 'in> '; read a; echo \"$a\"; echo done; read b");
  wrap({"-E"}, peer).type("hi<RET>").shows({"in> hi", "done"});
}

TEST_F(Dialogue, TypingShowsOnATerminalThatStartsWithoutEcho) {
  bare(sh("stty -echo; exec $KEYLINE -a sh -c 'printf in:; read a'")).see("in:").type("hi").see("in:hi");
}

}  // namespace
}  // namespace keyline::support
