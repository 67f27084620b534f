// Which programs get the library, and that nothing else changes for them.
#include <filesystem>
#include <random>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

class Reach : public EndToEnd {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  static std::string client(const std::string& kind) { return REACH_CLIENTS + kind; }

  static Command loadedLate(const std::string& kind) {
    return {"/usr/bin/python3", "-c", "import ctypes; ctypes.CDLL('" + client(kind) + "').main()"};
  }

  // What a child of the client sees of these variables, and whether the client has keyline's library.
  static void expectReport(Terminal& terminal, const std::string& variables, bool hasLibrary) {
    terminal.see("in>").send(
        "!echo \"<$(env | grep -e ^LD_ -e ^KEYLINE_ | grep -v ^LD_PRELOAD=.*asan | sort | xargs)>\" $(grep -c -m1 "
        "keyline/libread "
        "/proc/$PPID/maps)\r");
    terminal.see("\n<" + variables + "> " + (hasLibrary ? "1" : "0"));
    EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("ld.so")));
  }

  std::string explanationOf(Command command, const Environment& environment = {}) {
    command.insert(command.begin(), "--explain");
    Terminal& terminal = start({}, command, {environment, {400, 50}});
    EXPECT_EQ(terminal.status(), 0);
    return terminal.screen().text();
  }

  // A copy of the installation, elsewhere.
  std::string moved() {
    const std::filesystem::path built = std::filesystem::path(keylinePath()).parent_path();
    // An earlier copy may be running.
    std::filesystem::remove_all(path("moved"));
    write("moved/share/keyline/program-names", "");
    for (const std::string part :
         {"libreadline.so.8", "libhistory.so.8", "libkeyline-handoff.so", "libkeyline-libedit.so"})
      write("moved/lib/keyline/" + part, contentOf(built / "lib/keyline" / part));
    return writeExecutable("moved/bin/keyline", contentOf(keylinePath()));
  }
};

TEST_F(Reach, AProgramOfAnyNameGetsTheLibraryHoweverItIsLinked) {
  for (const Command& command : {Command{client("plain")}, Command{client("rpath")}, Command{client("history")},
                                 Command{client("libedit")}, loadedLate("module")}) {
    SCOPED_TRACE(command.back());
    Terminal& terminal = wrap({}, command);
    terminal.type("hello<RET>").see("got [hello] 1\nin>").type("he").showsLast("in> hello").type("<C-u>");
    expectReport(terminal, "", true);
  }
}

TEST_F(Reach, OneThatNeedsANameThatItLacksKeepsItsOwn) {
  expectReport(wrap({}, {client("private")}), "", false);
  expectReport(wrap({}, loadedLate("private_module")), "", false);
  expectReport(wrap({}, {writeExecutable("psql", "#!/bin/bash\nexec -a psql " + client("private"))}), "", false);
  EXPECT_THAT(explanationOf({client("private")}), HasSubstr("needs _rl_bracketed_read_mbstring"));
}

TEST_F(Reach, OneWithAnotherCLibraryThatIsTooOldKeepsItsOwn) {
  write("old/libc.so.6", contentOf(client("module")));
  EXPECT_THAT(explanationOf({"env", "LD_LIBRARY_PATH=" + path("old"), client("plain")}),
              HasSubstr("old/libc.so.6 is too old"));
}

TEST_F(Reach, AProgramFileMaySayNo) {
  write(".config/keyline/reach_plain.program", "no-library\n");
  expectReport(wrap({}, {client("plain")}), "", false);
  EXPECT_THAT(explanationOf({client("plain")}), HasSubstr("reach_plain.program:1"));
  expectReport(wrap({"--library"}, {client("plain")}), "", true);
}

TEST_F(Reach, BehindLaunchersTheChildrenSeeWhatTheLaunchersSet) {
  expectReport(wrap({}, {"env", "LD_LIBRARY_PATH=/mine", "nice", "timeout", "--foreground", "60", client("plain")}),
               "LD_LIBRARY_PATH=/mine", true);
  expectReport(wrap({}, {"env", "-i", "TERM=xterm", "LD_BIND_NOW=1", client("rpath")}), "LD_BIND_NOW=1", true);
}

