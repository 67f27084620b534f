// A seeded property: input that is typed, pasted, recalled and edited with GNU Readline's keys leaves a database or an
// interpreter in the same state as without keyline, at any prompt. KEYLINE_COMPARISON_SEED is the first seed, and
// KEYLINE_COMPARISON_SEEDS the number of seeds.
#include <functional>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "end_to_end/fixture.h"
#include "end_to_end/real_programs.h"

namespace keyline::support {
namespace {

constexpr int kActionCount = 10;

// The multi-line inputs that the bare client recalls as one history entry.
enum class WholeRecall { None, Pasted, PastedAndTyped };

struct Client {
  std::function<Command(const std::string& prompt)> makeCommand;
  std::string setupStatement;
  // "@" is replaced by a number. A statement that ends in a line feed is a block, which an empty line terminates.
  std::vector<std::string> statements;
  // Before a statement, it prevents its effect.
  std::string disablingPrefix;
  // Between two statements on one line.
  std::string separator;
  // Prints "STATE=", the state, and "=END".
  std::string stateQuery;
  WholeRecall wholeRecall;
  // If not, no recall follows a paste of two statements.
  bool isPasteOneEntry = true;
};

struct Action {
  enum class Kind { Type, Paste, Recall };

  Kind kind;
  // What the client is expected to run.
  std::string text;
  // For Recall.
  std::string keys = {};
  // If not, the bare client gets `text` typed: Up would recall only its last line.
  bool isRecalledByBareClient = true;
};

template <typename Item>
const Item& pickRandom(const std::vector<Item>& items, std::mt19937& random) {
  return items[random() % items.size()];
}

std::string generatePrompt(std::mt19937& random) {
  const std::string name = pickRandom<std::string>({"db", "me@host", "[work]", "λ", "prod 1"}, random);
  return name + pickRandom<std::string>({"> ", "=# ", "$ ", " >> ", " → ", ": "}, random);
}

std::string fillNumber(std::string statement, std::mt19937& random) {
  const std::size_t offset = statement.find('@');
  return offset == std::string::npos ? statement : statement.replace(offset, 1, std::to_string(random() % 90));
}

Action generateRecall(const Client& client, const std::string& entry, std::mt19937& random) {
  using enum Action::Kind;
  const std::string line = fillNumber(client.statements.front(), random);
  const std::string suffix = client.separator + line;
  std::vector<Action> choices = {
      {Recall, entry, "<Up>"}, {Recall, line, "<Up><C-u>" + line}, {Recall, line, "<Up><C-a><C-k>" + line}};
  if (!entry.ends_with('\n')) {
    choices.push_back({Recall, client.disablingPrefix + entry, "<Up><C-a>" + client.disablingPrefix});
    choices.push_back({Recall, entry + suffix, "<Up><C-a><C-e>" + suffix});
  }
  return pickRandom(choices, random);
}

std::vector<Action> generateActions(const Client& client, std::mt19937& random) {
  using enum Action::Kind;
  std::vector<Action> actions;
  bool isRecalledWhole = false;
  while (std::ssize(actions) < kActionCount) {
    if (!actions.empty() && !actions.back().text.starts_with(client.disablingPrefix) &&
        (client.isPasteOneEntry || !actions.back().text.contains(";\n")) && random() % 2 == 0) {
      Action recall = generateRecall(client, actions.back().text, random);
      recall.isRecalledByBareClient = isRecalledWhole;
      isRecalledWhole = isRecalledWhole || !recall.text.contains('\n');
      actions.push_back(std::move(recall));
      continue;
    }
    const Action::Kind kind = random() % 2 == 0 ? Type : Paste;
    std::string text = fillNumber(pickRandom(client.statements, random), random);
    if (kind == Paste && !text.ends_with('\n') && random() % 2 == 0)
      text += '\n' + fillNumber(client.statements.front(), random);
    isRecalledWhole = !text.contains('\n') || client.wholeRecall == WholeRecall::PastedAndTyped ||
                      (client.wholeRecall == WholeRecall::Pasted && kind == Paste);
    actions.push_back({kind, std::move(text)});
  }
  return actions;
}

std::string describeActions(const std::vector<Action>& actions) {
  std::string description;
  for (const Action& action : actions) {
    const std::string input = testing::PrintToString(action.kind == Action::Kind::Recall ? action.keys : action.text);
    description += (action.kind == Action::Kind::Paste ? "\n  paste " : "\n  type ") + input;
  }
  return description;
}

class ClientRun {
 public:
  enum class Mode { Bare, Wrapped };

