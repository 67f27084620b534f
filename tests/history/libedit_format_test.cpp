// Differential tests against the system's libedit.
#include "history/libedit_format.h"

#include <gtest/gtest.h>
#include <histedit.h>

#include <memory>
#include <string>

#include "support/scratch_folder.h"

namespace keyline {
namespace {

using LibeditHistory = std::unique_ptr<::History, decltype(&history_end)>;

LibeditHistory createLibeditHistory() {
  LibeditHistory entries(history_init(), history_end);
  HistEvent event{};
  ::history(entries.get(), &event, H_SETSIZE, 10);
  return entries;
}

std::string decodeWithLibedit(const std::string& line) {
  const support::ScratchFolder directory;
  const std::string path = directory.write("h", std::string(history::kLibeditHeaderLine) + line + "\n");
  const LibeditHistory entries = createLibeditHistory();
  HistEvent event{};
  ::history(entries.get(), &event, H_LOAD, path.c_str());
  return ::history(entries.get(), &event, H_FIRST) == 0 ? event.str : "(no entry)";
}

TEST(LibeditFormat, AsciiIsEncodedAsLibeditEncodesIt) {
  std::string entry;
  for (int code = 1; code < 128; ++code) entry += static_cast<char>(code);
  const support::ScratchFolder directory;
  const LibeditHistory entries = createLibeditHistory();
  HistEvent event{};
  ::history(entries.get(), &event, H_ENTER, entry.c_str());
  ::history(entries.get(), &event, H_SAVE, directory.path("h").c_str());
  EXPECT_EQ(std::string(history::kLibeditHeaderLine) + history::encodeLibeditLine(entry) + "\n", directory.read("h"));
}

TEST(LibeditFormat, EscapesAreDecodedAsLibeditDecodesThem) {
  for (const char* line : {R"(\1x\12y\777\0401)", R"(\a\b\f\n\r\s\t\v\E\\)", R"(\x41\x4g)", R"(\q\-\$z\8)", R"(a\)",
                           R"(\^a\^?\^A\^\\M^?\M^a\M-a)", R"(a\^)", R"(a\M-)", R"(a\M)", R"(a\x)"}) {
    EXPECT_EQ(history::decodeLibeditLine(line), decodeWithLibedit(line)) << line;
  }
}

TEST(LibeditFormat, BothDecodersRestoreAnEncodedEntry) {
  for (const char* entry : {"caf\xE9", "\uFEFFé 語", "_HiStOrY_V2_", "a\r\n\\040\x1C\\"}) {
    EXPECT_EQ(decodeWithLibedit(history::encodeLibeditLine(entry)), entry);
    EXPECT_EQ(history::decodeLibeditLine(history::encodeLibeditLine(entry)), entry);
  }
}

TEST(LibeditFormat, AMalformedEscapeIsKeptLiterally) {
  for (const char* line : {R"(a\Mx)", R"(a\ b)", R"(\xg)"}) EXPECT_EQ(history::decodeLibeditLine(line), line);
}

}  // namespace
}  // namespace keyline
