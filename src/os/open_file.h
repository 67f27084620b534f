// A file that several processes read, append to and replace. Failures throw os::Error, which names the file.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "os/descriptor.h"

namespace keyline::os {

using Offset = std::int64_t;

struct FileIdentity {
  std::uint64_t device = 0;
  std::uint64_t inode = 0;
  bool operator==(const FileIdentity&) const = default;
};

struct FileStatus {
  FileIdentity identity;
  Offset size = 0;
  bool regular = false;
  std::uint64_t links = 0;
  // Renaming and removing count as changes too.
  std::chrono::nanoseconds changed{};
  bool operator==(const FileStatus&) const = default;
};

// Follows symbolic links. Nothing if the file is missing or out of reach.
std::optional<FileStatus> statusOf(const std::string& path);

// Neither opening nor writing ever waits, whatever the path names.
class OpenFile {
 public:
  // Nothing if there is no such file.
  static std::optional<OpenFile> forReading(const std::string& path);
  // For reading too. A missing file and its folders are made, private to the user; under sudo, to the calling user
  // if they are made in a folder of theirs.
  static OpenFile forAppending(const std::string& path);

  FileStatus status() const;
  // Fills the buffer unless the file ends first; returns the bytes read.
  std::string_view readAt(Offset offset, std::span<char> buffer) const;
  std::string read(Offset from, Offset to) const;

  void append(std::string_view bytes);
  // Writes over the bytes that were appended last, which were as many.
  void overwriteAppended(std::string_view bytes);
  void truncate(Offset size);

  // An exclusive flock. False if it is not to be had in time, or not on this file system.
  bool lock(std::chrono::milliseconds patience);
  void unlock();

 private:
  friend class NewFile;
  OpenFile(Descriptor descriptor, std::string path) : descriptor_(std::move(descriptor)), path_(std::move(path)) {}

  Descriptor descriptor_;
  std::string path_;
};

// Content that appears under a path whole or not at all: it is written beside it, synced, then renamed.
// A symbolic link is followed, not replaced.
class NewFile {
 public:
  explicit NewFile(const std::string& path);
  NewFile(const NewFile&) = delete;
  NewFile& operator=(const NewFile&) = delete;
  ~NewFile();

  void write(std::string_view bytes) { file_.append(bytes); }
  void sync();
  // Takes the place, owner and mode of `old`. A mount point cannot be replaced, and is written over.
  void replace(const OpenFile& old);
  // Takes the place of whatever is there, and its owner if it may. It stays private.
  void supersede();
  // Does nothing if another process has made the file in the meantime.
  void createIfMissing();

 private:
  void takePlace();
  void overwriteTarget();

  std::string target_;
  std::string temporary_;
  OpenFile file_;
};

}  // namespace keyline::os
