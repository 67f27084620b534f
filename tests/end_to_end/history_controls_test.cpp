// Who stores a history, what is recalled from it, and the options that control both.
#include <algorithm>

#include "end_to_end/front_ends.h"
#include "end_to_end/real_programs.h"

namespace keyline::support {
namespace {

using testing::ElementsAre;

const std::string kStateDirectory = ".local/state/keyline/";

// The final '#' proves that the screen has been drawn after `keys`.
void expectNeverShown(Terminal& terminal, const std::string& keys, const std::string& text) {
  const std::size_t start = terminal.settle().output().size();
  terminal.type(keys + "<C-g><C-e><C-u>#").receives("#", start).type("<C-u>");
  EXPECT_THAT(terminal.output().substr(start), Not(HasSubstr(text))) << keys;
}

void exitAtPrompt(Terminal& terminal, const std::string& prompt) { EXPECT_EQ(terminal.showsLast(prompt).quit(), 0); }

class ProgramOwnedHistory : public EndToEnd {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }

  Terminal& startPython(const Command& flags = {}) { return wrap(flags, kPython, ">>>").settle(); }

  // `setup` runs before the client's loop and `teardown` after it.
  Terminal& startClient(const Command& flags, const std::string& setup, const std::string& teardown) {
    write("client.py", "import os, readline\n" + setup +
                           "\ntry:\n    while True: print('got [%s]' % input('in> '))\nexcept EOFError: pass\n" +
                           teardown + "\n");
    return wrap(flags, {"/usr/bin/python3", "client.py"}).settle();
  }

