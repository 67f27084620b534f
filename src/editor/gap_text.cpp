#include "editor/gap_text.h"

#include <algorithm>
#include <functional>

namespace keyline::editor {

std::string_view GapText::upTo(Bytes position) const {
  position = std::min(position, end());
  if (position > gapStart_) moveGapTo(position);
  return slice(bytes_, 0_bytes, position);
}

std::pair<Bytes, Bytes> GapText::rowAround(Bytes position) const {
  if (position < unbrokenFrom_ || position > unbrokenTo_) unbrokenFrom_ = unbrokenTo_ = position;
  while (unbrokenFrom_ > 0_bytes && at(unbrokenFrom_ - 1_bytes) != '\n') unbrokenFrom_ -= 1_bytes;
  while (unbrokenTo_ < end() && at(unbrokenTo_) != '\n') unbrokenTo_ += 1_bytes;
  return {unbrokenFrom_, unbrokenTo_};
}

void GapText::replace(Bytes from, Bytes to, std::string_view text) {
  if (holds(text)) return replace(from, to, std::string(text));
  to = std::min(to, end());
  from = std::min(from, to);
  unchanged_ = std::min(unchanged_, from);
  if (from >= unbrokenFrom_ && to <= unbrokenTo_ && !text.contains('\n')) {
    unbrokenTo_ += sizeOf(text) - (to - from);
  } else {
    unbrokenFrom_ = unbrokenTo_ = 0_bytes;
  }
  moveGapTo(std::clamp(gapStart_, from, to));
  gapStart_ = from;
  gapSize_ += to - from;
  if (gapSize_ < sizeOf(text)) {
    // In proportion to the length, so that the rest is seldom moved to make room.
    const Bytes growth = std::max(sizeOf(text) - gapSize_, Bytes(bytes_.size() / 4));
    bytes_.insert(gapStart_.count(), growth.count(), '\0');
    gapSize_ += growth;
  }
  text.copy(bytes_.data() + gapStart_.count(), text.size());
  gapStart_ += sizeOf(text);
  gapSize_ -= sizeOf(text);
}

std::string GapText::exchange(std::string text) {
  bytes_.erase(gapStart_.count(), gapSize_.count());
  bytes_.swap(text);
  gapStart_ = sizeOf(bytes_);
  gapSize_ = unchanged_ = unbrokenFrom_ = unbrokenTo_ = 0_bytes;
  return text;
}

void GapText::moveGapTo(Bytes position) const {
  const Bytes start = std::exchange(gapStart_, position);
  if (gapSize_ == 0_bytes) return;
  const auto place = [this](Bytes offset) { return bytes_.data() + offset.count(); };
  if (position < start) std::copy_backward(place(position), place(start), place(start + gapSize_));
  if (position > start) std::copy(place(start + gapSize_), place(position + gapSize_), place(start));
}

bool GapText::holds(std::string_view text) const {
  const std::less<> before;
  return !text.empty() && !before(text.data(), bytes_.data()) && before(text.data(), bytes_.data() + bytes_.size());
}

}  // namespace keyline::editor
