#include "os/open_file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <thread>

#include "os/executable.h"
#include "os/file.h"

namespace keyline::os {
namespace {

constexpr int kOpenWithoutWaiting = O_CLOEXEC | O_NOCTTY | O_NONBLOCK;

FileStatus summarise(const struct stat& status) {
#ifdef __APPLE__
  const timespec changed = status.st_ctimespec;
#else
  const timespec changed = status.st_ctim;
#endif
  return {{static_cast<std::uint64_t>(status.st_dev), status.st_ino},
          status.st_size,
          S_ISREG(status.st_mode),
          status.st_nlink,
          std::chrono::seconds(changed.tv_sec) + std::chrono::nanoseconds(changed.tv_nsec)};
}

bool isCallingUser(uid_t user) {
  const char* sudoUser = std::getenv("SUDO_UID");
  if (sudoUser != nullptr && std::to_string(user) == sudoUser) return true;
  const char* home = std::getenv("HOME");
  struct stat status{};
  return home != nullptr && stat(home, &status) == 0 && status.st_uid == user;
}

// What root makes in a user's folder would lock that user out of it.
void giveToCallingUser(const Descriptor& made, const std::string& path) {
  struct stat folder{};
  if (geteuid() != 0 || stat(directoryName(path).c_str(), &folder) != 0) return;
  if (folder.st_uid == 0 || !isCallingUser(folder.st_uid)) return;
  // Some file systems have no owners; the file is of use all the same.
  [[maybe_unused]] const int result = fchown(made.get(), folder.st_uid, folder.st_gid);
}

void makeFoldersAbove(const std::string& path, const std::string& subject) {
  if (path.size() >= PATH_MAX) throw Error(subject, ENAMETOOLONG);
  const std::string folder = directoryName(path);
  if (folder == path || exists(folder)) return;
  makeFoldersAbove(folder, subject);
  if (mkdir(folder.c_str(), S_IRWXU) != 0) {
    if (errno == EEXIST) return;
    throw Error(subject);
  }
  giveToCallingUser(Descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)), folder);
}

std::string withLinksResolved(const std::string& path) {
  const std::string resolved = realPath(path);
  return resolved.empty() ? path : resolved;
}

Descriptor createUnique(std::string& pattern, const std::string& subject) {
  makeFoldersAbove(pattern, subject);
  Descriptor file(mkostemp(pattern.data(), O_CLOEXEC));
  if (!file) throw Error(subject);
  return file;
}

}  // namespace

std::optional<FileStatus> statusOf(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return summarise(status);
}

std::optional<OpenFile> OpenFile::forReading(const std::string& path) {
  Descriptor file(open(path.c_str(), O_RDONLY | kOpenWithoutWaiting));
  if (file) return OpenFile(std::move(file), path);
  if (errno == ENOENT) return std::nullopt;
  throw Error(path);
}

OpenFile OpenFile::forAppending(const std::string& path) {
  const auto openWith = [&](int flags) {
    return Descriptor(open(path.c_str(), O_RDWR | O_APPEND | kOpenWithoutWaiting | flags, S_IRUSR | S_IWUSR));
  };
  Descriptor file = openWith(0);
  if (!file && errno == ENOENT) {
    makeFoldersAbove(path, path);
    file = openWith(O_CREAT | O_EXCL);
    if (file) giveToCallingUser(file, path);
    // Another process was faster, or the path is a link to a file that is yet to be made.
    if (!file && errno == EEXIST) file = openWith(O_CREAT);
  }
  if (!file) throw Error(path);
  return {std::move(file), path};
}

FileStatus OpenFile::status() const {
  struct stat status{};
  if (fstat(descriptor_.get(), &status) != 0) throw Error(path_);
  if (S_ISDIR(status.st_mode)) throw Error(path_, EISDIR);
  return summarise(status);
}

std::string_view OpenFile::readAt(Offset offset, std::span<char> buffer) const {
  std::size_t size = 0;
  while (size < buffer.size()) {
    const ssize_t got = uninterrupted(
        [&] { return pread(descriptor_.get(), buffer.data() + size, buffer.size() - size, offset + size); });
    if (got < 0) throw Error(path_);
    if (got == 0) break;
    size += got;
  }
  return {buffer.data(), size};
}

