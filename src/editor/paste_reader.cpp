#include "editor/paste_reader.h"

#include <algorithm>

#include "editor/line.h"

namespace keyline::editor {

bool PasteReader::read(KeyQueue& keys) {
  while (!keys.empty()) {
    const std::string_view waiting = keys.front();
    bytes_ += keys.take(std::min(waiting.find(kPasteEnd.back()), waiting.size() - 1) + 1);
    const bool ended = bytes_.ends_with(kPasteEnd);
    if (sizeOf(bytes_) > kMaxLineSize + sizeOf(kPasteEnd)) {
      tooLong_ = true;
      bytes_ = bytes_.substr(bytes_.size() - kPasteEnd.size());
    }
    if (ended) {
      bytes_.resize(bytes_.size() - kPasteEnd.size());
      return true;
    }
  }
  return false;
}

std::string PasteReader::text() const {
  std::string text;
  text.reserve(bytes_.size());
  char previous = '\0';
  for (const char byte : bytes_) {
    if (byte != '\n' || previous != '\r') text += byte == '\r' ? '\n' : byte;
    previous = byte;
  }
  return text;
}

}  // namespace keyline::editor
