// Runs each program in clients/ with GNU's library and with ours. Both must print the same and end in the same way.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include <filesystem>

#include "library/libraries.h"

namespace keyline::library_testing {
namespace {

constexpr int kDifferencesShown = 12;

// Line against line: the clients print one for each observation, so the two outputs stay in step.
std::string differences(const std::string& gnuOutput, const std::string& ourOutput) {
  std::vector<std::string> gnu = linesOf(gnuOutput);
  std::vector<std::string> ours = linesOf(ourOutput);
  const std::size_t count = std::max(gnu.size(), ours.size());
  gnu.resize(count, "(nothing)");
  ours.resize(count, "(nothing)");
  std::string report;
  std::string heading;
  int found = 0;
  for (std::size_t index = 0; index < count; ++index) {
    if (gnu[index].starts_with("== ")) heading = gnu[index];
    if (gnu[index] == ours[index] || ++found > kDifferencesShown) continue;
    report += "line " + std::to_string(index + 1) + " " + heading + "\n";
    if (index > 0 && gnu[index - 1] == ours[index - 1]) report += "  both: " + gnu[index - 1] + "\n";
    report += "   GNU: " + gnu[index] + "\n  ours: " + ours[index] + "\n";
  }
  return report + std::to_string(found) + " of " + std::to_string(count) + " lines differ";
}

std::string gnuVersion() {
  return std::filesystem::canonical(fileOf(Library::Gnu))
      .filename()
      .string()
      .substr(std::string_view("libreadline.so.").size());
}

class Client : public testing::TestWithParam<std::string> {
 protected:
  static std::string path() { return LIBRARY_TEST_PROGRAMS "/clients/" + GetParam(); }

  static Outcome runWith(Library library) {
    support::Launch launch = with(library);
    launch.environment["KEYLINE_GNU_VERSION"] = gnuVersion();
    if (const char* seeds = std::getenv("KEYLINE_ORACLE_SEEDS")) launch.environment["KEYLINE_ORACLE_SEEDS"] = seeds;
    return runToEnd({path()}, launch);
  }

  static std::string loadedWith(Library library) {
    return runToEnd({"env", "LD_TRACE_LOADED_OBJECTS=1", path()}, with(library)).output;
  }
};

TEST_P(Client, BehavesAsWithGnu) {
  const bool isKnown = gnuVersion() == "8.2" || gnuVersion() == "8.3";
  if (!isKnown && std::getenv("KEYLINE_CI") == nullptr)
    GTEST_SKIP() << "the system's GNU Readline is neither 8.2 nor 8.3";
  ASSERT_TRUE(isKnown) << "CI needs GNU Readline 8.2 or 8.3";
  ASSERT_THAT(loadedWith(Library::Ours), testing::HasSubstr("=> " + fileOf(Library::Ours)));
  ASSERT_THAT(loadedWith(Library::Gnu), testing::Not(testing::HasSubstr(OUR_LIBRARY_FOLDER)));

  const Outcome gnu = runWith(Library::Gnu);
  ASSERT_EQ(gnu.status, 0) << "with GNU's library: " << gnu.errors;
  ASSERT_NE(gnu.output, "");
  const Outcome ours = runWith(Library::Ours);
  EXPECT_EQ(ours.status, gnu.status) << ours.errors;
  EXPECT_TRUE(ours.output == gnu.output) << differences(gnu.output, ours.output);
}

INSTANTIATE_TEST_SUITE_P(Library, Client, testing::ValuesIn(stemsIn(LIBRARY_TEST_SOURCES "/clients", ".c")),
                         [](const auto& client) { return client.param; });

}  // namespace
}  // namespace keyline::library_testing
