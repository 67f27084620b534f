// Programs that link Readline, on keyline's library.
#include <filesystem>
#include <regex>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

class Linked : public EndToEnd {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  Terminal& python(const Command& flags = {}, const Launch& launch = {}) {
    return wrap(flags, {"/usr/bin/python3", "-q"}, ">>>", launch);
  }

  std::string explained(const Command& command, const Environment& environment = {}) {
    Terminal& terminal = bare(command, {environment, {400, 50}});
    EXPECT_EQ(terminal.status(), 0);
    return terminal.screen().text();
  }
};

TEST_F(Linked, PythonSuggestsFromItsOwnHistoryAndFillsTheMenu) {
  write(".python_history", "print(6 * 7)\n");
  Terminal& terminal = python().type("pri").shows({">>> print(6 * 7)"}, {{0, 7}}).type("<Right><RET>").see("42\n>>>");
  terminal.type("str.isd<TAB><TAB>").see("2 candidates").type("<TAB><TAB><RET>'1')<RET>");
  terminal.shows({">>> print(6 * 7)", "42", ">>> str.isdigit('1')", "True", ">>>"});
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_THAT(filesHolding("isdigit"), testing::ElementsAre(".python_history"));
}

TEST_F(Linked, ALineTypedAheadIsOnceInEachHistory) {
  Terminal& terminal = python({"--save-history"})
                           .type("import os; print('busy'); os.system('''" + kGate + "''')<RET>")
                           .see("\nbusy")
                           .type("6 * 7<RET>")
                           .see("\n6 * 7");
  openGate();
  EXPECT_EQ(terminal.see("42\n>>>").quit(), 0);
  EXPECT_THAT(filesHolding("6 * 7"), testing::UnorderedElementsAre(testing::EndsWith(".python_history"),
                                                                   testing::EndsWith("python3.history")));
  const std::string kept = read(".local/state/keyline/python3.history");
  EXPECT_EQ(kept.find("6 * 7"), kept.rfind("6 * 7"));
}

TEST_F(Linked, UndoBringsBackTheRowsThatCtrlCHasDropped) {
  Terminal& terminal = python().type("if 1:<RET>print(6 * 7)<C-c>").see("KeyboardInterrupt\n>>>");
  terminal.type("<C-_><RET><RET>").see("\n42\n");
}

TEST_F(Linked, TheEnvironmentIsTheUsersEvenBehindALauncher) {
  const std::string question =
      "import os; print([v for k, v in os.environ.items() if k.startswith(('LD_', 'KEYLINE_')) and 'asan' not in "
      "v])<RET>";
  python({}, {{{"LD_LIBRARY_PATH", "/opt/mine"}}}).type(question).see("\n['/opt/mine']");
  wrap({}, {writeExecutable("python3", "#!/bin/sh\nexec /usr/bin/python3 -q\n")}, ">>>")
      .type(question)
      .see("\n[]\n>>>")
      .type("imp")
      .see("[]\n>>> import os");
}

TEST_F(Linked, OutputOfAnotherThreadLeavesNoSuggestionBehind) {
  Terminal& terminal = python({}, {.size = {200, 24}});
  terminal
      .type("import os, threading; threading.Thread(target=os.system, args=['''" + kGate +
            "echo news''']).start()<RET>")
      .see(".start()\n>>>");
  terminal.type("imp").see("\n>>> import os");
  openGate();
  terminal.showsLast(">>> impnews");
}

TEST_F(Linked, LuaCompletesTheBundledWordsAndEditsByRows) {
  Terminal& terminal = wrap({}, {"lua5.4"}, ">");
  terminal.type("do<M-RET>print(math.floo<TAB>(2.5))<M-RET>end")
      .showsLast(">> end")
      .type("<RET>")
      .see("> do\n  print(math.floor (2.5))\nend\n2\n>");
}

TEST_F(Linked, ItIsLeftAloneWhenAsked) {
  const std::string question = "'lib/keyline' in open('/proc/self/maps').read()<RET>";
  python().type(question).see("\nTrue");
  for (const char* flag : {"--plain", "--no-library", "-a"}) python({flag}).type(question).see("\nFalse");
}

TEST_F(Linked, AProgramWithoutReadlineIsWrappedAsBefore) { wrap({"--library"}).enters("b<C-a>a", "ab"); }

