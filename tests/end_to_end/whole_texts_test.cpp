// Real programs on the library: texts of several rows, and keyline's history of them. The judge is the bare program.
#include <sstream>

#include "end_to_end/front_ends.h"
#include "end_to_end/real_programs.h"

namespace keyline::support {
namespace {

struct RealProgram {
  Command command;
  std::string prompt;
  std::string historyFile;
  Grammar grammar;
};

const Grammar& grammarOf(const std::string& language) {
  return *std::ranges::find(grammars(), language, &Grammar::language);
}

Grammar sqlGrammar() {
  return {"sql",
          {},
          {"select @;", "select 'é ( @' -- it's\n;", "select 'a\n  b\n\nc @';", "select @,\n@\n;", "select (@ +\n@);"},
          {"select @ /* a\n; */ + 1;\n%", "select @\nunion all\nselect @;\n%"}};
}

// Each key is a person's. Blanks that a row starts with are typed too, which declines the offered ones.
std::string keysFor(const std::string& row) {
  std::string notation;
  for (const std::string& key : splitKeys(row)) notation += key == "\t" ? "<C-v><TAB>" : key;
  return notation;
}

class WholeTexts : public testing::Test, protected Scene {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  Terminal& python(const Command& flags = {"-H", "h"}) { return wrap(flags, kPython, ">>>").settle(); }

  struct Outcome {
    Lines screen;
    std::string history;
  };
  using Sender = std::function<void(Terminal&, const std::string& text)>;

  static Outcome outcomeOf(const RealProgram& program, const std::string& text, bool isBare, const Sender& send) {
    Scene scene;
    scene.preloadSanitizerRuntime();
    scene.write(".inputrc", "$if keyline\nset auto-indent off\n$endif\n");
    Launch launch;
    launch.size.rows = 200;
    launch.environment = {{"SQLITE_HISTORY", "own"}, {"PSQL_HISTORY", "own"}, {"GDBHISTFILE", "own"}};
    Terminal& terminal = isBare ? scene.bare(program.command, launch) : scene.start({}, program.command, launch);
    terminal.showsLast(program.prompt).settle();
    send(terminal, text);
    EXPECT_EQ(terminal.settle().showsLast(program.prompt).settle().quit(), 0);
    return {terminal.screen().lines(), program.historyFile.empty() ? "" : scene.read(program.historyFile)};
  }

  static void typeRows(Terminal& terminal, const std::string& text) {
    std::istringstream rows(text);
    for (std::string row; std::getline(rows, row);) {
      terminal.type(keysFor(row) + "<RET>").settle();
      // psql rests while its server works, and a key would then be echoed before the prompt.
      terminal.until(
          [&] { return !terminal.screen().text().starts_with("psql") || terminal.screen().cursor().column > 0; },
          "a prompt");
    }
  }

  static void paste(Terminal& terminal, const std::string& text) { terminal.paste(text).type("<RET>"); }