std::string OpenFile::read(Offset from, Offset to) const {
  std::string bytes(std::max<Offset>(to - from, 0), '\0');
  bytes.resize(readAt(from, bytes).size());
  return bytes;
}

void OpenFile::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const Transfer written = writeSome(descriptor_.get(), bytes);
    if (written.status != IoStatus::Done) throw Error(path_);
    bytes.remove_prefix(written.size);
  }
}

void OpenFile::overwriteAppended(std::string_view bytes) {
  const int file = descriptor_.get();
  // With O_APPEND, Linux appends even what pwrite is given.
  const bool written = fcntl(file, F_SETFL, O_NONBLOCK) == 0 &&
                       lseek(file, -static_cast<off_t>(bytes.size()), SEEK_CUR) >= 0 && writeAll(file, bytes);
  const int cause = errno;
  fcntl(file, F_SETFL, O_NONBLOCK | O_APPEND);
  if (!written) throw Error(path_, cause);
}

void OpenFile::truncate(Offset size) {
  if (uninterrupted([&] { return ftruncate(descriptor_.get(), size); }) != 0) throw Error(path_);
}

bool OpenFile::lock(std::chrono::milliseconds patience) {
  // flock has no timeout, and a stopped process may hold the lock for days.
  const auto deadline = Clock::now() + patience;
  while (flock(descriptor_.get(), LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK || Clock::now() >= deadline) return false;
    std::this_thread::sleep_for(std::chrono::microseconds(500));
  }
  return true;
}

void OpenFile::unlock() { flock(descriptor_.get(), LOCK_UN); }

NewFile::NewFile(const std::string& path)
    : target_(withLinksResolved(path)), temporary_(target_ + ".XXXXXX"), file_(createUnique(temporary_, path), path) {}

NewFile::~NewFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void NewFile::sync() {
  if (fsync(file_.descriptor_.get()) != 0 && errno != EINVAL) throw Error(file_.path_);
}

void NewFile::replace(const OpenFile& old) {
  const int file = file_.descriptor_.get();
  struct stat wanted{};
  struct stat own{};
  if (fstat(old.descriptor_.get(), &wanted) != 0 || fstat(file, &own) != 0) throw Error(file_.path_);
  const bool sameOwner = own.st_uid == wanted.st_uid && own.st_gid == wanted.st_gid;
  if (!sameOwner && fchown(file, wanted.st_uid, wanted.st_gid) != 0) {
    throw Error(file_.path_, "cannot be rewritten without changing its owner");
  }
  if (own.st_mode != wanted.st_mode && fchmod(file, wanted.st_mode & 07777) != 0) throw Error(file_.path_);
  takePlace();
}

void NewFile::supersede() {
  struct stat old{};
  if (stat(target_.c_str(), &old) == 0) {
    // Under sudo the file must stay the user's. Nobody else can give a file away, and that is no failure.
    [[maybe_unused]] const int result = fchown(file_.descriptor_.get(), old.st_uid, old.st_gid);
  }
  takePlace();
}

void NewFile::takePlace() {
  if (std::rename(temporary_.c_str(), target_.c_str()) == 0) return temporary_.clear();
  if (errno != EBUSY && errno != EXDEV) throw Error(file_.path_);
  overwriteTarget();
}

// For a file that is a mount point, as in a container. If this fails half way, the new file stays beside it.
void NewFile::overwriteTarget() {
  const std::string content = file_.read(0, file_.status().size);
  const Descriptor target(open(target_.c_str(), O_WRONLY | kOpenWithoutWaiting));
  if (!target) throw Error(file_.path_);
  std::string copy = std::exchange(temporary_, "");
  if (!writeAll(target.get(), content) || ftruncate(target.get(), static_cast<off_t>(content.size())) != 0) {
    throw Error(file_.path_, std::string(std::strerror(errno)) + "; its entries are in " + copy);
  }
  fsync(target.get());
  temporary_ = std::move(copy);
}

void NewFile::createIfMissing() {
  giveToCallingUser(file_.descriptor_, target_);
  if (link(temporary_.c_str(), target_.c_str()) == 0 || errno == EEXIST) return;
  // Some file systems have no links.
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) throw Error(file_.path_);
  temporary_.clear();
}

}  // namespace keyline::os
