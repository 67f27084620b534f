#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <random>
#include <set>
#include <thread>

#include "history/store_fixture.h"
#include "os/file.h"
#include "os/open_file.h"
#include "text/ascii.h"

namespace keyline::history {
namespace {

using namespace std::string_literals;
using HistoryFile = StoreFixture;

struct stat statusAt(const std::string& path) {
  struct stat status{};
  EXPECT_EQ(lstat(path.c_str(), &status), 0) << path;
  return status;
}

pid_t inChildProcess(const std::function<void()>& job) {
  const pid_t child = fork();
  if (child != 0) return child;
  job();
  _exit(0);
}

int statusOfChild(pid_t child) {
  int status = -1;
  waitpid(child, &status, 0);
  return status;
}

// Some span many pages, so that a kill can fall into the middle of their write.
std::string entryNamed(std::string_view name) {
  return std::string(name) + ' ' + std::string(name.ends_with('3') ? 100'000 : 50, '.') + "end";
}

TEST_F(HistoryFile, WritersKilledAtRandomMomentsLoseNoAcknowledgedEntryAndLeaveNoHalfOne) {
  std::mt19937 random(4);
  std::string acknowledged;
  for (int round = 0; round < 10; ++round) {
    os::Pipe pipe = os::makePipe();
    std::vector<pid_t> writers;
    for (int writer = 0; writer < 3; ++writer) {
      writers.push_back(inChildProcess([&] {
        Store store = open();
        for (int number = 0; number < 60; ++number) {
          const std::string name = std::to_string(round) + "-" + std::to_string(writer) + "-" + std::to_string(number);
          store.add(entryNamed(name));
          os::writeAll(pipe.writer.get(), name + "\n");
        }
      }));
    }
    pipe.writer.close();
    os::waitReadable(pipe.reader.get(), std::nullopt);
    for (const pid_t writer : writers) {
      std::this_thread::sleep_for(std::chrono::microseconds(random() % 3000));
      kill(writer, SIGKILL);
      statusOfChild(writer);
    }
    acknowledged += os::readAll(pipe.reader.get(), "pipe");
  }
  std::set<std::string, std::less<>> names;
  for (const std::string& entry : entriesInFile()) {
    const std::string name = entry.substr(0, entry.find(' '));
    ASSERT_TRUE(entry == entryNamed(name)) << name;
    ASSERT_TRUE(names.insert(name).second) << name;
  }
  for (const std::string_view name : text::splitLines(acknowledged)) ASSERT_TRUE(names.contains(name)) << name;
}

TEST_F(HistoryFile, RunsThatTrimLoseNoEntryOfOthers) {
  folder.write("h", numberedLines(300));
  std::vector<pid_t> runs;
  for (const std::string name : {"a", "b", "c"}) {
    runs.push_back(inChildProcess([&] {
      Store store = open({.limit = 200});
      for (int number = 0; number < 50; ++number) {
        store.add("new " + name + std::to_string(number));
        if (number % 10 == 9) store.close();
      }
    }));
  }
  for (const pid_t child : runs) EXPECT_EQ(statusOfChild(child), 0);
  EXPECT_THAT(entriesInFile(), testing::AllOf(testing::SizeIs(200), Contains(testing::StartsWith("new")).Times(150)));
}

TEST_F(HistoryFile, WhatACrashLeftOfAnEntryIsSkippedAndThenRemoved) {
  folder.write("h", "whole\nhal"s + std::string(20, '\0'));
  EXPECT_EQ(entriesInFile(), Texts({"whole"}));
  run({"next"});
  EXPECT_EQ(folder.read("h"), "whole\nnext\n");
}

TEST_F(HistoryFile, AFullDiskCostsOneWarningAndLeavesNoHalfEntry) {
  folder.write("h", "old");
  const pid_t child = inChildProcess([&] {
    std::signal(SIGXFSZ, SIG_IGN);
    const rlimit limit{10, 10};
    setrlimit(RLIMIT_FSIZE, &limit);
    run({"does not fit", std::string(5000, 'x'), "fits"});
    _exit(warnings.size() == 1 ? 0 : 1);
  });
  EXPECT_EQ(statusOfChild(child), 0);
  EXPECT_EQ(folder.read("h"), "old\nfits\n");
}

TEST_F(HistoryFile, AnUnusablePathCostsOneWarningThatNamesIt) {
  for (const std::string& unusable : {folder.write("blocker", "") + "/h", folder.makeFolder("folder")}) {
    warnings.clear();
    Store store = open({.path = unusable, .limit = 5});
    store.add("a");
    store.add("b");
    store.close();
    EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr(unusable + ": ")));
    EXPECT_EQ(textsOf(store), Texts({"a", "b"}));
  }
}

TEST_F(HistoryFile, AFileThatIsRemovedOrEmptiedTakesNewEntries) {
  Store store = open();
  store.add("a");
  unlink(path.c_str());
  store.add("b");
  EXPECT_EQ(folder.read("h"), "b\n");
  folder.write("h", "");
  store.add("c");
  EXPECT_EQ(folder.read("h"), "c\n");
  EXPECT_EQ(textsOf(store), Texts({"a", "b", "c"}));
}

TEST_F(HistoryFile, WhatHappensToTheFileWhileALineIsTypedIsNoticed) {
  const auto moveAway = [&] {
    const auto before = os::statusOf(path);
    const std::string other = folder.path("other");
    // Before Linux 6.13 a file's times move only in ticks.
    while (std::rename(path.c_str(), other.c_str()) == 0 && os::statusOf(other) == before) {
      std::rename(other.c_str(), path.c_str());
    }
  };
  const auto replace = [&] {
    folder.write("new", "");
    std::rename(folder.path("new").c_str(), path.c_str());
  };
  const std::vector<std::function<void()>> mishaps{[&] { unlink(path.c_str()); }, [&] { folder.write("h", ""); },
                                                   replace, moveAway};
  for (const auto& mishap : mishaps) {
    Store store = open();
    store.add("a");
    store.expectEntry();
    mishap();
    store.add("b");
    EXPECT_EQ(folder.read("h"), "b\n");
  }
}

TEST_F(HistoryFile, AFolderThatIsMovedBetweenTwoLinesIsMadeAnew) {
  Store store = open({.path = folder.path("state/h")});
  store.add("a");
  store.expectEntry();
  store.add("b");
  std::rename(folder.path("state").c_str(), folder.path("old").c_str());
  store.expectEntry();
  store.add("c");
  EXPECT_EQ(folder.read("state/h"), "c\n");
}

TEST_F(HistoryFile, ALockThatIsNeverReleasedStopsTrimmingButNotAppending) {
  auto holder = os::OpenFile::forAppending(path);
  ASSERT_TRUE(holder.lock({}));
  run({"a", "b"}, {.limit = 1});
  EXPECT_EQ(folder.read("h"), "a\nb\n");
  EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr("locked")));
}