  ClientRun(const Client& client, const std::string& prompt, Mode mode)
      : client_(client), prompt_(prompt.substr(0, prompt.size() - 1)), mode_(mode), terminal_(startClient(prompt)) {
    waitForPrompt();
    enterLine(client.setupStatement);
  }

  void performAction(const Action& action) {
    if (action.kind == Action::Kind::Paste) {
      terminal_.paste(action.text).settle();
    } else if (action.kind == Action::Kind::Recall && (mode_ == Mode::Wrapped || action.isRecalledByBareClient)) {
      terminal_.type(action.keys);
    } else {
      typeLines(action.text);
    }
    terminal_.type("<RET>");
    waitForPrompt();
  }

  std::string queryState() {
    enterLine(client_.stateQuery);
    const std::string screen = terminal_.see("=END").screen().text();
    const std::size_t start = screen.rfind("STATE=");
    return screen.substr(start, screen.rfind("=END") - start);
  }

 private:
  Terminal& startClient(const std::string& prompt) {
    scene_.preloadSanitizerRuntime();
    scene_.write("startup.py", "import sys\nsys.ps1 = '" + prompt + "'\n");
    Launch launch;
    launch.size = {.columns = 300, .rows = 50};
    launch.environment = {{"SQLITE_HISTORY", scene_.path("history")},
                          {"PSQL_HISTORY", scene_.path("history")},
                          {"MYSQL_HISTFILE", scene_.path("history")},
                          {"PYTHONSTARTUP", scene_.path("startup.py")}};
    const Command command = client_.makeCommand(prompt);
    return mode_ == Mode::Bare ? scene_.bare(command, launch) : scene_.start({}, command, launch);
  }

  // A client that waits for its server is idle too, and one that has more lines queued shows its prompt between them.
  void waitForPrompt() { terminal_.showsLast(prompt_).settle().showsLast(prompt_).settle(); }

  void enterLine(const std::string& line) {
    terminal_.send(line).settle().type("<RET>");
    waitForPrompt();
  }

  // Without the last Enter.
  void typeLines(const std::string& text) {
    std::istringstream lines(text + '\n');
    bool isFirstLine = true;
    for (std::string line, previousLine; std::getline(lines, line); previousLine = line) {
      if (!std::exchange(isFirstLine, false)) terminal_.type("<RET>");
      if (previousLine.ends_with(';')) waitForPrompt();
      terminal_.type(line);
    }
  }

