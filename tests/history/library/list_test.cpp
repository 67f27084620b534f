#include <gmock/gmock.h>
#include <readline/history.h>
#include <sys/resource.h>

#include <csignal>
#include <cstring>
#include <filesystem>
#include <random>

#include "library/state.h"
#include "support/scratch_folder.h"

namespace keyline::library {
namespace {

using history::Direction;

class ClientHistory : public testing::Test {
 protected:
  ~ClientHistory() override {
    unstifle_history();
    clear_history();
  }

  void load(std::string_view content) { ASSERT_EQ(read_history(folder.write("history", content).c_str()), 0); }

  std::string found(history::Position from, Direction direction, const history::Query& query = {}) {
    const auto entry = source.find(from, direction, query);
    return entry ? entry->text : "nothing";
  }

  // As on a disk with room for so many bytes in each file.
  template <typename Work>
  static int withFileSizeLimit(rlim_t bytes, const Work& work) {
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight = {bytes, usual.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    const int result = work();
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, handler);
    return result;
  }

  support::ScratchFolder folder;
  ListSource& source = lasting().historySource;
};

TEST_F(ClientHistory, APositionKeepsItsEntryWhileTheListIsStifled) {
  load("a\nb\nc\n");
  const history::Position b = source.positionAt(1);
  stifle_history(3);
  add_history("d");
  EXPECT_EQ(source.offsetOf(b), 0);
  EXPECT_EQ(found(b, Direction::Newer), "c");
  add_history("e");
  add_history("f");
  EXPECT_EQ(found(b, Direction::Newer), "d");
  EXPECT_EQ(found(b, Direction::Older), "nothing");
  EXPECT_EQ(source.offsetOf(std::nullopt), 3);
  EXPECT_EQ(source.positionAt(3), std::nullopt);
}

TEST_F(ClientHistory, EntriesWithoutTextArePassedOver) {
  load("a\nb\nc\n");
  add_history("");
  add_history(nullptr);
  history_get(3)->line[0] = '\0';
  free_history_entry(replace_history_entry(1, "", nullptr));
  EXPECT_EQ(found(std::nullopt, Direction::Older), "a");
}

TEST_F(ClientHistory, IsRevisedWhenIdsChangeTheirMeaning) {
  std::uint64_t last = lasting().entries.revision();
  const auto changed = [&] {
    return std::exchange(last, lasting().entries.revision()) != lasting().entries.revision();
  };
  for (const char* line : {"one", "two", "three", "four"}) add_history(line);
  free_history_entry(remove_history(0));
  EXPECT_FALSE(changed());
  free_history_entry(remove_history(1));
  EXPECT_TRUE(changed());
  free_history_entry(replace_history_entry(0, "other", nullptr));
  EXPECT_TRUE(changed());
}

TEST_F(ClientHistory, SearchingALongFileAgreesWithLookingAtEachEntry) {
  std::mt19937 random(1);
  std::vector<std::string> lines;
  std::string content;
  for (int number = 0; number < 12000; ++number) {
    lines.push_back("Ab" + std::to_string(random() % 20000));
    content += "#" + std::to_string(number) + "\n" + lines.back() + "\n";
  }
  load(content);
  for (int round = 0; round < 200; ++round) {
    const int changed = static_cast<int>(random() % lines.size());
    lines[changed] = "ab" + std::to_string(round);
    free_history_entry(replace_history_entry(changed, lines[changed].c_str(), nullptr));

    const std::string needle = (round % 3 == 0 ? "aB" : "") + std::to_string(random() % 3000);
    const int step = round % 2 == 0 ? -1 : 1;
    const int from = static_cast<int>(random() % lines.size());
    int expected = from + step;
    const auto isInside = [&] { return expected >= 0 && expected < history_length; };
    while (isInside() && strcasestr(lines[expected].c_str(), needle.c_str()) == nullptr) expected += step;
    const auto entry = source.find(source.positionAt(from), step < 0 ? Direction::Older : Direction::Newer,
                                   {needle, history::Match::Anywhere, history::Case::Ignored});
    EXPECT_EQ(entry ? source.offsetOf(entry->id) : -1, isInside() ? expected : -1) << needle;
  }
}

TEST_F(ClientHistory, AFailedWriteLeavesTheFileAsItWas) {
  const std::string path = folder.write("history", "first line\nsecond line\n");
  add_history("an entry that does not fit on the disk");
  EXPECT_EQ(withFileSizeLimit(30, [&] { return write_history(path.c_str()); }), EFBIG);
  EXPECT_EQ(withFileSizeLimit(30, [&] { return append_history(1, path.c_str()); }), EFBIG);
  EXPECT_EQ(withFileSizeLimit(5, [&] { return history_truncate_file(path.c_str(), 1); }), EFBIG);
  EXPECT_EQ(folder.read("history"), "first line\nsecond line\n");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST_F(ClientHistory, AFolderCannotBeTruncated) { EXPECT_EQ(history_truncate_file(folder.path().c_str(), 1), EINVAL); }

}  // namespace
}  // namespace keyline::library