TEST_F(Reach, TheUsersOwnAuditModuleStays) {
  // Without its variables, a copy of keyline's own does nothing.
  moved();
  const std::string module = path("moved/lib/keyline/libkeyline-handoff.so");
  const Launch wide{{{"LD_AUDIT", module}}, {200, 24}};
  expectReport(wrap({}, {client("plain")}, "in>", wide), "LD_AUDIT=" + module, true);
}

TEST_F(Reach, ALauncherInPythonPassesItOnToAnotherPython) {
  const std::string conda =
      writeExecutable("conda", "#!/usr/bin/python3\nimport readline, subprocess, sys\nsubprocess.run(sys.argv[2:])\n");
  Command command = loadedLate("module");
  command.insert(command.begin(), {conda, "run"});
  expectReport(wrap({}, command), "", true);
}

TEST_F(Reach, AShellAndAnUnknownScriptSeeNoChange) {
  expectReport(wrap({}, sh(client("plain"))), "", false);
  expectReport(wrap({}, {writeExecutable("tool", "#!/bin/sh\n" + client("plain"))}), "", false);
}

TEST_F(Reach, TheFlagReachesThroughAnyProgram) { expectReport(wrap({"--library"}, sh(client("rpath"))), "", true); }

TEST_F(Reach, AScriptGetsWhatItsInterpreterGets) {
  expectReport(wrap({}, {writeExecutable("tool", "#!/usr/bin/env /usr/bin/python3\n" + loadedLate("module").back())}),
               "", true);
}

TEST_F(Reach, WithAPartMissingOrCutOffTheProgramStillRuns) {
  for (const std::string part : {"libreadline.so.8", "libhistory.so.8", "libkeyline-handoff.so"}) {
    SCOPED_TRACE(part);
    const std::string keyline = moved();
    const std::string file = "moved/lib/keyline/" + part;
    // The path can do without the module, but not against DT_RPATH.
    const bool hasPath = part == "libkeyline-handoff.so";
    write(file, contentOf(path(file)).substr(0, 3000));
    expectReport(bare({keyline, client("history")}), "", hasPath);
    std::filesystem::remove(path(file));
    expectReport(bare({keyline, client("rpath")}), "", false);
  }
}

TEST_F(Reach, WithALibraryOfAnotherVersionTheProgramKeepsItsOwn) {
  const std::string keyline = moved();
  const std::string file = "moved/lib/keyline/libreadline.so.8";
  std::string bytes = contentOf(path(file));
  bytes.at(bytes.find("_rl_keyline_") + 12) = 'x';
  write(file, bytes);
  expectReport(bare({keyline, client("plain")}), "", false);
  Terminal& explanation = bare({keyline, "--explain", client("plain")}, {.size = {400, 50}});
  EXPECT_EQ(explanation.see("is of another version of keyline").status(), 0);
}

TEST_F(Reach, ALibeditProgramsHistoryFileIsAsLibeditWritesIt) {
  const std::string old = "_HiStOrY_V2_\na\\040b\\012c\\011\\134n\\^A\\^?\nplain\n";
  const auto fileAfter = [&](Terminal& terminal) {
    terminal.see("in>").send("x \\040 'y'\r").see("] 3\nin>");
    EXPECT_EQ(terminal.settle().quit(), 0);
    return contentOf(path("h"));
  };
  write("h", old);
  const std::string expected = fileAfter(bare({client("libedit")}));
  write("h", old);
  EXPECT_EQ(fileAfter(wrap({}, {client("libedit")})), expected);

  // As it is written where the locale is not UTF-8.
  write("h", "_HiStOrY_V2_\ncaf\\M-C\\M-)\\040\\M-h\\M-*\\M^^\n");
  wrap({}, {client("libedit")}).type("<Up>").showsLast("in> café 語");
}

TEST_F(Reach, ALibeditProgramFindsTheHomeFolderThatLibeditFinds) {
  const auto screenOf = [](Terminal& terminal) {
    return terminal.see("in>").settle().send("~/x\r").see("] 1\nin>").screen().text();
  };
  EXPECT_EQ(screenOf(wrap({}, {client("libedit")})), screenOf(bare({client("libedit")})));
}

