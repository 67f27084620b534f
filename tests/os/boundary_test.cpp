#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <string>

namespace keyline::os {
namespace {

TEST(Boundary, OnlyLinuxsBackEndNamesWhatOnlyLinuxHas) {
  int rows = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(SOURCE_FOLDER)) {
    const std::filesystem::path& path = entry.path();
    if (path.parent_path().filename() == "linux" || (path.extension() != ".cpp" && path.extension() != ".h")) continue;
    std::ifstream file(path);
    for (std::string row; std::getline(file, row); ++rows) {
      for (const char* word :
           {"\"/proc", " /proc", "epoll", "signalfd", "prctl", "ppoll", "pipe2", "syscall(", "<linux/", "os/linux/",
            "TIOCGDEV", "TIOCGPTPEER", "O_PATH", "O_TMPFILE", "TEMP_FAILURE_RETRY"}) {
        EXPECT_EQ(row.find(word), std::string::npos) << path << ": " << row;
      }
    }
  }
  EXPECT_GT(rows, 0);
}

}  // namespace
}  // namespace keyline::os
