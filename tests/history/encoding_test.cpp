// The samples in files_of_0.3.0 are histories to which release 0.3.0 has appended. Never update them.

#include <cstdlib>
#include <filesystem>
#include <string>

#include "history/store_fixture.h"

namespace keyline::history {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class HistoryEncoding : public StoreFixture {
 protected:
  static std::string readSample(const std::string& name) {
    return support::contentOf(std::filesystem::path(__FILE__).parent_path() / "files_of_0.3.0" / name);
  }

  // Runs the command that ends the only warning, and returns its wait status.
  int runSuggestedCommand() {
    EXPECT_EQ(warnings.size(), 1);
    const std::string command = warnings.at(0).substr(warnings.at(0).find("(f="));
    warnings.clear();
    return std::system(command.c_str());  // NOLINT(bugprone-command-processor)
  }
};

TEST_F(HistoryEncoding, TheSuggestedCommandConvertsEveryEntryOfAUtf16File) {
  constexpr auto kMode = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
  for (const std::string name : {"h", "it's $a \"name\"", "caf\xE9\t%s"}) {
    path = folder.write(name, readSample("utf16.history"));
    std::filesystem::permissions(path, kMode);
    run({"not saved"}, {.limit = 1});
    ASSERT_EQ(folder.read(name), readSample("utf16.history"));
    const std::vector<std::string> firstWarnings = warnings;
    ASSERT_EQ(runSuggestedCommand(), 0);
    warnings = firstWarnings;
    EXPECT_NE(runSuggestedCommand(), 0);
    run({"new"});
    EXPECT_THAT(entriesInFile(), ElementsAre("café 1", "two", "naïve 😀", "begin\n  a\\b\nend;", "last", "new"));
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(std::filesystem::status(path).permissions(), kMode);
    EXPECT_FALSE(folder.exists(name + ".utf8"));
  }
}

TEST_F(HistoryEncoding, AFailedConversionLeavesTheFileUnchanged) {
  const std::string truncated = "\xFF\xFEx\0\n"s;
  folder.write("h", truncated);
  run({});
  EXPECT_NE(runSuggestedCommand(), 0);
  EXPECT_EQ(folder.read("h"), truncated);
}

TEST_F(HistoryEncoding, Utf16WithoutABomIsUnchangedAndNewEntriesStayInMemory) {
  const std::string content = readSample("utf16.history").substr(2);
  folder.write("h", content);
  Store store = open({.limit = 1});
  store.add("new");
  store.erase("two");
  store.close();
  EXPECT_THAT(textsOf(store), ElementsAre("new"));
  EXPECT_EQ(folder.read("h"), content);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr(path + ": not UTF-8; convert it with its encoding")));
}

TEST_F(HistoryEncoding, RlwrapsUtf16FileIsCopiedOnlyAfterItsConversion) {
  const std::string original = folder.write("original", readSample("utf16.history"));
  run({"not saved"}, {.copyFrom = original});
  EXPECT_FALSE(folder.exists("h"));
  ASSERT_EQ(runSuggestedCommand(), 0);
  run({}, {.copyFrom = original});
  EXPECT_EQ(entriesInFile().size(), 5);
}

TEST_F(HistoryEncoding, Windows1252EntriesKeepTheirBytesBesideUtf8Entries) {
  folder.write("h", "old\n" + readSample("windows1252.history"));
  run({"new"}, {.limit = 6});
  EXPECT_EQ(folder.read("h"), readSample("windows1252.history") + "new\n");
  EXPECT_THAT(entriesInFile(), ElementsAre("caf\xE9 1", "two", "naïve 😀", "begin\n  a\\b\nend;", "last", "new"));
  EXPECT_THAT(warnings, IsEmpty());
}

}  // namespace
}  // namespace keyline::history