  // `statement` contains "marker", which may be stored in `historyFile` only. One Up recalls all its lines.
  void expectRecalledAsOneEntry(const Command& command, const std::string& prompt, const std::string& historyFile,
                                const Lines& statement) {
    write(".inputrc", "set auto-indent off\n");
    const Launch launch{{{"SQLITE_HISTORY", historyFile}, {"R_HISTFILE", historyFile}}};
    Terminal& first = wrap({}, command, prompt, launch).showsLast(prompt).settle();
    for (const std::string& line : statement) first.send(line).type("<RET>");
    const auto isAtPrompt = [&] { return first.screen().lines().back().ends_with(">"); };
    EXPECT_EQ(first.until(isAtPrompt, "a prompt").quit(), 0);
    EXPECT_THAT(filesHolding("marker"), ElementsAre(historyFile));

    Terminal& next = wrap({}, command, prompt, launch).showsLast(prompt).type("<C-l><Up>");
    const auto showsStatement = [&] {
      const Lines rows = next.screen().lines();
      return std::ranges::equal(rows, statement,
                                [](const std::string& row, const std::string& line) { return row.ends_with(line); });
    };
    next.until(showsStatement, "the rows " + testing::PrintToString(statement));
  }
};

TEST_F(ProgramOwnedHistory, APythonStatementWithRepeatedAndBlankLinesIsRecalledWhole) {
  expectRecalledAsOneEntry(kPython, ">>>", ".python_history", {"marker = [", "1,", "1,", "'''a", "", "b''']"});
  EXPECT_THAT(read(kStateDirectory + "statement-index"), testing::MatchesRegex("[0-9]+ [0-9]+ [erb]{6}\n"));
}

TEST_F(ProgramOwnedHistory, ASqliteStatementIsRecalledWhole) {
  expectRecalledAsOneEntry(kSqlite, "sqlite>", "own", {"select 'marker',", "2", ";"});
}

TEST_F(ProgramOwnedHistory, AnRFunctionThatEndsInTwoBracesIsRecalledWhole) {
  expectRecalledAsOneEntry({"R", "-q", "--save", "--no-restore-data"}, ">", "own",
                           {"marker <- function() {", "if (TRUE) {", "1", "}", "}"});
}

TEST_F(ProgramOwnedHistory, AClispFormIsRecalledWhole) {
  if (kAddressesAreSanitized) GTEST_SKIP() << "clisp maps its heap over the shadow memory of ASan";
  expectRecalledAsOneEntry({"clisp", "-q", "-norc"}, "[1]>", kStateDirectory + "clisp.history",
                           {"(list 'marker", "2", "3)"});
}

TEST_F(ProgramOwnedHistory, ADeletedEntryIsNotRecalledSuggestedOrFound) {
  for (const std::string deletion : {"remove_history_item(0)", "clear_history()"}) {
    write(".python_history", "zebra = 12345\n");
    Terminal& terminal = startPython();
    const Lines lookups = {"zeb", "<C-r>zeb", "<M-s>zeb", "<Up><Up>"};
    for (const std::string& keys : lookups) {
      const std::size_t start = terminal.output().size();
      terminal.type(keys).receives("12345", start).type("<C-g><C-e><C-u>");
    }
    terminal.send("import readline; readline." + deletion).type("<RET>").showsLast(">>>");
    for (const std::string& keys : lookups) expectNeverShown(terminal, keys, "12345");
  }
}

TEST_F(ProgramOwnedHistory, KeylinesFileIsReadAsOlderEntriesAndLeftUnchanged) {
  write(kStateDirectory + "python3.history", "a = 1\nb = 2\n");
  write(".python_history", "b = 2\nc = 3\n");
  Terminal& terminal = startPython();
  for (const std::string entry : {"c = 3", "b = 2", "a = 1"}) terminal.type("<Up>").shows({">>> " + entry});
  exitAtPrompt(terminal.type("0<RET>"), ">>>");
  EXPECT_EQ(read(kStateDirectory + "python3.history"), "a = 1\nb = 2\n");
}

TEST_F(ProgramOwnedHistory, InputAndPdbSuggestTheirOwnAnswersAndNoStatement) {
  write(".python_history", "print(12345)\n");
  Terminal& terminal = startPython().type("pr").see("print(12345)").type("<C-u>");
  terminal.send("input('Name: '), input('Name: '); breakpoint()").type("<RET>").showsLast("Name:");
  expectNeverShown(terminal, "pr", "12345");
  terminal.type("prince<RET>").showsLast("Name:").type("pr").showsLast("Name: prince").type("<RET>").showsLast("(Pdb)");
  expectNeverShown(terminal, "pr", "12345");
  terminal.type("print(678)<RET>").showsLast("(Pdb)").type("pr").showsLast("(Pdb) print(678)");
}

TEST_F(ProgramOwnedHistory, InputReadWithoutReadlineIsRecalledButNotStored) {
  Terminal& terminal = startPython({"--save-history"});
  terminal.send("import sys; print(6 * 7); [len(sys.stdin.readline()) for _ in 'ab']").type("<RET>").see("\n42");
  terminal.type("zebra<RET><Up><RET>").see("[6, 6]");
  exitAtPrompt(terminal, ">>>");
  EXPECT_THAT(filesHolding("zebra"), IsEmpty());
}

TEST_F(ProgramOwnedHistory, ASecretAnswerKeepsItsIndexAndIsNotWritten) {
  Terminal& terminal = startPython().type("a = input('Password: ')<RET>").showsLast("Password:").type("hunter2<RET>");
  const std::string query = "import readline; readline.get_current_history_length()";
  exitAtPrompt(terminal.showsLast(">>>").send(query).type("<RET>").see("\n3\n"), ">>>");
  EXPECT_EQ(read(".python_history"), "a = input('Password: ')\n" + query + "\n");
}

TEST_F(ProgramOwnedHistory, SaveHistoryStoresEachLineAtOnce) {
  Terminal& terminal = startPython({"--save-history"}).type("a = 1<RET>");
  fileBecomes(terminal, kStateDirectory + "python3.history", "a = 1\n");
  startPython().type("<Up>").shows({">>> a = 1"});
  exitAtPrompt(terminal, ">>>");
  EXPECT_EQ(read(".python_history"), "a = 1\n");
}

TEST_F(ProgramOwnedHistory, AClientThatFirstWritesItsFileAtExitGetsNoCopy) {
  write(kStateDirectory + "client.py.history", "older\n");
  exitAtPrompt(startClient({}, "", "readline.write_history_file('own')").enters("zebra", "zebra"), "in>");
  EXPECT_THAT(filesHolding("zebra"), ElementsAre("own"));
  EXPECT_EQ(read(kStateDirectory + "client.py.history"), "older\n");
}

TEST_F(ProgramOwnedHistory, StatementsThatDifferOnlyInARepeatedLineAreRecalledAsTheyRan) {
  for (const char* body : {"n += 1<RET>n += 1", "n += 1"})
    exitAtPrompt(startPython().type("n = 0<RET>if 1:<RET>" + std::string(body) + "<RET><RET>").settle(), ">>>");
  Terminal& terminal = startPython().type("<Up>").shows({">>> if 1:", "...     n += 1", "..."});
  terminal.type("<Up><Up>").shows({">>> if 1:", "...     n += 1", "...     n += 1", "..."});
}

TEST_F(ProgramOwnedHistory, AnEntryInBothFilesIsRecalledOnce) {
  write(".python_history", "both\n");
  write(kStateDirectory + "python3.history", "older\nboth\n");
  startPython().type("<Up>").shows({">>> both"}).type("<Up>").shows({">>> older"});
}

TEST_F(ProgramOwnedHistory, SqliteSuggestsAtAChangedPrompt) {
  Terminal& terminal = wrap({}, {"sqlite3", "-init", "/dev/null"}, "sqlite>", {{{"SQLITE_HISTORY", "own"}}});
  terminal.settle().type("select 4242;<RET>").settle().type(".prompt db:<RET>").showsLast("db:");
  terminal.type("sel").showsLast("db:select 4242;");
}

TEST_F(ProgramOwnedHistory, WhatAClientWithoutAFileRemovesIsErased) {
  const std::string setup = "input('in> '); readline.remove_history_item(0)";
  exitAtPrompt(startClient({}, setup, "").type("removed<RET>").settle().enters("stored", "stored"), "in>");
  EXPECT_EQ(read(kStateDirectory + "client.py.history"), "stored\n");
  exitAtPrompt(startClient({}, "", "readline.clear_history()").enters("cleared", "cleared"), "in>");
  EXPECT_EQ(read(kStateDirectory + "client.py.history"), "stored\n");
}

TEST_F(ProgramOwnedHistory, PrivatePythonRecallsAndWritesNothing) {
  write(".python_history", "a = 1\n");
  Terminal& terminal = startPython({"--private"}).type("<Up>").shows({">>> a = 1"});
  exitAtPrompt(terminal.type("<C-u>['zebra',<RET>2]<RET>").see("['zebra', 2]"), ">>>");
  EXPECT_EQ(read(".python_history"), "a = 1\n");
  EXPECT_THAT(filesHolding("zebra"), IsEmpty());
  EXPECT_FALSE(exists(kStateDirectory + "statement-index"));
  EXPECT_FALSE(terminal.received("cannot stop"));
}

TEST_F(ProgramOwnedHistory, PrivateKeepsOlderEntriesOfAClientThatRenamesATemporaryFile) {
  write("own", "older\n");
  Terminal& terminal = startClient({"--private"}, "readline.read_history_file('own')",
                                   "readline.write_history_file('own.tmp'); os.rename('own.tmp', 'own')");
  exitAtPrompt(terminal.enters("zebra", "zebra"), "in>");
  EXPECT_EQ(read("own"), "older\n");
}

TEST_F(ProgramOwnedHistory, PrivateWarnsIfTheProgramIsNotOnTheLibrary) {
  startPython({"--private", "--no-library"}).type("1<RET>").see("--private cannot stop python3");
}

TEST_F(ProgramOwnedHistory, PrivatePsqlAppendsNothingAndRecallsKeylinesOldFileDecoded) {
  Terminal& server = bare(kServer, {{{"LD_PRELOAD", std::nullopt}}}).see("serving");
  write(kStateDirectory + "psql.history", "select 101\x01* 42;\n");
  write("own", "select 1;\n");
  Terminal& terminal = wrap({"--private"}, makePsqlCommand(*this), "postgres=#", {{{"PSQL_HISTORY", "own"}}});
  terminal.type("<Up>").showsLast("postgres=# select 1;").type("<Up>").see("select 101\n").type("<RET>").see("4242");
  exitAtPrompt(terminal, "postgres=#");
  EXPECT_EQ(read("own"), "select 1;\n");
  EXPECT_EQ(server.type("<RET>").status(), 0);
}

class ScriptHistory : public OnBothFrontEnds, protected Scene {
 protected:
  Terminal& startScript(const std::string& name, const Command& flags = {}) {
    preloadSanitizerRuntime();
    write(name, std::string(GetParam() == FrontEnd::Library ? "import readline\n" : "") +
                    "try:\n    while True: print('got [%s]' % input('in> '))\nexcept EOFError: pass\n");
    return wrap(flags, {"/usr/bin/python3", name}).settle();
  }
};

INSTANTIATE_TEST_SUITE_P(FrontEnds, ScriptHistory, testing::Values(FrontEnd::Wrapper, FrontEnd::Library),
                         testing::PrintToStringParamName());

TEST_P(ScriptHistory, IsNamedAfterTheScriptAndNotShared) {
  exitAtPrompt(startScript("first.py").enters("zebra", "zebra"), "in>");
  EXPECT_THAT(filesHolding("zebra"), ElementsAre(kStateDirectory + "first.py.history"));
  startScript("second.py").enters("<Up>", "");
  startScript("first.py").enters("<Up>", "zebra");
}

TEST_P(ScriptHistory, PrivateRecallsAndWritesNeitherHistoryNorLog) {
  write(kStateDirectory + "first.py.history", "older\n");
  Terminal& terminal = startScript("first.py", {"--private", "--save-history", "-l", "log"});
  exitAtPrompt(terminal.enters("<Up>", "older").enters("zebra", "zebra").enters("<Up>", "zebra"), "in>");
  EXPECT_THAT(filesHolding("zebra"), IsEmpty());
  EXPECT_EQ(read(kStateDirectory + "first.py.history"), "older\n");
  EXPECT_FALSE(exists("log"));
}

TEST_P(ScriptHistory, ImportOmitsSecretsAndLeavesTheOriginal) {
  const std::string original = "ls\nexport TOKEN=hunter22\npwd\n";
  write(".first.py_history", original);
  exitAtPrompt(startScript("first.py").enters("zebra", "zebra"), "in>");
  EXPECT_EQ(read(kStateDirectory + "first.py.history"), "ls\npwd\nzebra\n");
  EXPECT_EQ(read(".first.py_history"), original);
}

using ShellHistory = EndToEnd;

TEST_F(ShellHistory, ReadSuggestsItsOwnAnswersAndNoCommand) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX cannot tell that the program waits, so a quick answer may be a secret";
  write("h", "echo 12345\n");
  Terminal& terminal = wrap({"-H", "h"}, {"dash"}, "sh$", {{{"PS1", "sh$ "}}}).type("ec").see("12345").type("<C-u>");
  terminal.send("for i in 1 2; do read -p 'Name: ' name; done").type("<RET>").showsLast("Name:");
  expectNeverShown(terminal, "ec", "12345");
  terminal.type("eclair<RET>").showsLast("Name:").type("ec").showsLast("Name: eclair");
}

