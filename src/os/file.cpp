#include "os/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include "os/bytes.h"
#include "os/interrupt.h"

namespace keyline::os {
namespace {

// Elsewhere, opening /dev/fd/N duplicates the descriptor, whose flags are shared with other processes.
#ifdef __linux__
constexpr bool kReopensDescriptorPaths = true;
#else
constexpr bool kReopensDescriptorPaths = false;
#endif

Descriptor openOrThrow(const std::string& path, int flags) {
  int descriptor = -1;
  int errorCode = 0;
  const auto openPath = [&] {
    descriptor = open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, S_IRUSR | S_IWUSR);
    errorCode = errno;
  };
  struct stat status{};
  // Opening a FIFO blocks until its other end is open.
  const bool isFifo = stat(path.c_str(), &status) == 0 && S_ISFIFO(status.st_mode);
  if (!isFifo) {
    openPath();
  } else if (!runInterruptibly(openPath)) {
    throwIfInterrupted();
  }
  if (descriptor < 0) throw Error(path, errorCode);
  // So that writeAll() waits interruptibly.
  if (isFifo && (flags & O_ACCMODE) == O_WRONLY && (kReopensDescriptorPaths || !path.starts_with("/dev/")))
    makeNonBlocking(descriptor);
  return Descriptor(descriptor);
}

void waitForInput(int descriptor) {
  if (waitReadable(descriptor, Clock::now())) return;
  if (!runInterruptibly([descriptor] { waitReadable(descriptor, std::nullopt); })) throwIfInterrupted();
}

std::filesystem::file_status getStatus(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::status(path, ignored);
}

}  // namespace

Descriptor openForReading(const std::string& path) { return openOrThrow(path, O_RDONLY); }

Descriptor openForAppending(const std::string& path) { return openOrThrow(path, O_WRONLY | O_APPEND | O_CREAT); }

std::size_t sizeOfFile(int descriptor) {
  struct stat status{};
  return static_cast<std::size_t>(fstat(descriptor, &status) == 0 ? status.st_size : 0);
}

std::string readAll(int descriptor, const std::string& name, std::size_t limit) {
  const auto refuse = [&] {
    throw Error(name, "larger than the limit of " + std::to_string(limit / kMegabyte) + " MB");
  };
  struct stat status{};
  const bool mayBlock = fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode);
  const auto whole = static_cast<std::size_t>(status.st_size);
  const std::size_t expected =
      whole - std::min(whole, static_cast<std::size_t>(std::max<off_t>(lseek(descriptor, 0, SEEK_CUR), 0)));
  if (expected > limit) refuse();
  std::string content;
  growToBeFilled(content, std::max<std::size_t>(expected + 1, 4096));
  std::size_t size = 0;
  while (true) {
    if (size == content.size()) content.resize(4 * size > limit ? limit + 1 : 2 * size);
    if (mayBlock) waitForInput(descriptor);
    errno = 0;
    const Transfer got = readSome(descriptor, std::span(content).subspan(size));
    if (got.status == IoStatus::Closed) break;
    size += got.size;
    if (size > limit) refuse();
  }
  if (errno != 0 && errno != EINTR) throw Error(name);
  content.resize(size);
  return content;
}

std::string readFile(const std::string& path, std::size_t limit) {
  return readAll(openForReading(path).get(), path, limit);
}

bool exists(const std::string& path) { return std::filesystem::exists(getStatus(path)); }

bool isMissing(const std::string& path) { return getStatus(path).type() == std::filesystem::file_type::not_found; }

bool isDirectory(const std::string& path) { return std::filesystem::is_directory(getStatus(path)); }

bool isRegularFile(const std::string& path) { return std::filesystem::is_regular_file(getStatus(path)); }

bool isExecutableFile(const std::string& path) { return isRegularFile(path) && access(path.c_str(), X_OK) == 0; }

std::string pathIn(const std::string& folder, const std::string& name) {
  if (folder.empty()) return {};
  return folder.ends_with('/') ? folder + name : folder + "/" + name;
}

std::string_view baseName(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string directoryName(std::string_view path) {
  const std::filesystem::path parent = std::filesystem::path(path).parent_path();
  return parent.empty() ? "." : parent.native();
}

}  // namespace keyline::os
