// Filters around the real executable.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>
#include <filesystem>

#include "support/perl_filter.h"
#include "support/scene.h"

namespace keyline::support {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class Filters : public testing::Test, protected Scene {
 protected:
  Terminal& filtered(const std::string& interests, const std::string& body, Command flags = {},
                     const Command& command = answeringLoop(), std::string_view cue = "in>") {
    flags.insert(flags.end(), {"-H", "h", "-z", writeExecutable("mine", perlFilter(interests, body))});
    return wrap(flags, command, cue, {.size = {200, 24}});
  }

  // A zombie has ended too: the machine's init may be slow to collect it.
  bool hasEnded(const std::string& idFile) const {
    const std::string status = contentOf("/proc/" + std::to_string(std::stoi(read(idFile))) + "/stat");
    return status.empty() || status.find(") Z") != std::string::npos;
  }
};

TEST_F(Filters, SeeADialogueInRlwrapsOrder) {
  EXPECT_EQ(filtered("yyynynn", "", {"-O", "!in> "}).enters("a", "a").quit(), 0);
  EXPECT_THAT(read("messages"),
              testing::MatchesRegex(R"(127:n{7}\|0:\|1:..\|.*1:in> \|4:in> \|2:a\|0:a\|1:a.*4:in> \|.*)"));
}

TEST_F(Filters, RewriteInputOutputHistoryAndPrompt) {
  filtered("yyynynn", R"($tag == 0 ? tr/a/b/ : $tag == 1 ? s/got /saw\n/ : $tag == 2 ? s/a/c/ : s/in/my/)", {},
           answeringLoop(), "my>")
      .type("a<RET>")
      .shows({"my> b", "saw", "[b]", "my>"});
  EXPECT_EQ(read("h"), "c\n");
}

TEST_F(Filters, ThatKeepAllOutputToThemselvesLeaveOnePrompt) {
  filtered("nynny", R"(if ($tag == 1) { $all .= $_; $_ = '' } elsif ($all =~ s/.*(got.*\n)//s) { put(254, uc $1) })")
      .type("a<RET>")
      .shows({"GOT [A]", "in>"});
}

TEST_F(Filters, ThatAreSlowStillCookThePromptOfEachPastedLine) {
  filtered("nnnny", "select undef, undef, undef, 0.02; s/in/my/", {}, answeringLoop(), "my>")
      .paste("a\nb\nc")
      .type("<RET>")
      .shows({"my> a", "got [a]", "my> b", "got [b]", "my> c", "got [c]", "my>"});
}

TEST_F(Filters, WithARelativePathRunThatFile) {
  writeExecutable("null", perlFilter("nnnny", "s/in/local/"));
  wrap({"-z", "./null"}, answeringLoop(), "local>").shows({"local>"});
}

TEST_F(Filters, WithAnEchoHandlerShowEachRowOfAnEntryOnce) {
  writeExecutable("echoing", R"(#!/usr/bin/env python3
import rlwrapfilter
instance = rlwrapfilter.RlwrapFilter()
typed = []
instance.input_handler = lambda line: typed.append(line) or line.upper()
instance.echo_handler = lambda echo: typed[-1] if typed else echo
instance.run()
)");
  wrap({"-z", "./echoing"}, answeringLoop(), "in>")
      .paste("a\nb")
      .type("<RET>")
      .shows({"in> a", "got [A]", "in> b", "got [B]", "in>"});
}

TEST_F(Filters, NamedPipetoMayAppendAPipelineToACompleteStatement) {
  const std::string filter = writeExecutable("pipeto", perlFilter("y", R"(s/ *\|.*//)"));
  wrap({"--language", "sqlplus", "-z", filter}, answeringLoop(), "in>")
      .type("select a<RET>from b; | less<RET>")
      .see("from b;]");
}

TEST_F(Filters, MayTypeTheFirstLine) { filtered("y", R"($_ ||= "hello\n")").see("got [hello]"); }

TEST_F(Filters, PrintAboveThePrompt) {
  filtered("nnnyy", R"(if ($tag == 3) { put(254, "hint\n") } elsif ($_) { print "direct\n"; s/in/my/ })", {},
           answeringLoop(), "my>")
      .type("a<TAB>")
      .shows({"direct", "hint", "my> a"});
}

TEST_F(Filters, CompleteWithoutAnyWordList) {
  filtered("nnny", "@f = fields(); $_ = list(@f, qq($f[1]_) . length $f[0])").enters("use t<TAB>.", "use t_5 .");
}

TEST_F(Filters, ChangeTheWordsAndTheSettings) {
  filtered("y", R"(put(252, 'alpha alps'); put(253, 'alps'); put(251, '@rl_completer_word_break_characters::_::');
                   put(251, '@rl_variable_bind::comment-begin::--::'))")
      .enters("", "")
      .type("x_al<TAB>.<M-#>")
      .see("got [--x_alpha .]");
}

TEST_F(Filters, TalkToTheProgramInPrivate) {
  filtered("nnny", R"(open PTY, "+<&=$ENV{RLWRAP_MASTER_PTY_FD}"; syswrite PTY, "tables\n";
                      sysread PTY, $a, 99, length $a until $a =~ /\[(.*)\].*> $/s; $_ = list(fields(), $1))")
      .type("ta<TAB>")
      .shows({"in> tables"});
}

TEST_F(Filters, HotkeysRewriteTheLineTheCursorAndTheHistory) {
  write(".inputrc", "\"\\C-xt\": rlwrap-hotkey\n\"\\C-t\": rlwrap-hotkey-without-history\n");
  write("h", "one\ntwo\n");
  Terminal& terminal = filtered("nnnnny", R"(@f = fields();
      $_ = $f[3] ? list('note', uc $f[1], $f[2], "new\n", $f[4]) : list(@f[0, 1], "$f[2]!\n", @f[3, 4]))");
  terminal.type("ab<C-b><C-x>t").shows({"in> Ab", "note"}, Position{0, 5});
  EXPECT_THAT(read("messages"), HasSubstr("5:00000002\x18t00000001a00000001b00000008one\ntwo\n000000012|"));
  terminal.type("<C-p><C-t>").see("got [new!]");
}

TEST_F(Filters, AHotkeysChangesReachTheHistoryFileAndSpareAllElse) {
  write(".inputrc", "\"\\C-t\": rlwrap-hotkey\n");
  Terminal& terminal = filtered("nnnnny", "@f = fields(); $f[3] =~ s/secret/edited/; $_ = list('done', @f[1 .. 4])");
  terminal.paste("two\nrows").type("<RET>").see("got [rows]");
  const std::string twoRows = read("h");
  terminal.enters("secret", "secret");
  write("h", read("h") + "from another run\n");
  terminal.type("<C-t>").see("done");
  EXPECT_EQ(read("h"), twoRows + "from another run\nedited\n");
}

TEST_F(Filters, DropOrChangeSignals) {
  Terminal& terminal = filtered("nnnnnny", "$_ = $_ == 2 ? 0 : 15");
  terminal.type("a<C-c>").enters("b", "ab").process().signal(SIGUSR1);
  EXPECT_EQ(terminal.status(), -SIGTERM);
}

TEST_F(Filters, NeverSeeASecretOrItsEcho) {
  for (const std::string question : {"stty -echo; printf 'Key: '", "printf 'Password: '"}) {
    write(".inputrc", "\"\\C-t\": rlwrap-hotkey\n");
    Terminal& terminal = filtered("yyyyyyy", "", {}, sh(question + "; read l; echo ${#l} long"), ":");
    EXPECT_EQ(terminal.type("hunter2<C-t><RET>").see("7 long").status(), 0);
    EXPECT_THAT(read("messages"), HasSubstr("|0:***|"));
    EXPECT_THAT(filesHolding("hunter"), IsEmpty());
  }
}

TEST_F(Filters, GetATypedAheadOrPastedLineAtItsDeliveryAndNeverASecretAnswer) {
  const Command program =
      sh("printf 'in> '; read a; echo working; until [ -e gate ]; do sleep .02; done; "
         "printf 'Password: '; read p; echo ${#p} long; printf 'in> '; read b; echo \"got $b\"");
  for (const bool isPasted : {false, true}) {
    for (const char* name : {"gate", "h", "messages"}) std::filesystem::remove(path(name));
    Terminal& terminal = filtered("yyy", "s/later/changed/ if $tag == 0", {}, program);
    if (isPasted) {
      terminal.paste("login\nhunter2\nlater").type("<RET>").see("working");
    } else {
      terminal.type("login<RET>").see("working").type("hunter2").see("hunter2").type("<RET>later").see("later");
      terminal.type("<RET>").showsLast("working");
    }
    EXPECT_THAT(read("messages"), Not(HasSubstr("later")));
    write("gate", "");
    EXPECT_EQ(terminal.see("7 long").see("got changed").status(), 0);
    EXPECT_THAT(read("h"), HasSubstr("login"));
    EXPECT_THAT(filesHolding("hunter"), IsEmpty());
  }
}

TEST_F(Filters, AreBypassedWhileTheProgramReadsSingleKeys) {
  filtered("nynny", "tr/a-z/A-Z/", {}, sh("stty -icanon; printf 'key:'; read l"), "key:").type("x").shows({"key:x"});
  EXPECT_THAT(read("messages"), Not(HasSubstr("key")));
}

TEST_F(Filters, ThatCensorASecretHaveTheirEntryStored) {
  Terminal& terminal = filtered("nnynnnn", R"(s/hunter2/xXx/)");
  for (const std::string line : {"user a identified by hunter2", "user b identified by hunter3"})
    terminal.enters(line, line);
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_EQ(read("h"), "user a identified by xXx\n");
}

TEST_F(Filters, ThatFailAreReportedWithTheTerminalRestoredAndTheHistoryWhole) {
  Terminal& terminal = filtered("y", R"(put(255, "no\ngood") if /b/)");
  EXPECT_EQ(terminal.enters("a", "a").type("b<RET>").status(), 1);
  terminal.see("\nkeyline: filter '" + path("mine") + "' failed: no\nkeyline: good");
  EXPECT_TRUE(terminal.isRestored());
  EXPECT_EQ(read("h"), "a\nb\n");
}

TEST_F(Filters, ThatDieAreNoticedWithoutAKey) {
  Terminal& terminal = filtered("y", R"(open ID, ">id"; print ID $$; close ID)").enters("a", "a");
  kill(std::stoi(read("id")), SIGKILL);
  EXPECT_EQ(terminal.status(), 1);
}

TEST_F(Filters, ThatHangCanBeInterrupted) {
  Terminal& terminal = filtered("y", R"(if ($_) { system "echo $$ >id"; sleep 100 })");
  EXPECT_EQ(terminal.type("a<RET>").see("Ctrl-C gives up").type("<C-c>").status(), 1);
  terminal.see("was interrupted");
  EXPECT_TRUE(terminal.isRestored());
  EXPECT_TRUE(hasEnded("id"));
}

TEST_F(Filters, DoNotOutliveAKilledKeyline) {
  Terminal& terminal =
      filtered("y", R"(if ($_) { $SIG{HUP} = 'IGNORE'; system 'sleep 100 & echo $! >id'; print "stuck"; sleep 100 })");
  terminal.type("a<RET>").see("stuck").process().signal(SIGKILL);
  terminal.until([&] { return hasEnded("id"); }, "the end of the filter's child");
}

TEST_F(Filters, GiveTheirHelpWithoutACommand) {
  writeExecutable("folder/mine", perlFilter("y", "put(254, 'Usage: mine') unless $ENV{RLWRAP_COMMAND_PID}"));
  Terminal& terminal = start({"-z", "mine"}, {}, {{{"RLWRAP_FILTERDIR", path("folder")}}});
  EXPECT_EQ(terminal.status(), 0);
  terminal.shows({"Usage: mine"});
}

TEST_F(Filters, TheExampleInTheManualWorks) {
  const std::string page = contentOf(KEYLINE_FILTERS_PAGE);
  const std::size_t from = page.find("#!/usr/bin/env perl");
  ASSERT_NE(from, std::string::npos);
  writeExecutable("numbered", page.substr(from, page.find("```", from) - from));
  wrap({"-H", "h", "-z", "./numbered"}, answeringLoop(), "[1] in>")
      .type("a<RET>")
      .see("[2] in>")
      .type("set token=42<RET>")
      .see("[3] in>");
  EXPECT_EQ(read("h"), "a\nset token=***\n");
}

}  // namespace
}  // namespace keyline::support
