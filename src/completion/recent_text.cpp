#include "completion/recent_text.h"

#include <algorithm>
#include <vector>

#include "text/escapes.h"

namespace keyline::completion {

void RecentText::append(std::string_view bytes) {
  ring_.reserve(kCapacity);
  const std::size_t fitting = std::min(bytes.size(), kCapacity - ring_.size());
  ring_.append(bytes.substr(0, fitting));
  bytes.remove_prefix(fitting);
  while (!bytes.empty()) {
    const std::size_t copied = bytes.copy(ring_.data() + oldest_, kCapacity - oldest_);
    oldest_ = (oldest_ + copied) % kCapacity;
    bytes.remove_prefix(copied);
  }
}

std::string RecentText::newestWords(const CharacterSet& breaks) const {
  using Kind = text::EscapeScanner::Kind;
  const std::string_view ring = ring_;
  std::string plain;
  text::EscapeScanner scanner;
  for (const std::string_view part : {ring.substr(oldest_), ring.substr(0, oldest_)}) {
    for (const char byte : part) {
      const Kind kind = scanner.feed(byte);
      // grep changes colour, and erases, in the middle of a word. Other sequences move the cursor away from it.
      const bool separates = kind == Kind::Control || (kind == Kind::End && byte != 'm' && byte != 'K');
      if (kind == Kind::Text) plain += byte;
      if (separates) plain += '\n';
    }
  }
  std::vector<std::size_t> starts;
  breaks.split(plain, [&](std::string_view word) { starts.push_back(word.data() - plain.data()); });
  // Once the ring is full, its first word may have lost its beginning.
  const std::size_t dropped =
      std::max<std::size_t>(starts.size() - std::min(starts.size(), kWordLimit), ring.size() == kCapacity);
  return dropped < starts.size() ? plain.substr(starts[dropped]) : "";
}

}  // namespace keyline::completion
