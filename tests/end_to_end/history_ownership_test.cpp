// Seeded sessions that mix statements with a program's own history commands. The oracle is the bare program.
#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <random>
#include <regex>

#include "end_to_end/fixture.h"
#include "end_to_end/real_programs.h"

namespace keyline::support {
namespace {

// In each line, @ stands for a marker that is unique to the step.
using SessionStep = Lines;

struct HistoryOwner {
  Command command;
  std::string prompt;
  // The program's history files are "own" and "other", and Python's is ".python_history".
  Environment environment = {};
  // The first has one line.
  std::vector<SessionStep> statements;
  std::vector<SessionStep> historyCommands;
  // Its last line answers a secret prompt.
  std::optional<SessionStep> secretStep = {};
};

class HistoryOwnershipProperty : public EndToEnd {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  }

  static void expectFilesAsBare(const HistoryOwner& program) {
    const long firstSeed = numberFromEnvironment("KEYLINE_COMPARISON_SEED", 0);
    for (long seed = firstSeed; seed < firstSeed + numberFromEnvironment("KEYLINE_COMPARISON_SEEDS", 1); ++seed) {
      SCOPED_TRACE("seed " + std::to_string(seed));
      std::mt19937 random(seed);
      compareSessions(program, generateSessions(program, random));
    }
  }

 private:
  using Session = std::vector<SessionStep>;
  enum class Run { Bare, UnderKeyline };

  static inline const std::string kSecretAnswer = "hunter2";

  // The first and the last session have no history command. Each of the others has one, so that none masks another.
  static std::vector<Session> generateSessions(const HistoryOwner& program, std::mt19937& random) {
    std::vector<Session> sessions = {program.statements};
    if (program.secretStep) sessions.front().push_back(*program.secretStep);
    const auto pickStatement = [&] { return program.statements[random() % program.statements.size()]; };
    std::vector<SessionStep> commands = program.historyCommands;
    std::ranges::shuffle(commands, random);
    for (const SessionStep& command : commands) {
      Session& session = sessions.emplace_back(Session{pickStatement(), pickStatement()});
      session.insert(session.begin() + 1 + static_cast<int>(random() % 2), command);
    }
    sessions.push_back({pickStatement(), pickStatement()});
    int stepCount = 0;
    for (Session& session : sessions) {
      for (SessionStep& step : session) {
        const std::string marker = "marker" + std::to_string(++stepCount) + "x";
        for (std::string& line : step) line = std::regex_replace(line, std::regex("@"), marker);
      }
    }
    return sessions;
  }

  static int runSession(Scene& scene, const HistoryOwner& program, const Session& session, Run run, bool isFirst) {
    const Launch launch{program.environment, {160, 60}};
    Terminal& terminal =
        run == Run::Bare ? scene.bare(program.command, launch) : scene.start({}, program.command, launch);
    terminal.showsLast(program.prompt).settle();
    for (const SessionStep& step : session) {
      for (const std::string& line : step) {
        terminal.send(line).type("<RET>");
        // psql sleeps while its server works.
        terminal.until([&] { return terminal.screen().cursor().column > 0; }, "a prompt");
      }
      terminal.showsLast(program.prompt).settle();
      // A suggestion proves that the program is on the library.
      if (isFirst && run == Run::UnderKeyline && &step == &session.front())
        terminal.type(step[0].substr(0, 2)).showsLast(program.prompt + " " + step[0]).type("<C-u>");
    }
    return terminal.quit();
  }

