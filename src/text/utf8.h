// UTF-8 that tolerates anything: a byte that belongs to no valid sequence is a character of its own.
#pragma once

#include <string>
#include <string_view>

#include "text/units.h"

namespace keyline::text {

inline constexpr Bytes kLongestCharacter{4};

// An invalid byte decodes to this plus its value (a lone surrogate) and encodes back to itself.
inline constexpr char32_t kInvalidByteBase = 0xDC00;

constexpr bool isInvalidByte(char32_t code) {
  return code >= kInvalidByteBase + 0x80 && code <= kInvalidByteBase + 0xFF;
}
constexpr bool isAscii(char byte) { return (byte & 0x80) == 0; }
constexpr bool isContinuation(char byte) { return (byte & 0xC0) == 0x80; }

struct Character {
  char32_t code;
  Bytes size;
};

// The character that starts at `position`, which must be before the end.
Character characterAt(std::string_view text, Bytes position = 0_bytes);
// The character that ends at `position`, which must be after the start.
Character characterBefore(std::string_view text, Bytes position);

// The size that a first byte announces: 1 for ASCII and for bytes that start nothing.
Bytes sequenceSize(char first);
// Whether the bytes are the beginning of one character, and more must follow.
bool isIncompleteCharacter(std::string_view bytes);
bool isValidUtf8(std::string_view text);
bool isAscii(std::string_view text);

void appendUtf8(std::string& text, char32_t code);
std::string toUtf8(char32_t code);

}  // namespace keyline::text
