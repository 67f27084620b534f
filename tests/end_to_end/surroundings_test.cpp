#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

using Surroundings = EndToEnd;

TEST_F(Surroundings, ALineThatBeganInAnotherColumnWrapsRight) {
  Terminal& terminal = bare(sh("printf 'Your name: '; exec $KEYLINE cat"), {.size = {20, 24}});
  terminal.until([&] { return terminal.pasteModeIsOn(); }, "keyline").type("bcdefghijklmnop<C-a>a");
  terminal.shows({"Your name: abcdefghi", "jklmnop"}, Position{0, 12}).type("<C-r>").see("Your name: (rev");
  terminal.type("<C-g><RET>").shows({"Your name: abcdefghi", "jklmnop", "abcdefghijklmnop"});
}

TEST_F(Surroundings, TheCursorTellsThatTheTerminalDoesNotWrapAnew) {
  Terminal& terminal = wrap({}, answeringLoop(), "in>", {.environment = {{"TMUX", "/none"}}, .size = {20, 24}});
  terminal.enters("one", "one")
      .type(repeated("a", 20))
      .shows({"in> one", "got [one]", "in> " + repeated("a", 16), "aaaa"});
  terminal.resize({9, 24}).shows({"in> one", "got [one]", "in> aaaaa", "aaaaaaaaa", "aaaaaa"});
}

TEST_F(Surroundings, APromptTallerThanTheScreenScrollsAsOutputDoes) {
  Terminal& terminal = wrap({}, sh("printf 111122223333'> '; read a"), ">", {.size = {4, 3}});
  terminal.type("abcdefg").shows({"1111", "2222", "3333", "> ab", "cdef", "g"});
}

TEST_F(Surroundings, ASuggestionDiffersFromTypedTextWithoutFaint) {
  write("h", "abc\n");
  Terminal& terminal = wrap({"-H", "h"}).type("a").see("abc");
  EXPECT_NE(terminal.screen().styleAt({0, 4}), terminal.screen().styleAt({0, 5}));
}

TEST_F(Surroundings, ATitleForTmuxIsNoPartOfThePrompt) {
  Terminal& terminal = wrap({}, answeringLoop(R"(\033ktitle\033\\in> )"));
  terminal.burst("ab<C-l>c").see("in> abc").showsLast("in> abc");
  EXPECT_EQ(terminal.output().find("title"), terminal.output().rfind("title"));
}

TEST_F(Surroundings, RepliesReportsAndEncodedKeysAreUnderstood) {
  Terminal& terminal = wrap().send("b\033P>|XTerm(1)\033\\\033[Ic\033[M!!!\033[97;5u").enters("a", "abc");
  EXPECT_FALSE(terminal.received("\a"));
  EXPECT_EQ(terminal.send("\033[27;5;99~").status(), -SIGINT);
}

TEST_F(Surroundings, AKeypadModeThatTheProgramSetStays) {
  write(".inputrc", "set enable-keypad on\n");
  Terminal& terminal = wrap({}, sh(R"(printf 'in> '; read a; printf '\033[?1h\033=')"));
  EXPECT_EQ(terminal.receives("\033[?1h").type("<RET>").status(), 0);
  EXPECT_FALSE(terminal.received("\033[?1l"));
}

TEST_F(Surroundings, ALineFeedStaysBareWhenOnlyErrorsAreRedirected) {
  bare(sh(R"($KEYLINE sh -c 'stty -opost; printf "ab\ncd"' 2>/dev/null)")).shows({"ab", "  cd"});
}

TEST_F(Surroundings, CtrlDIsEndOfFileAfterSomeoneHasResetTheTerminal) {
  Terminal& terminal =
      bare(sh("$KEYLINE sh -c 'echo; cat; echo ended' | (read a; stty sane </dev/tty; echo reset; cat)"));
  terminal.see("reset").type("<C-d>").see("ended");
}

TEST_F(Surroundings, GpgIsPointedAtTheProgramsTerminal) {
  EXPECT_EQ(bare(sh(R"sh(GPG_TTY=$(tty) $KEYLINE sh -c '[ $GPG_TTY = $(tty) ] && echo same')sh")).see("same").status(),
            0);
  EXPECT_EQ(bare(sh("GPG_TTY=/dev/null $KEYLINE sh -c 'echo $GPG_TTY'")).see("/dev/null").status(), 0);
}

