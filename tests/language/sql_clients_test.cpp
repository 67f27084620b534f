// Each SQL client's language against the real client, line by line, in one generated session.
// LANGUAGE_SEED and LANGUAGE_TEXTS choose another and a longer session.
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <algorithm>

#include "language/delimiter_tracker.h"
#include "language/grammar.h"
#include "language/reader.h"
#include "support/languages.h"
#include "support/scratch_folder.h"

namespace keyline::language {
namespace {

constexpr int kSkipStatus = 77;

struct SqlClient {
  const char* language;
  const char* command;
};

std::string generateSession(const std::string& languageName) {
  constexpr std::size_t kMaxTextSize = 240;
  const Grammar grammar(languageName + "_session");
  std::mt19937 random(settingOr("LANGUAGE_SEED", 1));
  std::string session;
  for (Count remaining = settingOr("LANGUAGE_TEXTS", 300); remaining > 0;) {
    const std::string text = grammar.make("text", random);
    if (text.size() > kMaxTextSize) continue;
    session += text + '\n';
    --remaining;
  }
  return session;
}

std::string predictVerdict(const Language& language, std::string_view input) {
  Reader reader(language);
  reader.follow(input);
  if (!reader.leavesInputPending()) return "complete";
  return reader.isComplete() ? "executed" : "pending";
}

class SqlClients : public testing::TestWithParam<SqlClient> {};

TEST_P(SqlClients, ContinueAndExecuteWhereTheLanguageDoes) {
  const std::string session = generateSession(GetParam().language);
  const support::ScratchFolder directory;
  directory.write("lines", session);
  const std::string command =
      "cd '" + directory.path() + "' && python3 -B '" KEYLINE_LANGUAGE_TESTS "/sql_clients.py' " + GetParam().command;
  const int status = std::system(command.c_str());  // NOLINT(bugprone-command-processor)
  if (WEXITSTATUS(status) == kSkipStatus) GTEST_SKIP() << GetParam().command << " or its server is not installed";
  ASSERT_EQ(status, 0);
  const std::string output = directory.read("verdicts");
  const std::vector<std::string_view> verdicts = text::splitLines(output);
  const std::vector<std::string_view> lines = text::splitLines(session);
  ASSERT_EQ(verdicts.size(), lines.size());

  const Language language = support::bundledLanguage(GetParam().language);
  DelimiterTracker tracker(language);
  std::string input;
  Count mismatchCount = 0;
  for (std::size_t index = 0; index < lines.size() && mismatchCount < 6; ++index) {
    input += lines[index];
    const std::string predicted = predictVerdict(language, input);
    EXPECT_EQ(predicted, verdicts[index]) << "line " << index + 1 << " ends the input\n" << input;
    if (predicted != verdicts[index]) ++mismatchCount;
    if (verdicts[index] == "complete") {
      tracker.recordInput(std::exchange(input, ""), true);
    } else {
      input += '\n';
    }
  }
  const auto pendingCount = std::ranges::count(verdicts, "pending");
  const auto completeCount = std::ranges::count(verdicts, "complete");
  EXPECT_GT(std::min(pendingCount, completeCount), std::ssize(lines) / 5);
  std::cout << GetParam().command << ": " << lines.size() << " lines, " << completeCount << " complete, "
            << pendingCount << " pending, " << mismatchCount << " mismatches\n";
}

constexpr SqlClient kSqlClients[] = {
    {"psql", "psql"}, {"sqlite3", "sqlite3"}, {"mysql", "mariadb"}, {"firebird", "isql-fb"}};

INSTANTIATE_TEST_SUITE_P(Bundled, SqlClients, testing::ValuesIn(kSqlClients),
                         [](const auto& each) { return each.param.language; });

}  // namespace
}  // namespace keyline::language
