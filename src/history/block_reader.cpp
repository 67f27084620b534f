#include "history/block_reader.h"

#include <algorithm>
#include <array>

namespace keyline::history {
namespace {

constexpr Offset kLastBlockSize = 256 << 10;
// Small enough to stay in the processor's cache between the read and the search.
constexpr Offset kBlockSize = 128 << 10;
constexpr Offset kRestOfLine = 256;

}  // namespace

BlockReader::BlockReader(const std::string& path) {
  if (!path.empty()) file_ = os::OpenFile::forReading(path);
  if (file_) status_ = file_->status();
  if (!status_.regular || status_.size == 0) {
    file_.reset();
    return;
  }
  const std::string head = file_->read(0, kHeadSize);
  requireUtf8(path, head);
  form_ = detectForm(head);
  if (!form_.isNative()) {
    awaitsConversion_ = true;
    if (status_.size <= kLastBlockSize) convertWhole();
  } else if (const auto block = readAround(status_.size - 1, kLastBlockSize, 1, status_.size, lastBuffer_)) {
    last_ = *block;
  }
}

Offset BlockReader::end() {
  if (awaitsConversion_) convertWhole();
  return last_.end();
}

void BlockReader::convertWhole() {
  awaitsConversion_ = false;
  lastBuffer_ = toNative(file_->read(0, status_.size), form_);
  last_ = {0, lastBuffer_};
}

std::optional<Block> BlockReader::blockAt(Offset offset, Direction direction) {
  if (offset < begin_ || offset >= end()) return std::nullopt;
  if (last_.holds(offset)) return last_;
  if (recent_.holds(offset)) return recent_;
  recent_ = {};
  const bool older = direction == Direction::Older;
  const auto block = readAround(offset, older ? kBlockSize : kRestOfLine, older ? kRestOfLine : kBlockSize, last_.start,
                                recentBuffer_);
  if (block && isIntact()) return recent_ = *block;
  begin_ = last_.start;
  return std::nullopt;
}

bool BlockReader::isStale() const {
  if (!file_ || (last_.start == 0 && !awaitsConversion_)) return false;
  try {
    file_->read(0, 1);
    return false;
  } catch (const os::Error& error) {
    return error.code() == ESTALE;
  }
}

bool BlockReader::isContinuedBy(const BlockReader& later) const {
  if (!file_) return true;
  return later.status_.identity == status_.identity && later.status_.size >= status_.size &&
         (!form_.isNative() || isIntact());
}

// Whoever rewrites a file in place moves or removes the bytes that the last block starts with.
bool BlockReader::isIntact() const {
  std::array<char, kRestOfLine> buffer{};
  const std::string_view known = last_.lines.substr(0, buffer.size());
  // Zeros may be room that a writer has filled since.
  return file_->readAt(last_.start, buffer).starts_with(known.substr(0, known.find('\0')));
}

std::optional<Block> BlockReader::readAround(Offset offset, Offset before, Offset after, Offset limit,
                                             std::string& buffer) const {
  for (;; before *= 2, after = std::max(2 * after, before / 2)) {
    const Offset from = std::max<Offset>(offset - before, 0);
    const Offset to = std::min(offset + after, limit);
    if (sizeOf(buffer).count() < to - from) buffer.resize(to - from);
    Block block{from, file_->readAt(from, std::span(buffer).first(to - from))};
    if (block.end() < to) return std::nullopt;
    if (to < limit) block.lines = block.lines.substr(0, block.lines.rfind('\n') + 1);
    if (from > 0) {
      const std::size_t cut = block.lines.find('\n');
      if (cut == std::string_view::npos) continue;
      block = {from + Bytes(cut + 1).count(), block.lines.substr(cut + 1)};
    }
    if (block.holds(offset)) return block;
    // Only a file that has changed can have no line here.
    if (from == 0 && to == limit) return std::nullopt;
  }
}

}  // namespace keyline::history
