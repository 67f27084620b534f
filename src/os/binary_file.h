// Two ways to read a few parts of a large binary file. To both, anything but a readable regular file is empty.
#pragma once

#include <cstddef>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "os/descriptor.h"

namespace keyline::os {

struct MappedFile {
  std::shared_ptr<char> owner;
  std::string_view bytes;
};

MappedFile mapFile(const std::string& path);

class PiecemealFile {
 public:
  explicit PiecemealFile(const std::string& path);
  int descriptor() const { return file_.get(); }
  std::size_t size() const { return size_; }
  // Shorter at the end of the file.
  std::string read(std::size_t offset, std::size_t size) const;

 private:
  Descriptor file_;
  std::size_t size_ = 0;
};

// Both throw std::out_of_range.
template <typename Record>
Record recordAt(std::string_view bytes, std::size_t offset) {
  if (bytes.substr(offset).size() < sizeof(Record)) throw std::out_of_range("a record is cut off");
  Record record{};
  std::memcpy(&record, bytes.data() + offset, sizeof record);
  return record;
}

inline std::string_view stringAt(std::string_view bytes, std::size_t offset) {
  return bytes.substr(offset, bytes.find('\0', offset) - offset);
}

}  // namespace keyline::os