TEST_F(Linked, ExplainSaysWhyTheLibraryIsNotUsed) {
  EXPECT_THAT(explained({keylinePath(), "--explain", "lua5.4"}), HasSubstr("libreadline.so.8, in place of /"));

  write("newer/libreadline.so.8.4", contentOf("/bin/true"));
  std::filesystem::create_symlink("libreadline.so.8.4", path("newer/libreadline.so.8"));
  EXPECT_THAT(explained({keylinePath(), "--explain", "lua5.4"}, {{"LD_LIBRARY_PATH", path("newer")}}),
              HasSubstr("8.4 is newer than"));

  const std::string foreign = writeExecutable("foreign", contentOf("/bin/true").replace(18, 1, "\x2B"));
  EXPECT_THAT(explained({keylinePath(), "--explain", "--library", foreign}), HasSubstr("of another architecture"));

  write("moved/share/keyline/programs/lua.program", "library\n");
  const std::string moved = writeExecutable("moved/bin/keyline", contentOf(keylinePath()));
  EXPECT_THAT(explained({moved, "--explain", "lua5.4"}), HasSubstr("libreadline.so.8 is missing"));
  write("moved/lib/keyline/libreadline.so.8", "cut off");
  EXPECT_THAT(explained({moved, "--explain", "lua5.4"}), HasSubstr("libreadline.so.8 is damaged"));
  bare({moved, "lua5.4"}).see(">").type("6 * 7<RET>").see("42");
}

struct LoggedDialogue {
  Command command;
  std::string prompt;
  Lines lines;
};

TEST_F(Linked, TheLogIsTheWholeDialogueAsTheBareProgramShowsIt) {
  const LoggedDialogue dialogues[] = {
      {{"/usr/bin/python3", "-q"}, ">>>", {"x = 6", "x * 7", "print('a\\nb')"}},
      {{"lua5.4"}, ">", {"x = 6", "x * 7", "print('a\\nb')"}},
      {{"sqlite3"}, "sqlite>", {"select 6 * 7;", "select 'a' union select 'b';"}},
  };
  const Launch launch{{{"SQLITE_HISTORY", path("sqlite-history")}}};
  for (const auto& [command, prompt, lines] : dialogues) {
    const auto talk = [&, &prompt = prompt, &lines = lines](Terminal& terminal) {
      for (const std::string& line : lines)
        terminal.showsLast(prompt).type("oops<C-u>" + line + "<RET>").see(line + "\n").settle();
      const std::string shown = terminal.showsLast(prompt).screen().text();
      EXPECT_EQ(terminal.quit(), 0);
      return shown;
    };
    const std::string expected = talk(bare(command, launch));
    const std::string log = write("log", "");
    Terminal& terminal = wrap({"-l", log}, command, prompt, launch);
    EXPECT_EQ(talk(terminal), expected);
    EXPECT_FALSE(terminal.received("\033_"));
    EXPECT_THAT(contentOf(log), Not(HasSubstr("\033_")));
    const std::string logged = std::regex_replace(contentOf(log), std::regex("\r|\033\\[[0-9]m"), "");
    EXPECT_THAT(logged, HasSubstr(expected.substr(0, expected.rfind(prompt))));
  }
}

TEST_F(Linked, NoNoticeReachesARedirectedOutput) {
  const auto outputOf = [&](const std::string& wrapper) {
    Terminal& terminal = bare(sh(wrapper + " lua5.4 >out"));
    terminal.until([&] { return std::filesystem::exists(path("out")) && contentOf(path("out")).ends_with("> "); },
                   "a prompt");
    terminal.type("6*7<RET>");
    terminal.until([&] { return contentOf(path("out")).contains("42\n"); }, "the answer");
    EXPECT_EQ(terminal.settle().quit(), 0);
    EXPECT_FALSE(terminal.received("\033_"));
    EXPECT_THAT(contentOf(path("out")), Not(HasSubstr("\033_")));
    Screen screen({80, 24});
    for (const char byte : contentOf(path("out"))) screen.write(byte == '\n' ? "\r\n" : std::string(1, byte));
    std::filesystem::remove(path("out"));
    return screen.text();
  };
  EXPECT_EQ(outputOf("$KEYLINE"), outputOf(""));
}

TEST_F(Linked, UpAndEnterTypedWhileItIsBusyRepeatItsLastLine) {
  const std::string line =
      "import os; n = globals().get('n', 0) + 1; print('busy'); os.system('''" + kGate + "'''); print('run', n)";
  for (const bool isWrapped : {false, true}) {
    const Launch wide{.size = {200, 24}};
    Terminal& terminal = isWrapped ? python({}, wide) : bare({"/usr/bin/python3", "-q"}, wide).see(">>>");
    terminal.send(line + "\r").see("\nbusy").type("<Up><RET>");
    openGate();
    EXPECT_EQ(terminal.see("run 2\n>>>").quit(), 0);
    std::filesystem::remove(path("gate"));
  }
}

TEST_F(Linked, AProgramsColourResetReachesTheTerminal) {
  python().type("print('a\\x1b[0;0;0mb')<RET>").receives("a\033[0;0;0mb");
}

TEST_F(Linked, BundledWordsDoNotCompleteAtAQuestion) {
  Terminal& terminal = wrap({}, {"lua5.4"}, ">").type("rawset(_G, '_PROMPT', 'Name: ')<RET>").showsLast("Name:");
  terminal.type("math.floo<TAB>;").see(";");
  EXPECT_THAT(terminal.screen().text(), Not(HasSubstr("floor")));
}

TEST_F(Linked, TheUsersWordsCompleteWhereTheProgramsCompleterFindsNothing) {
  python({"-f", write("words", "zebra_crossing")}).type("zebr<TAB>").see(">>> zebra_crossing");
}

