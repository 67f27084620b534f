// A text with a gap where it was last changed. A change costs its distance from the one before, not the text's length.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "text/units.h"

namespace keyline::editor {

class GapText {
 public:
  explicit GapText(std::string text = {}) : bytes_(std::move(text)), gapStart_(sizeOf(bytes_)) {}

  Bytes end() const { return sizeOf(bytes_) - gapSize_; }
  // The position must be inside the text.
  char at(Bytes position) const { return bytes_[(position < gapStart_ ? position : position + gapSize_).count()]; }
  // Pushes the gap out of the way, so ask for no more than is needed. The view is valid until the next change.
  std::string_view upTo(Bytes position) const;
  std::string_view whole() const { return upTo(end()); }

  // The ends of the row that has this position, without its line feed. Costs nothing in the row last asked for.
  std::pair<Bytes, Bytes> rowAround(Bytes position) const;

  // Positions beyond the end count as the end. The new text may be a part of this one.
  void replace(Bytes from, Bytes to, std::string_view text);
  // Puts another text in place and returns the old one.
  std::string exchange(std::string text);
  // How much of the start is as it was at the last call.
  Bytes takeUnchanged() const { return std::exchange(unchanged_, end()); }

 private:
  void moveGapTo(Bytes position) const;
  bool holds(std::string_view text) const;

  mutable std::string bytes_;
  mutable Bytes gapStart_;
  Bytes gapSize_;
  mutable Bytes unchanged_;
  // No line feed is between these.
  mutable Bytes unbrokenFrom_;
  mutable Bytes unbrokenTo_;
};

}  // namespace keyline::editor
