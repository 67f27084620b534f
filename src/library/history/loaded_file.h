// The entries of a history file, left in the one block that the file was read into. That costs no malloc for each,
// and can be searched as a whole.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "history/matcher.h"

namespace keyline::library::history_api {

// Whether the line is `mark` and then a digit.
bool isTimestamp(std::string_view line, char mark);

struct LoadOptions {
  int from = 0;  // lines are counted from 0, timestamps aside
  int to = -1;   // negative: to the end
  char timestampMark = 0;
  bool multiLine = false;       // a line without a timestamp continues the entry before it
  bool followsAnEntry = false;  // the list has one that the first lines can continue
  std::string defaultTimestamp;
};

class LoadedFile {
 public:
  LoadedFile(std::string bytes, LoadOptions options);
  // The records point into the bytes.
  LoadedFile(const LoadedFile&) = delete;
  LoadedFile& operator=(const LoadedFile&) = delete;

  int size() const { return static_cast<int>(records_.size()); }
  const char* line(int index) const { return records_[index].line; }
  std::string_view timestamp(int index) const;
  // The first match on the way from one index to the other, both included.
  std::optional<int> find(int from, int to, const history::Matcher& matcher) const;

  int linesRead() const { return linesRead_; }
  // What continues the list's newest entry, with a line feed before each line.
  const std::string& continuation() const { return continuation_; }

 private:
  struct Record {
    const char* line;
    const char* timestamp;  // null for the default
  };

  void addLine(char* line, std::size_t size, const char* timestamp);

  std::string bytes_;
  LoadOptions options_;
  std::vector<Record> records_;
  char* endOfNewest_ = nullptr;
  int linesRead_ = 0;
  std::string continuation_;
};

}  // namespace keyline::library::history_api