  static void compareSessions(const HistoryOwner& program, const std::vector<Session>& sessions) {
    Scene bareScene;
    Scene keylineScene;
    keylineScene.preloadSanitizerRuntime();
    keylineScene.write(".inputrc", "set auto-indent off\n");
    for (const Session& session : sessions) {
      SCOPED_TRACE(testing::PrintToString(session));
      const bool isFirst = &session == &sessions.front();
      const int expectedStatus = runSession(bareScene, program, session, Run::Bare, isFirst);
      EXPECT_EQ(runSession(keylineScene, program, session, Run::UnderKeyline, isFirst), expectedStatus);
      if (isFirst) {
        ASSERT_THAT(bareScene.filesHolding("marker"), Not(IsEmpty()));
        ASSERT_EQ(bareScene.filesHolding(kSecretAnswer).size(), program.secretStep ? 1U : 0U);
      }
      for (const std::string& file : bareScene.filesHolding(kSecretAnswer))
        bareScene.write(file, std::regex_replace(bareScene.read(file), std::regex(kSecretAnswer + "\n"), ""));

      EXPECT_THAT(keylineScene.filesHolding(kSecretAnswer), IsEmpty());
      EXPECT_THAT(keylineScene.filesHolding("marker"),
                  testing::UnorderedElementsAreArray(bareScene.filesHolding("marker")));
      for (const char* file : {"own", "other", ".python_history"})
        ASSERT_EQ(keylineScene.read(file), bareScene.read(file)) << file;
    }
  }
};

TEST_F(HistoryOwnershipProperty, HoldsForPython) {
  expectFilesAsBare(
      {.command = kPython,
       .prompt = ">>>",
       .statements =
           {{"print('@')"}, {"if '@':", "  @ = 1", ""}, {"['@',", "1,", "1,", "2]"}, {"input('Name: ')", "@"}},
       .historyCommands = {{"import readline; readline.clear_history()"},
                           {"import readline as r; r.remove_history_item(r.get_current_history_length() - 2)"},
                           {"import readline; readline.set_history_length(2)"},
                           {"import readline; readline.set_auto_history(False)"}},
       .secretStep = SessionStep{"len(input('Password: '))", "hunter2"}});
}

TEST_F(HistoryOwnershipProperty, HoldsForPsql) {
  Terminal& server = bare(kServer).see("serving");
  expectFilesAsBare({.command = makePsqlCommand(*this),
                     .prompt = "postgres=#",
                     .environment = {{"PSQL_HISTORY", "own"}},
                     .statements = {{"select '@';"},
                                    {"select '@',", "2;"},
                                    {"create temp table t(a text); copy t from stdin;", "@", "\\.", "drop table t;"}},
                     .historyCommands = {{"\\set HISTSIZE 0"},
                                         {"\\set HISTSIZE 2"},
                                         {"\\set HISTFILE other"},
                                         {"\\set HISTCONTROL ignorespace", " select '@';"}}});
  EXPECT_EQ(server.type("<RET>").status(), 0);
}

// sqlite3 has no history commands.
TEST_F(HistoryOwnershipProperty, HoldsForSqlite) {
  expectFilesAsBare({.command = kSqlite,
                     .prompt = "sqlite>",
                     .environment = {{"SQLITE_HISTORY", "own"}},
                     .statements = {{"select '@';"}, {"select '@',", "1,", "1,", "2;"}, {".print @"}},
                     .historyCommands = {}});
}

TEST_F(HistoryOwnershipProperty, HoldsForGdb) {
  expectFilesAsBare(
      {.command = kGdb,
       .prompt = "(gdb)",
       .environment = {{"GDBHISTFILE", "own"}},
       .statements = {{"print \"@\""}, {"if 1", "print \"@\"", "end"}},
       .historyCommands = {{"set history save off"}, {"set history size 2"}, {"set history filename other"}}});
}

TEST_F(HistoryOwnershipProperty, HoldsForBash) {
  const char* configuredBash = std::getenv("KEYLINE_SHARED_READLINE_BASH");
  const std::string bash = configuredBash != nullptr ? configuredBash : DEFAULT_SHARED_READLINE_BASH;
  if (!std::filesystem::exists(bash)) {
    const std::string reason = bash + " is missing; set KEYLINE_SHARED_READLINE_BASH to a bash that links libreadline";
    if (std::getenv("KEYLINE_CI") != nullptr) FAIL() << reason;
    GTEST_SKIP() << reason;
  }
  expectFilesAsBare({.command = {bash, "--norc", "--noprofile"},
                     .prompt = "bash$",
                     .environment = {{"HISTFILE", "own"}, {"PS1", "bash$ "}},
                     .statements = {{"echo @"}, {"for i in 1; do", "echo @", "done"}, {"read -p 'Name: ' name", "@"}},
                     .historyCommands = {{"unset HISTFILE"},
                                         {"history -c"},
                                         {"history -d -2"},
                                         {"set +o history"},
                                         {"HISTFILE=other"},
                                         {"history -a"},
                                         {"HISTCONTROL=ignorespace", " echo @"}}});
}

}  // namespace
}  // namespace keyline::support