TEST_F(HistoryFile, TrimmingKeepsLinkAndModeAndLeavesNoOtherFile) {
  const std::string real = folder.write("dotfiles/h", "a\nb\nc\n");
  ASSERT_EQ(chmod(real.c_str(), 0640), 0);
  ASSERT_EQ(symlink("dotfiles/h", path.c_str()), 0);
  run({"d"}, {.limit = 2});
  EXPECT_TRUE(S_ISLNK(statusAt(path).st_mode));
  EXPECT_EQ(statusAt(real).st_mode & 0777, 0640);
  EXPECT_EQ(folder.read("dotfiles/h"), "c\nd\n");
  EXPECT_THAT(folder.filesHolding("d\n"), testing::Each(testing::EndsWith("h")));
}

TEST_F(HistoryFile, APipeIsNeitherWaitedForNorReplaced) {
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  run({"a", "b"}, {.limit = 1});
  EXPECT_TRUE(S_ISFIFO(statusAt(path).st_mode));
  EXPECT_EQ(warnings, Texts());
}

TEST_F(HistoryFile, ANewFileAndItsFoldersArePrivate) {
  run({"a"}, {.path = folder.path("state/keyline/h")});
  EXPECT_EQ(statusAt(folder.path("state/keyline")).st_mode & 0777, 0700);
  EXPECT_EQ(statusAt(folder.path("state/keyline/h")).st_mode & 0777, 0600);
}

TEST_F(HistoryFile, UnderSudoTheFileStaysTheCallingUsers) {
  if (chown(folder.path().c_str(), 12345, 12345) != 0) GTEST_SKIP() << "only root can give files away";
  const pid_t child = inChildProcess([&] {
    setenv("SUDO_UID", "12345", 1);
    run({"a", "b"}, {.path = folder.path("state/h"), .limit = 1});
    run({}, {.copyFrom = folder.path("state/h")});
  });
  ASSERT_EQ(statusOfChild(child), 0);
  for (const char* name : {"state", "state/h", "h"}) EXPECT_EQ(statusAt(folder.path(name)).st_uid, 12345) << name;
}

TEST_F(HistoryFile, RlwrapsFileIsCopiedOnceAndNeverWritten) {
  const std::string original = folder.write("rlwrap", "old\n");
  Store reading = open({.copyFrom = original, .limit = 5, .readOnly = true});
  reading.add("not saved");
  reading.close();
  EXPECT_EQ(textsOf(reading), Texts({"old", "not saved"}));
  EXPECT_FALSE(folder.exists("h"));
  run({"a"}, {.copyFrom = original});
  run({"b"}, {.copyFrom = original});
  EXPECT_EQ(folder.read("h"), "old\na\nb\n");
  EXPECT_EQ(folder.read("rlwrap"), "old\n");
}

}  // namespace
}  // namespace keyline::history
