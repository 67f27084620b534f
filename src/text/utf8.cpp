#include "text/utf8.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace keyline::text {

Character characterAt(std::string_view text, Bytes position) {
  const std::string_view rest = slice(text, position).substr(0, kLongestCharacter.count());
  const char32_t first = rest.front() & 0xFF;
  if (first < 0x80) return {first, 1_bytes};
  std::array<utf8proc_uint8_t, kLongestCharacter.count()> bytes{};
  std::memcpy(bytes.data(), rest.data(), rest.size());
  utf8proc_int32_t decoded = 0;
  const Bytes size(utf8proc_iterate(bytes.data(), std::ssize(rest), &decoded));
  if (size <= 0_bytes) return {kInvalidByteBase + first, 1_bytes};
  const char32_t code = decoded;
  return {code, size};
}

Character characterBefore(std::string_view text, Bytes position) {
  text = slice(text, 0_bytes, position);
  Bytes start = position - 1_bytes;
  while (start > 0_bytes && position - start < kLongestCharacter && isContinuation(text[start.count()]))
    start -= 1_bytes;
  const Character character = characterAt(text, start);
  return start + character.size == position ? character : characterAt(text, position - 1_bytes);
}

Bytes sequenceSize(char first) {
  const int value = first & 0xFF;
  if (value < 0xC2 || value > 0xF4) return 1_bytes;
  if (value < 0xE0) return 2_bytes;
  return value < 0xF0 ? 3_bytes : 4_bytes;
}

bool isIncompleteCharacter(std::string_view bytes) {
  return !bytes.empty() && sizeOf(bytes) < sequenceSize(bytes.front()) &&
         std::all_of(bytes.begin() + 1, bytes.end(), isContinuation);
}

bool isAscii(std::string_view text) {
  // Blocks of a fixed size with no early exit, so that the loop is vectorised.
  constexpr std::size_t kBlock = 256;
  char all = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    for (std::size_t index = 0; index < kBlock; ++index) all |= text[index];
  }
  for (const char byte : text) all |= byte;
  return isAscii(all);
}

bool isValidUtf8(std::string_view text) {
  for (Bytes position; position < sizeOf(text);) {
    if (isAscii(text[position.count()])) {
      position += 1_bytes;
      continue;
    }
    const Character character = characterAt(text, position);
    if (isInvalidByte(character.code)) return false;
    position += character.size;
  }
  return true;
}

void appendUtf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, kLongestCharacter.count()> bytes{};
  Count size = 1;
  if (code < 0x80 || isInvalidByte(code)) {
    bytes[0] = code & 0xFF;
  } else {
    size = utf8proc_encode_char(code, bytes.data());
  }
  text.append(bytes.begin(), bytes.begin() + size);
}

std::string toUtf8(char32_t code) {
  std::string text;
  appendUtf8(text, code);
  return text;
}

}  // namespace keyline::text
