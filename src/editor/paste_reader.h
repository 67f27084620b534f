// Collects a bracketed paste, up to its end marker.
#pragma once

#include <string>

#include "editor/key_queue.h"

namespace keyline::editor {

inline constexpr std::string_view kPasteStart = "\033[200~";
inline constexpr std::string_view kPasteEnd = "\033[201~";

class PasteReader {
 public:
  // True once the end marker has been taken.
  bool read(KeyQueue& keys);
  // Past kMaxLineSize the paste is only read to its end, and not kept.
  bool isTooLong() const { return tooLong_; }
  const std::string& bytes() const { return bytes_; }
  // With a line feed for each line break.
  std::string text() const;

 private:
  std::string bytes_;
  bool tooLong_ = false;
};

}  // namespace keyline::editor