TEST_F(Surroundings, TheSubstitutedPromptEndsBeforeTheShells) {
  shell("$KEYLINE -S 'ask> ' cat").showsLast("ask>").type("<C-d>").showsLast("sh$");
}

TEST_F(Surroundings, AKernelMayLackAnyOfTheRarerCalls) {
  constexpr long kPidfdOpen = 434;
  constexpr long kCloseRange = 436;
  const std::pair<long, unsigned long> calls[] = {
      {SYS_ioctl, TIOCGDEV}, {SYS_ioctl, TIOCSIG},   {SYS_ioctl, TIOCGPTPEER},
      {SYS_ioctl, TIOCPKT},  {SYS_ioctl, FIONREAD},  {kPidfdOpen, 0},
      {kCloseRange, 0},      {SYS_sched_setattr, 0}, {SYS_flock, 0}};
  write("p", "printf 'PIN: '; read p; " + answeringScript());
  write("rules", "complete -C 'echo word #' c\n");
  for (const auto& [call, argument] : calls) {
    SCOPED_TRACE(std::to_string(call) + " " + std::to_string(argument));
    write("h", "");
    Terminal& terminal = shell(WITHOUT_CALL " " + std::to_string(call) + " " + std::to_string(argument) +
                               " $KEYLINE -H h --completion-rules rules sh p");
    terminal.showsLast("PIN:").type("hunter2<RET>").showsLast("in>").enters("c w<TAB>", "c word ");
    terminal.type("abc").showsLast("in> abc").type("<C-z>").see("Stopped").showsLast("sh$");
    terminal.type("fg<RET>").showsLast("in> abc").enters("d", "abcd").type("<C-d>").showsLast("in> sh$");
    EXPECT_THAT(read("h"), Not(HasSubstr("hunter2")));
  }
}

TEST_F(Surroundings, AnotherUsersProgramIsContinuedAndHungUp) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can start a program of another user";
  // Without the right to signal, as under sudo. The file is opened while it may be.
  write("p", R"(open F, ">how"; $SIG{HUP} = sub { print F "hung up"; close F; exit }; use POSIX; setuid 12345;
    $| = 1; print "in> "; print "got $_" while <STDIN>; sleep 1 while -d $ENV{HOME})");
  write("job", "exec setpriv --bounding-set=-kill --inh-caps=-kill $KEYLINE perl p");
  Terminal& terminal = shell("sh job").showsLast("in>").type("<C-z>").see("Stopped").showsLast("sh$");
  terminal.type("fg<RET>").showsLast("in>").type("a<RET>").see("got a").process().hangUp();
  fileBecomes(bare({"cat"}), "how", "hung up");
}

TEST_F(Surroundings, AWordListInAnotherCodePageGetsOneWarning) {
  write("russian", "\xef\xf0\xe8\xe2\xe5\xf2\n\xec\xe8\xf0\nword\n");
  Terminal& terminal = wrap({"-f", "russian"}).enters("wo<TAB>", "word ");
  EXPECT_THAT(terminal.screen().text(), HasSubstr("russian: not UTF-8"));
}

TEST_F(Surroundings, TheConfigIsReadAsPeopleWriteItAboveTheSites) {
  write("etc/keyline/config", "substitute-prompt = site>\nhistory-filename = wrong\n");
  write("etc/keyline/sh.words", "alpha\n");
  write(".config/keyline/config", "# caf\xe9\n[ed sh]\nHistory-Filename = ${HOME}/λ\nlogfile = $NOWHERE/log\n");
  Terminal& terminal =
      wrap({}, answeringLoop(), "site>", {.environment = {{"XDG_CONFIG_DIRS", path("etc")}}, .size = {200, 24}});
  terminal.type("al<TAB><RET>").see("got [alpha ]");
  EXPECT_EQ(terminal.screen().lines().at(0),
            "keyline: " + path(".config/keyline/config") + ":4: logfile: the variable NOWHERE is not set");
  EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("UTF-8")));
  EXPECT_EQ(read("λ"), "alpha \n");
}

}  // namespace
}  // namespace keyline::support
