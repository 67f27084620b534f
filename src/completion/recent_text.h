// The program's latest output, from which words are learned. Noting it is one copy into a ring, so that the relay
// pays next to nothing; all the work is left to the moment when Tab is pressed.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "completion/character_set.h"

namespace keyline::completion {

class RecentText {
 public:
  static constexpr std::size_t kCapacity = std::size_t{2} << 20;
  static constexpr std::size_t kWordLimit = 100'000;

  void append(std::string_view bytes);
  // The newest words, without escape sequences and control characters.
  std::string newestWords(const CharacterSet& breaks) const;

 private:
  std::string ring_;
  std::size_t oldest_ = 0;
};

}  // namespace keyline::completion