TEST_F(Reach, CtrlCEndsALibeditProgramsReadAsItDoesWithoutKeyline) {
  const auto screenOf = [](Terminal& terminal) {
    terminal.see("in>").settle().type("kept<RET>").see("] 1\nin>").settle();
    for (const char* keys : {"", "ke", "delete all", "x<C-x>"}) terminal.type(keys).type("<C-c>").settle();
    terminal.type("<RET>").see("] 2\nin>").settle();
    std::string screen = terminal.screen().text();
    EXPECT_EQ(terminal.quit(), 0);
    return screen;
  };
  for (const Environment& environment : {Environment{}, Environment{{"LEAVE_SIGNALS", "1"}}}) {
    write("h", "");
    const std::string judged = screenOf(bare({client("libedit")}, {environment}));
    EXPECT_THAT(judged, HasSubstr("delete all dropped"));
    write("h", "");
    EXPECT_EQ(screenOf(wrap({"-H", "/dev/null"}, {client("libedit")}, "in>", {environment})), judged);
  }
}

TEST_F(Reach, ALibeditProgramThatStopsByItselfGoesOnWithItsLine) {
  for (const std::string& launcher : {std::string(), keylinePath() + " "}) {
    Terminal& terminal = shell(launcher + client("libedit"), {{{"STOP_BY_ITSELF", "1"}}});
    terminal.showsLast("in>").settle().type("abc<C-z>").see("Stopped");
    terminal.type("fg<RET>").settle().type("<DEL><DEL>X<RET>").see("got [aX]");
  }
}

TEST_F(Reach, AStatementThatTheProgramJoinsIsKeptToo) {
  Terminal& terminal = wrap({"-H", "kept"}, {client("libedit")}).type("start<RET>").settle().type("rest;<RET>");
  fileBecomes(terminal, "kept", "start\nrest;\nstart rest;\n");
}

TEST_F(Reach, ASecretOnTheSecondRowOfTheProgramsOwnHistoryIsNotSuggested) {
  Terminal& first = wrap({}, {client("plain")}).type("by and by<RET>").settle().type("alter user a identified<RET>");
  EXPECT_EQ(first.settle().type("by 'hunter2';<RET>").settle().type("later<RET>").see("] 4\nin>").settle().quit(), 0);
  wrap({}, {client("plain")}).type("by").showsLast("in> by and by").type(" '").settle().showsLast("in> by '");
}

TEST_F(Reach, ALineSurvivesAnyResizesBetweenItsKeys) {
  std::mt19937 random(3);
  Terminal& terminal = wrap({}, {client("plain")}, "in>", {{{"TERM", "tmux-256color"}}});
  std::string line(100, 'a');
  terminal.send(line).settle();
  for (int round = 0; round < 20; ++round) {
    terminal.resize({std::uniform_int_distribution(30, 130)(random), 24}).settle().type("b");
    line += 'b';
  }
  terminal.resize({200, 24}).settle().type("<RET>").see("got [" + line + "]");
}

TEST_F(Reach, ALibeditProgramFollowsTheInputrcInHome) {
  write(".inputrc", "\"\\C-t\": \"bound\"\n");
  wrap({}, {client("libedit")}).type("<C-t>").showsLast("in> bound");
}

TEST_F(Reach, AnEditorThatIsBuiltInIsNotSaidToBeReplaced) {
  EXPECT_THAT(explanationOf({"--library", "/bin/bash"}), HasSubstr("nothing of keyline's"));
}

TEST_F(Reach, ASubstitutedPromptGivesWayToTheLibrarys) {
  Terminal& terminal = wrap({"-S", "mine> "}, {client("plain")}).settle().type("!" + kGate + "<RET>");
  terminal.showsLast("mine>");
  openGate();
  terminal.showsLast("in>");
}

TEST_F(Reach, AnyBytesInAnExecutableCanBeExplained) {
  const std::string whole = contentOf(client("private"));
  std::mt19937 random(7);
  for (int round = 0; round < 30; ++round) {
    std::string bytes = whole;
    for (int change = 0; change < 12; ++change) bytes[random() % 2048] = static_cast<char>(random());
    EXPECT_THAT(explanationOf({writeExecutable("odd", bytes)}), HasSubstr("library")) << round;
  }
}

}  // namespace
}  // namespace keyline::support
