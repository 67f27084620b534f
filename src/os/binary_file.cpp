#include "os/binary_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

namespace keyline::os {

PiecemealFile::PiecemealFile(const std::string& path) {
  // Opening a pipe or a device has effects.
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return;
  file_ = Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (file_) size_ = static_cast<std::size_t>(status.st_size);
}

std::string PiecemealFile::read(std::size_t offset, std::size_t size) const {
  if (offset >= size_) return {};
  std::string bytes(std::min(size, size_ - offset), '\0');
  const ssize_t count = pread(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
  bytes.resize(count > 0 ? static_cast<std::size_t>(count) : 0);
  return bytes;
}

MappedFile mapFile(const std::string& path) {
  const PiecemealFile file(path);
  const std::size_t size = file.size();
  if (size == 0) return {};
  void* memory = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.descriptor(), 0);
  if (memory == MAP_FAILED) return {};
  char* start = static_cast<char*>(memory);
  return {std::shared_ptr<char>(start, [size](char* mapped) { munmap(mapped, size); }), {start, size}};
}

}  // namespace keyline::os
