#include "history/file_writer.h"

#include <algorithm>

#include "os/file.h"

namespace keyline::history {
namespace {

using namespace std::chrono_literals;
using os::Offset;

constexpr Offset kPageSize = 4096;
constexpr Offset kCopySize = os::kMegabyte;

// Returns where the file ended.
Offset copyRest(const os::OpenFile& from, Offset offset, os::NewFile& to) {
  while (offset < from.status().size) {
    const std::string bytes = from.read(offset, offset + kCopySize);
    if (bytes.empty()) break;
    to.write(bytes);
    offset += sizeOf(bytes).count();
  }
  return offset;
}

// Where the last line starts if it is the half-filled room that appendWhole() has left: text, then zeros.
std::optional<Offset> startOfTornRecord(const os::OpenFile& file, Offset size) {
  bool sawText = false;
  for (Offset to = size; to > 0; to -= kCopySize) {
    const Offset from = std::max<Offset>(to - kCopySize, 0);
    const std::string bytes = file.read(from, to);
    for (Offset i = sizeOf(bytes).count(); i > 0; --i) {
      const char byte = bytes[i - 1];
      if (byte == '\n' || byte == '\r') return from + i;
      if (byte == '\0' && sawText) return std::nullopt;
      sawText = byte != '\0';
    }
  }
  return 0;
}

}  // namespace

class FileWriter::Lock {
 public:
  explicit Lock(FileWriter& writer) : writer_(writer) {}
  Lock(const Lock&) = delete;
  Lock& operator=(const Lock&) = delete;
  ~Lock() {
    if (std::exchange(writer_.locked_, false)) writer_.file_->unlock();
  }

 private:
  FileWriter& writer_;
};

void FileWriter::createFrom(const std::string& original, const Retention& retention) const {
  const auto source = os::OpenFile::forReading(original);
  if (source) requireUtf8(original, source->read(0, kHeadSize));
  os::NewFile copy(path_);
  if (source) {
    const std::string bytes = source->read(0, source->status().size);
    copy.write(retention.keepsAllOf(sizeOf(bytes)) ? bytes : compacted(bytes, retention).value_or(bytes));
  }
  copy.sync();
  copy.createIfMissing();
}

void FileWriter::lookAhead() { foundAhead_ = file_ ? os::statusOf(path_) : std::nullopt; }

void FileWriter::append(std::string_view entry) {
  const Lock lock(*this);
  const os::FileStatus status = lockCurrentFile();
  if (!status.regular) return file_->append(encodeRecord(entry));
  Offset size = status.size;
  const std::string separator = std::exchange(sizeAfterAppend_, std::nullopt) == size ? "" : prepareEnd(size);
  const std::string record = encodeRecord(entry, form_);
  const Offset newSize = size + (sizeOf(separator) + sizeOf(record)).count();
  try {
    appendWhole(size, separator, record);
  } catch (const os::Error&) {
    // A file that has grown by more holds somebody else's entry too.
    const Offset reached = file_->status().size;
    if (reached > size && reached <= newSize) file_->truncate(size);
    throw;
  }
  sizeAfterAppend_ = newSize;
}

void FileWriter::compact(const Retention& retention) {
  const auto before = os::statusOf(path_);
  if (!before || !before->regular || retention.keepsAllOf(Bytes(before->size))) return;
  const Lock lock(*this);
  const os::FileStatus status = lockCurrentFile();
  requireUtf8(path_, file_->read(0, kHeadSize));
  const auto content = compacted(file_->read(0, status.size), retention);
  if (!content) return;
  if (!locked_) throw os::Error(path_, "not shortened, as it cannot be locked");
  os::NewFile replacement(path_);
  replacement.write(*content);
  replacement.sync();
  // Other programs append without the lock, as does a run that got tired of waiting for it.
  if (copyRest(*file_, status.size, replacement) > status.size) replacement.sync();
  replacement.replace(*file_);
}

// The file may be removed or replaced at any time until the lock is held, so the path is looked at after that.
os::FileStatus FileWriter::lockCurrentFile() {
  for (int attempt = 0; attempt < 100; ++attempt) {
    if (!file_) {
      file_ = os::OpenFile::forAppending(path_);
      identity_ = file_->status().identity;
      sizeAfterAppend_.reset();
    }
    // A holder that is stuck must not hold up every line.
    locked_ = file_->lock(lockWasRefused_ ? 20ms : 1000ms);
    lockWasRefused_ = !locked_;
    if (const auto found = std::exchange(foundAhead_, std::nullopt); found && found == file_->status()) return *found;
    const auto status = os::statusOf(path_);
    if (status && status->identity == identity_) return *status;
    locked_ = false;
    file_.reset();
  }
  throw os::Error(path_, "is replaced again and again by another program");
}

// Learns the file's form and clears up after a crash. Returns the line end that the last line lacks, if it does.
std::string FileWriter::prepareEnd(Offset& size) {
  const std::string head = file_->read(0, kHeadSize);
  requireUtf8(path_, head);
  form_ = detectForm(head);
  const auto endsWith = [&](std::string_view end) {
    return file_->read(std::max<Offset>(size - sizeOf(end).count(), 0), size) == end;
  };
  if (locked_ && size > 0 && endsWith(std::string(1, '\0'))) {
    if (const auto start = startOfTornRecord(*file_, size)) file_->truncate(size = *start);
  }
  if (size <= form_.markSize.count() || endsWith(form_.lineEnd.substr(form_.lineEnd.size() - 1))) return "";
  return std::string(form_.lineEnd);
}

// SIGKILL can end a write between two pages, and half a line would pass for an entry. So a record that spans pages
// is written over zeros, and readers skip a last line that ends in one.
void FileWriter::appendWhole(Offset size, const std::string& separator, const std::string& record) {
  const bool spansPages = size % kPageSize + (sizeOf(separator) + sizeOf(record)).count() > kPageSize;
  if (!spansPages) return file_->append(separator + record);
  file_->append(separator + std::string(record.size(), '\0'));
  file_->overwriteAppended(record);
}

}  // namespace keyline::history