  const Client& client_;
  std::string prompt_;
  Mode mode_;
  Scene scene_;
  Terminal& terminal_;
};

void expectSameState(const Client& client) {
  const long firstSeed = numberFromEnvironment("KEYLINE_COMPARISON_SEED", 0);
  for (long seed = firstSeed; seed < firstSeed + numberFromEnvironment("KEYLINE_COMPARISON_SEEDS", 1); ++seed) {
    std::mt19937 random(seed);
    const std::string prompt = generatePrompt(random);
    const std::vector<Action> actions = generateActions(client, random);
    SCOPED_TRACE("seed " + std::to_string(seed) + ", prompt '" + prompt + "':" + describeActions(actions));
    const auto computeState = [&](ClientRun::Mode mode) {
      ClientRun run(client, prompt, mode);
      for (const Action& action : actions) run.performAction(action);
      return run.queryState();
    };
    try {
      const std::string expectedState = computeState(ClientRun::Mode::Bare);
      EXPECT_EQ(computeState(ClientRun::Mode::Wrapped), expectedState);
    } catch (const std::runtime_error& error) {
      ADD_FAILURE() << error.what();
    }
  }
}

Client makeSqlClient(std::function<Command(const std::string&)> makeCommand, const std::string& stateExpression,
                     WholeRecall wholeRecall) {
  return {.makeCommand = std::move(makeCommand),
          .setupStatement = "create temporary table t(n int); insert into t values (1), (2), (3), (4);",
          .statements = {"insert into t values (@);", "insert into t\nvalues (@);", "insert into t values (\n\n@);",
                         "update t\nset n = n + @\nwhere n % 2 = 0;", "delete from t\nwhere n = @;"},
          .disablingPrefix = "explain ",
          .separator = " ",
          .stateQuery = "select upper(" + stateExpression + ") from t;",
          .wholeRecall = wholeRecall};
}

// A MariaDB server on the Unix socket "socket", until its input ends.
const Command kMariadbServer = sh(R"sh(
  mkdir data
  PATH=$PATH:/usr/sbin mariadbd --no-defaults --datadir="$PWD/data" --socket="$PWD/socket" --skip-networking \
    --skip-grant-tables --innodb-log-file-size=4M --user="$(id -un)" >log 2>&1 &
  trap 'kill -9 $!' EXIT
  trap exit HUP TERM
  until mariadb --no-defaults --socket="$PWD/socket" -e 'create database shop' 2>/dev/null; do
    kill -0 $! || exit; sleep .05
  done
  echo serving; read -r end)sh");

class SameState : public testing::Test, protected Scene {
 protected:
  bool runCheck(const std::string& script) { return bare(sh(script)).status() == 0; }
};

TEST_F(SameState, Psql) {
  if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  if (!runCheck("command -v psql && ls /usr/lib/postgresql/*/bin/initdb")) GTEST_SKIP() << "PostgreSQL is missing";
  Terminal& server = bare(kServer).see("serving");
  const auto makeCommand = [this](const std::string& prompt) {
    Command command = makePsqlCommand(*this);
    command.insert(command.begin() + 1, "--set=PROMPT1=" + prompt);
    return command;
  };
  expectSameState(makeSqlClient(makeCommand, "concat('state=', string_agg(n::text, ',' order by n), '=end')",
                                WholeRecall::PastedAndTyped));
  EXPECT_EQ(server.type("<RET>").status(), 0);
}

TEST_F(SameState, Sqlite) {
  if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  if (!runCheck("command -v sqlite3")) GTEST_SKIP() << "sqlite3 is missing";
  const auto makeCommand = [](const std::string& prompt) {
    Command command = kSqlite;
    command.insert(command.end(), {"-cmd", ".prompt '" + prompt + "'"});
    return command;
  };
  expectSameState(makeSqlClient(makeCommand, "'state=' || ifnull(group_concat(n), '') || '=end'", WholeRecall::Pasted));
}

TEST_F(SameState, Mariadb) {
  if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  if (!runCheck("command -v mariadb && PATH=$PATH:/usr/sbin command -v mariadbd")) GTEST_SKIP() << "MariaDB is missing";
  Terminal& server = bare(kMariadbServer).see("serving");
  const auto makeCommand = [this](const std::string& prompt) {
    return Command{"mariadb", "--no-defaults", "--socket=" + path("socket"), "-N", "--prompt=" + prompt, "shop"};
  };
  Client client =
      makeSqlClient(makeCommand, "concat('state=', ifnull(group_concat(n order by n), ''), '=end')", WholeRecall::None);
  // mariadb adds a joined entry after each multi-line statement, so Up recalls only the last statement, as it does
  // bare.
  client.isPasteOneEntry = false;
  expectSameState(client);
  EXPECT_EQ(server.type("<RET>").status(), 0);
}

TEST_F(SameState, Python) {
  if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
  if (!runCheck("command -v " + kPython.front())) GTEST_SKIP() << "Python is missing";
  expectSameState(
      {.makeCommand = [](const std::string&) { return kPython; },
       .setupStatement = "t = []",
       .statements = {"t.append(@)", "t.append(\n@)", "t.extend([1,\n\n@])", "for i in (1, @):\n    t.append(i)\n",
                      "if t:\n    t.append(-1)\nelse:\n    t.append(@)\n"},
       .disablingPrefix = "0 and ",
       .separator = "; ",
       .stateQuery = "print(f'state={t}=end'.upper())",
       .wholeRecall = WholeRecall::None});
}

}  // namespace
}  // namespace keyline::support
