// All changes to a history file. Each is made under flock, to the file that the path names at that moment.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "history/compaction.h"
#include "history/format.h"
#include "os/open_file.h"

namespace keyline::history {

// All functions throw os::Error, and leave the file's entries as they were if they do.
class FileWriter {
 public:
  explicit FileWriter(std::string path) : path_(std::move(path)) {}

  // Makes the file as a copy of another, unless another run has just made it.
  void createFrom(const std::string& original, const Retention& retention) const;
  // Follows the path now, so that the next change need not, unless the file is touched in between. Never throws.
  void lookAhead();
  void append(std::string_view entry);
  void compact(const Retention& retention);

 private:
  class Lock;

  os::FileStatus lockCurrentFile();
  std::string prepareEnd(os::Offset& size);
  void appendWhole(os::Offset size, const std::string& separator, const std::string& record);

  std::string path_;
  std::optional<os::OpenFile> file_;
  os::FileIdentity identity_;
  std::optional<os::FileStatus> foundAhead_;
  FileForm form_;
  // While the file has this size, it ends with this run's last entry and need not be read.
  std::optional<os::Offset> sizeAfterAppend_;
  bool locked_ = false;
  bool lockWasRefused_ = false;
};

}  // namespace keyline::history