  // The bare program gets the text typed, row by row.
  static void expectAsBare(const RealProgram& program, const std::vector<Sender>& ways) {
    const long first = numberFromEnvironment("KEYLINE_COMPARISON_SEED", 0);
    for (long seed = first; seed < first + numberFromEnvironment("KEYLINE_COMPARISON_SEEDS", 1); ++seed) {
      std::mt19937 random(seed);
      std::string text = textOf(randomProgram(program.grammar, random));
      // GNU's library leaves what it showed of a tab to the terminal.
      std::ranges::replace(text, '\t', ' ');
      const Outcome judged = outcomeOf(program, text, true, typeRows);
      for (const Sender& send : ways) {
        const Outcome got = outcomeOf(program, text, false, send);
        EXPECT_EQ(got.screen, judged.screen) << "seed " << seed << ": " << shown(text);
        EXPECT_EQ(got.history, judged.history) << "seed " << seed << ": " << shown(text);
      }
    }
  }
};

TEST_F(WholeTexts, TheLibraryTracksARedefinedDelimiter) {
  Terminal& terminal = python({"--language", "mysql"});
  terminal.type("delimiter //<RET>").see("SyntaxError").showsLast(">>>");
  terminal.type("6 * 7;<RET>").showsLast("...").type("//<RET>").see("42");
}

TEST_F(WholeTexts, PythonEndsUpAsWithoutKeyline) {
  expectAsBare({kPython, ">>>", ".python_history", grammarOf("python")}, {typeRows, paste});
}

TEST_F(WholeTexts, LuaEndsUpAsWithoutKeyline) { expectAsBare({{"lua5.4"}, ">", "", grammarOf("lua")}, {typeRows}); }

TEST_F(WholeTexts, SqliteEndsUpAsWithoutKeyline) {
  expectAsBare({kSqlite, "sqlite>", "own", sqlGrammar()}, {typeRows, paste});
}

TEST_F(WholeTexts, GdbEndsUpAsWithoutKeyline) {
  const Grammar grammar{
      "", {}, {"print @", "echo é @\\n", "print @ + \\\n@"}, {"if @\n%\nend", "if 0\n%\nelse\n%\nend"}};
  expectAsBare({kGdb, "(gdb)", "own", grammar}, {paste});
}

TEST_F(WholeTexts, PsqlEndsUpAsWithoutKeyline) {
  Terminal& server = bare(kServer, {{{"LD_PRELOAD", std::nullopt}}}).see("serving");
  expectAsBare({makePsqlCommand(*this), "postgres=#", "own", sqlGrammar()}, {typeRows});
  EXPECT_EQ(server.type("<RET>").status(), 0);
}

TEST_F(WholeTexts, PastedPythonRunsAsTheFileWould) {
  const std::string text =
      "import functools\n@functools.cache\n\ndef f(n):\n    n += 1\n\n# why\n    \n    return [n,\n\n2]\n"
      "if f(1) == 0: pass\n\nelse:\n    s = '''a\n\nb'''\nprint(f(20), repr(s))\n";
  Terminal& terminal = python().paste(text).type("<RET>").see(R"([21, 2] 'a\n\nb')");
  EXPECT_THAT(terminal.screen().text(), testing::Not(testing::HasSubstr("Error")));
}

TEST_F(WholeTexts, NothingIsHeldAtAQuestionAndAQueuedRowAnswersOne) {
  Terminal& terminal = python().type("input('Say: ')<RET>").showsLast("Say:").type("if (<RET>").see("'if ('");
  terminal.settle().paste("input('Name: ') * 2\nab\n").type("<RET>").see("'abab'");
}

TEST_F(WholeTexts, CtrlCDropsTheRowsThatAreLeft) {
  Terminal& terminal = python().paste("import time\nprint(6 * 7); time.sleep(99)\nleft = 1\n").type("<RET>").see("42");
  terminal.settle().type("<C-c>").see("KeyboardInterrupt").settle().type("'left' in dir()<RET>").see("False");
}

TEST_F(WholeTexts, RowsAreDroppedWhenTheProgramDiscardsTypeAhead) {
  Terminal& terminal = python().paste("import getpass\ns = getpass.getpass()\nleft = 1\n").type("<RET>");
  terminal.see("Password:").settle().type("x<RET>").settle().type("'left' in dir()<RET>").see("False");
}

TEST_F(WholeTexts, RowsGoBeforeKeysThatAreTypedWhileTheProgramIsBusy) {
  write("later.py", "import os, time\nprint(6 * 7)\nwhile not os.path.exists('gate'): time.sleep(.01)\n");
  Terminal& terminal = python().paste("import later\na = 'b'\n").type("<RET>");
  terminal.see("\n42").send("a + 'c'\r").see("a + 'c'");
  write("gate", "");
  terminal.see("'bc'");
}

TEST_F(WholeTexts, AnAnswerInTheProgramsHistoryIsNotSuggestedInTheNextRun) {
  Terminal& first = python().type("a = 1<RET>").settle();
  EXPECT_EQ(first.type("t = input('Password: ')<RET>")
                .settle()
                .type("hunter2<RET>")
                .settle()
                .type("b = 2<RET>")
                .settle()
                .quit(),
            0);
  python().type("hunt").settle().type("<Right>=7<RET>").settle().type("hunt * 6<RET>").see("42");
}

TEST_F(WholeTexts, CtrlDAfterAHeldTextHandsItOverFirst) {
  Terminal& terminal = wrap({}, kSqlite, "sqlite>", {.environment = {{"SQLITE_HISTORY", "own"}}});
  EXPECT_EQ(terminal.settle().type("select 6<RET>* 7<RET><C-d>").see("...> * 7").status(), 0);
}

TEST_F(WholeTexts, AHeldTextComesBackBelowOutputAndErasesNone) {
  write("later.py",
        "import os, threading, time\ndef run():\n    while not os.path.exists('gate'): time.sleep(.01)\n"
        "    print('\\none\\ntwo')\nthreading.Thread(target=run, daemon=True).start()\n");
  Terminal& terminal = python().type("import later<RET>").settle().type("<C-l>[1,<RET>2,<RET>3").see(" 3");
  write("gate", "");
  terminal.see("two").type("]<RET>");
  terminal.shows({">>> [1,", "...  2,", "...  3", "one", "two", ">>> [1,", "...  2,", "...  3]", "[1, 2, 3]", ">>>"});
}

TEST_F(WholeTexts, AHeldTextComesBackAfterFg) {
  Terminal& terminal = shell(keylinePath() + " /usr/bin/python3 -q");
  terminal.see(">>>").settle().type("[1,<RET>2,<RET>3").see(" 3");
  terminal.type("<C-z>").showsLast("sh$").type("echo one; echo two; fg >/dev/null<RET>").see("\ntwo").settle();
  terminal.type("]<RET>").see("\none\ntwo\n>>> [1,\n...  2,\n...  3]\n[1, 2, 3]\n>>>");
}

TEST_F(WholeTexts, AResizeAroundAStopErasesNoOutput) {
  for (const bool isWhileStopped : {false, true}) {
    Terminal& terminal = shell(keylinePath() + " /usr/bin/python3 -q");
    terminal.see(">>>").settle().type("[1,<RET>2,<RET>3").see(" 3");
    if (!isWhileStopped) terminal.resize({70, 24}).settle();
    terminal.type("<C-z>").showsLast("sh$");
    if (isWhileStopped) terminal.resize({70, 24}).settle();
    terminal.type("echo one; echo two; fg >/dev/null<RET>").see("\ntwo").settle();
    terminal.type("]<RET>").see("\none\ntwo\n>>> [1,\n...  2,\n...  3]\n[1, 2, 3]\n>>>");
  }
}

TEST_F(WholeTexts, HalfAKeySequenceGoesWithALineThatTheProgramGivesUpAsRDoes) {
  write("client.py", R"(import ctypes, readline, select
library = ctypes.CDLL('libreadline.so.8')
handler = ctypes.CFUNCTYPE(None, ctypes.c_char_p)(lambda line: print('got', line))
while True:
    library.rl_callback_handler_install(b'in> ', handler)
    try:
        while select.select([0], [], []): library.rl_callback_read_char()
    except KeyboardInterrupt:
        library.rl_callback_handler_remove()
        ctypes.c_int.in_dll(library, 'rl_done').value = 1
        print(' dropped')
)");
  const Command client = {"/usr/bin/python3", "client.py"};
  wrap({}, client).settle().type("se<C-x><C-c>").see("dropped\nin>").settle().type("cat<RET>").see("got b'cat'");
}

TEST_F(WholeTexts, AStopLeavesNoMenuBehind) {
  Terminal& terminal = shell(keylinePath() + " /usr/bin/python3 -q");
  terminal.see(">>>").settle().type("a<TAB><TAB>").see("candidates");
  terminal.type("<C-z>").showsLast("sh$");
  EXPECT_THAT(terminal.screen().text(), testing::Not(testing::HasSubstr("ascii")));
}

TEST_F(WholeTexts, APastedBodyThatLostItsIndentationDoesNotRun) {
  python()
      .paste("if False:  # never\nran = 1\n")
      .type("<RET>")
      .see("Error")
      .settle()
      .type("'ran' in dir()<RET>")
      .see("\nFalse");
}

TEST_F(WholeTexts, ALineComesBackOnceAfterFg) {
  Terminal& terminal = shell(keylinePath() + " lua5.4");
  terminal.showsLast(">").settle().type("6 *<C-z>").showsLast("sh$");
  terminal.type("echo one; fg >/dev/null<RET>").see("\none").settle().type(" 7<RET>").see("\none\n> 6 * 7\n42");
}

TEST_F(WholeTexts, ABlockIsRecalledWholeAndOnceInThisRunAndTheNext) {
  const Lines block = {">>> if 1:", "...     b = 2", "..."};
  Terminal& first = python({}).type("a = 1<RET>if 1:<RET>b = 2<RET><RET>").settle().type("<C-l><Up>").shows(block);
  EXPECT_EQ(first.type("<C-c>").see("KeyboardInterrupt").settle().quit(), 0);
  EXPECT_EQ(bare(kPython).see(">>>").settle().type("c = 3<RET>").settle().quit(), 0);
  Terminal& next = python({}).type("<Up>").shows({">>> c = 3"}).type("<Up>").shows(block);
  next.type("<Up><Up><Up>").shows({">>> a = 1"}).type("<Up>").settle().shows({">>> a = 1"});
  next.type("<Down>").see("b = 2");
  EXPECT_EQ(read(".python_history"), "a = 1\nif 1:\n    b = 2\nc = 3\n");
}

TEST_F(WholeTexts, SecretsAndForgottenLinesStayOutOfKeylinesHistory) {
  Terminal& terminal = python({"-H", "h", "-g", "hush"}).type("hush = 1<RET>a = input('Password: ')<RET>");
  terminal.showsLast("Password:").type("hunter2<RET>").settle();
  terminal.paste("b = input('Password: ')\nhunter3\n").type("<RET>").settle().type("c = 1<RET>");
  fileBecomes(terminal, "h", "a = input('Password: ')\nc = 1\n");
}

TEST_F(WholeTexts, AHistoryFileOptionStoresEvenIfTheProgramsFileIsDevNull) {
  Terminal& terminal = wrap({"-H", "h"}, kSqlite, "sqlite>", {.environment = {{"SQLITE_HISTORY", "/dev/null"}}});
  EXPECT_EQ(terminal.settle().type("select 6 * 7;<RET>").see("42").settle().quit(), 0);
  EXPECT_EQ(read("h"), "select 6 * 7;\n");
}

}  // namespace
}  // namespace keyline::support
