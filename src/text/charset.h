// Which characters the bytes of a line stand for.
#pragma once

#include <string>
#include <string_view>

#include "text/ascii.h"
#include "text/utf8.h"

namespace keyline::text {

class Charset {
 public:
  // UTF-8.
  Charset() = default;
  // One byte a character. The table has the 128 beyond ASCII, and must outlive the charset.
  explicit Charset(std::u32string_view upperHalf) : upperHalf_(upperHalf) {}

  Character characterAt(std::string_view text, Bytes position) const {
    const char byte = text[position.count()];
    if (upperHalf_.empty() || isAscii(byte)) return text::characterAt(text, position);
    return {upperHalf_[byte & 0x7F], 1_bytes};
  }

  // With each character changed by the function, unless the charset lacks the result.
  template <typename Function>
  std::string transformed(std::string_view text, Function change) const {
    std::string result;
    for (Bytes position; position < sizeOf(text);) {
      const auto [code, size] = characterAt(text, position);
      const char32_t changed = change(code);
      if (upperHalf_.empty() || changed < 0x80) {
        appendUtf8(result, changed);
      } else if (const std::size_t index = upperHalf_.find(changed); index != std::u32string_view::npos) {
        appendUtf8(result, kInvalidByteBase + 0x80 + (index & 0x7F));
      } else {
        result += text[position.count()];
      }
      position += size;
    }
    return result;
  }

 private:
  std::u32string_view upperHalf_;
};

}  // namespace keyline::text
