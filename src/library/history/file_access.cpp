#include "library/history/file_access.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/bytes.h"
#include "os/descriptor.h"
#include "os/file.h"
#include "os/open_file.h"

namespace keyline::library::history_api {
namespace {

os::Descriptor openHistoryFile(const std::string& path, int flags) {
  os::Descriptor file(open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, S_IRUSR | S_IWUSR));
  if (!file) throw os::Error(path);
  return file;
}

struct stat statusOfOpen(const os::Descriptor& file, const std::string& path) {
  struct stat status{};
  if (fstat(file.get(), &status) != 0) throw os::Error(path);
  return status;
}

// Half an entry would run into the next one that is added.
void writeAtEnd(const std::string& path, int flags, std::string_view bytes) {
  const os::Descriptor file = openHistoryFile(path, O_WRONLY | O_APPEND | flags);
  const struct stat before = statusOfOpen(file, path);
  if (os::writeAll(file.get(), bytes)) return;
  const int cause = errno;
  [[maybe_unused]] const int result = ftruncate(file.get(), before.st_size);
  throw os::Error(path, cause);
}

void rewrite(const std::string& path, std::string_view bytes) {
  os::NewFile file(path);
  file.write(bytes);
  file.sync();
  file.supersede();
}

}  // namespace

std::string readRegularFile(const std::string& path) {
  const os::Descriptor file = openHistoryFile(path, O_RDONLY | O_NONBLOCK);
  const struct stat status = statusOfOpen(file, path);
  if (!S_ISREG(status.st_mode)) throw os::Error(path, EINVAL);
  std::string bytes;
  os::growToBeFilled(bytes, status.st_size);
  for (std::size_t size = 0; size < bytes.size();) {
    const ssize_t got = os::uninterrupted([&] { return read(file.get(), bytes.data() + size, bytes.size() - size); });
    if (got < 0) throw os::Error(path);
    if (got == 0) bytes.resize(size);
    size += got;
  }
  return bytes;
}

void replaceContent(const std::string& path, std::string_view bytes) {
  if (os::isRegularFile(path)) return rewrite(path, bytes);
  writeAtEnd(path, O_CREAT, bytes);
}

void appendContent(const std::string& path, std::string_view bytes) { writeAtEnd(path, 0, bytes); }

}  // namespace keyline::library::history_api
