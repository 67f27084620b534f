#include "completion/character_set.h"

#include <algorithm>

namespace keyline::completion {

CharacterSet::CharacterSet(std::string_view characters) {
  for (const char byte : characters) {
    if ((byte & 0x80) == 0) {
      ascii_[byte] = true;
    } else if ((byte & 0xC0) == 0x80 && !wide_.empty()) {
      wide_.back() += byte;
    } else {
      wide_.emplace_back(1, byte);
    }
  }
}

bool CharacterSet::endsAt(std::string_view text, std::size_t offset) const {
  if (offset == 0) return false;
  const int byte = text[offset - 1] & 0xFF;
  if (byte < 0x80) return ascii_[byte];
  return std::any_of(wide_.begin(), wide_.end(),
                     [&](const std::string& member) { return text.substr(0, offset).ends_with(member); });
}

std::size_t CharacterSet::find(std::string_view text, std::size_t from) const {
  while (from < text.size() && sizeAt(text, from) == 0) ++from;
  return from;
}

std::size_t CharacterSet::afterLast(std::string_view text) const {
  std::size_t offset = text.size();
  while (offset > 0 && !endsAt(text, offset)) --offset;
  return offset;
}

std::size_t CharacterSet::wideSizeAt(std::string_view text, std::size_t offset) const {
  for (const std::string& member : wide_) {
    if (text.substr(offset).starts_with(member)) return member.size();
  }
  return 0;
}

}  // namespace keyline::completion
