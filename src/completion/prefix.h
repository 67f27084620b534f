#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/units.h"

namespace keyline::completion {

// What has been typed of a word. With `mapCase`, ignoring case also makes `-` and `_` equal.
class Prefix {
 public:
  explicit Prefix(std::string_view typed, bool ignoreCase = false, bool mapCase = false);

  bool begins(std::string_view word) const { return matchedSize(word).has_value(); }
  bool equals(std::string_view word) const { return matchedSize(word) == sizeOf(word); }
  // A quick test, for scanning: false only if no match can start with this byte.
  bool mayStartWith(char byte) const { return (byte & 0x80) != 0 || byte == first_ || byte == otherFirst_; }
  const std::string& typed() const { return typed_; }
  bool ignoresCase() const { return ignoreCase_; }

 private:
  std::optional<Bytes> matchedSize(std::string_view word) const;

  std::string typed_;
  bool ignoreCase_;
  bool mapCase_;
  char first_ = 0;
  char otherFirst_ = 0;
};

}  // namespace keyline::completion