TEST_F(Linked, ASecretPromptHasNoHistory) {
  Terminal& terminal = python({"--secret-prompt", "^magic"}).type("len(input('magic word '))<RET>");
  terminal.showsLast("magic word").type("<Up>abc<RET>").see("\n3\n");
}

// One program, on the wrapper's editor (-a) and on the library's.
class OptionOnEitherEditor : public Linked, public testing::WithParamInterface<const char*> {
 protected:
  Terminal& lua(Command flags, const Launch& launch = {}) {
    flags.insert(flags.begin(), GetParam());
    return wrap(flags, {"lua5.4"}, ">", launch);
  }
};

INSTANTIATE_TEST_SUITE_P(Linked, OptionOnEitherEditor, testing::Values("--always-readline", "--library"));

TEST_P(OptionOnEitherEditor, BreakCharactersPartTheWordsOfAListAndOfTheLine) {
  lua({"-b", "Q", "-f", write("words", "zebraQzucchini")}).type("xQzuc<TAB>;").showsLast("> xQzucchini ;");
}

TEST_P(OptionOnEitherEditor, ABreakCharacterMayBeTheHandoffsOwnSeparator) {
  lua({"-b", "\x1FQ", "-f", write("words", "zebraQzucchini")}).type("zuc<TAB>;").showsLast("> zucchini ;");
}

TEST_P(OptionOnEitherEditor, AFileThatIsNotUtf8IsReportedOnce) {
  write(".inputrc", std::string("\xFF\xFE#\0\n\0", 6));
  Terminal& terminal = lua({"-f", write("words", std::string("\xFF\xFEz\0\n\0", 6))}, {.size = {400, 24}});
  const std::string screen =
      terminal.type("z<TAB>").see("words: not UTF-8").type(";").showsLast("> z;").screen().text();
  for (const char* message : {"words: not UTF-8", ".inputrc: not UTF-8"}) {
    EXPECT_THAT(screen, HasSubstr(message));
    EXPECT_EQ(screen.find(message), screen.rfind(message));
  }
}

TEST_P(OptionOnEitherEditor, CaseIsIgnoredAndTheSuffixChosen) {
  lua({"-i", "-e", "!", "-f", write("words", "Zucchini")}).type("zuc<TAB>;").showsLast("> Zucchini!;");
}

TEST_P(OptionOnEitherEditor, FileNamesCompleteBesideWords) {
  write("zebra.txt", "");
  lua({"-c", "-f", write("words", "zebu")}).type("zeb<M-?>").see("zebra.txt").see("zebu");
}

TEST_P(OptionOnEitherEditor, AWordOfTheListIsHighlighted) {
  Terminal& terminal = lua({"-f", write("words", "zebra")}).type("zebra zorro;").showsLast("> zebra zorro;");
  const int row = terminal.screen().cursor().row;
  terminal.until([&] { return terminal.screen().styleAt({row, 2}) != terminal.screen().styleAt({row, 8}); },
                 "a colour");
}

TEST_P(OptionOnEitherEditor, TheChosenQuotesDelimitStrings) {
  Terminal& terminal = lua({"-q", "|"}).type("|zebra| zorro;").showsLast("> |zebra| zorro;");
  const int row = terminal.screen().cursor().row;
  EXPECT_NE(terminal.screen().styleAt({row, 4}), terminal.screen().styleAt({row, 11}));
}

TEST_P(OptionOnEitherEditor, RulesComplete) {
  write("rules", "complete -W 'north south' go\n");
  lua({"--completion-rules", "rules"}).type("go no<TAB>;").showsLast("> go north ;");
}

TEST_P(OptionOnEitherEditor, TypedWordsAreRemembered) {
  lua({"-r", "-f", write("words", "zebra")}).type("zebu = 1<RET>").showsLast(">").type("zeb<M-?>").see("zebra  zebu");
}

TEST_P(OptionOnEitherEditor, TheNewlineSubstituteBreaksTheLine) {
  lua({"-m@@"}).type("x = 6 -- note@@print(x * 7)<RET>").see("42\n");
}

TEST_P(OptionOnEitherEditor, HistoryIsExpanded) {
  lua({"--history-expansion"}).type("6 * 7<RET>").see("42\n>").type("!! + 1<RET>").see("\n43\n");
}

TEST_P(OptionOnEitherEditor, TheExternalEditorGetsTheExtension) {
  const std::string editor = writeExecutable("editor", "#!/bin/sh\necho \"'is' .. '${1##*.}'\" >\"$1\"\n");
  lua({"-M", ".moon"}, {{{"RLWRAP_EDITOR", editor}}}).type("x<C-x><C-e>").see("ismoon");
}

TEST_P(OptionOnEitherEditor, TheInputrcKnowsTheProgramsName) {
  write(".inputrc", "$if lua\n\"\\C-t\": \"6 * 7\"\n$endif\n");
  lua({"-C", "lua"}).type("<C-t><RET>").see("\n42");
}

}  // namespace
}  // namespace keyline::support
