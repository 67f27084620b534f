// A history file as it was when it was opened, in blocks of whole lines. The last block is read at once and kept;
// the others are read as needed into one buffer. Not mmap: a file that someone empties would raise SIGBUS.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "history/format.h"
#include "history/source.h"
#include "os/open_file.h"

namespace keyline::history {

using os::Offset;

struct Block {
  Offset start = 0;
  std::string_view lines;

  Offset end() const { return start + sizeOf(lines).count(); }
  bool holds(Offset offset) const { return offset >= start && offset < end(); }
};

class BlockReader {
 public:
  // A missing file, a device and an empty path have no lines. Throws os::Error.
  explicit BlockReader(const std::string& path);
  BlockReader(const BlockReader&) = delete;
  BlockReader& operator=(const BlockReader&) = delete;

  // Moves up to the last block if the file turns out to have been rewritten in place.
  Offset begin() const { return begin_; }
  Offset end();
  // The block with this byte, valid until the next call; nothing if it is gone. Reads ahead in the given direction.
  std::optional<Block> blockAt(Offset offset, Direction direction);
  // Whether the other has the same file, which has only grown since.
  bool isContinuedBy(const BlockReader& later) const;

  // Whether it has yet to read from a file that NFS no longer serves.
  bool isStale() const;

 private:
  std::optional<Block> readAround(Offset offset, Offset before, Offset after, Offset limit, std::string& buffer) const;
  void convertWhole();
  bool isIntact() const;

  std::optional<os::OpenFile> file_;
  os::FileStatus status_;
  FileForm form_;
  bool awaitsConversion_ = false;
  Offset begin_ = 0;
  std::string lastBuffer_;
  Block last_;
  std::string recentBuffer_;
  Block recent_;
};

}  // namespace keyline::history