TEST_F(ShellHistory, HistcontrolIgnorespaceIsObeyed) {
  Terminal& terminal = wrap({"-H", "h"}, {"dash"}, "sh$", {{{"PS1", "sh$ "}, {"HISTCONTROL", "ignorespace"}}});
  exitAtPrompt(terminal.type(" echo hidden<RET>").see("\nhidden").type("echo shown<RET>").see("\nshown"), "sh$");
  EXPECT_EQ(read("h"), "echo shown\n");
}

using HistoryCommands = EndToEnd;

TEST_F(HistoryCommands, ListEscapesControlCharactersOnATerminalOnly) {
  const std::string entries = "one\ntwo\033[2J\n";
  write("h", entries);
  Terminal& terminal = start({"--list-history", "-H", "h"}, {});
  EXPECT_EQ(terminal.status(), 0);
  EXPECT_THAT(terminal.screen().lines(), ElementsAre("one", testing::MatchesRegex("two.+\\[2J")));
  EXPECT_FALSE(terminal.received("\033"));
  EXPECT_EQ(bare(sh("$KEYLINE --list-history -H h >out")).status(), 0);
  EXPECT_EQ(read("out"), entries);
}

TEST_F(HistoryCommands, DeleteRemovesMatchesOnlyAfterAYes) {
  const std::string original = "ls\ndrop a\033[2J\npwd\ndrop b\n";
  write("h", original);
  for (const std::string answer : {"", "n", "y"}) {
    EXPECT_EQ(read("h"), original);
    Terminal& terminal = start({"--delete-history", "^drop", "-H", "h"}, {});
    EXPECT_EQ(terminal.see("[2J\n4  drop b\nRemove 2 entries").type(answer + "<RET>").status(), 0);
    EXPECT_FALSE(terminal.received("\033"));
  }
  EXPECT_EQ(read("h"), "ls\npwd\n");
  EXPECT_EQ(start({"--delete-history", "^drop", "-H", "h"}, {}).see("No entry of h matches").status(), 0);
}

TEST_F(HistoryCommands, PsqlLineBreaksAreDecodedAndSurviveADeletion) {
  write(kStateDirectory + "psql.history", "select 1\x01+ 2;\ndrop\001table t;\n");
  EXPECT_EQ(bare(sh("$KEYLINE --list-history psql >out")).see("own history file is not included").status(), 0);
  EXPECT_EQ(read("out"), "select 1\n+ 2;\ndrop\ntable t;\n");
  EXPECT_EQ(start({"--delete-history", "table"}, {"psql"}).see("Remove 1 entry").type("y<RET>").status(), 0);
  EXPECT_EQ(read(kStateDirectory + "psql.history"), "select 1\x01+ 2;\n");
}

}  // namespace
}  // namespace keyline::support
