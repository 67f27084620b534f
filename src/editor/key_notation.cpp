#include "editor/key_notation.h"

#include <charconv>
#include <optional>
#include <utility>

namespace keyline::editor {
namespace {

constexpr std::string_view kEscapeLetters = "abdefnrtv";
constexpr std::string_view kEscapedBytes = "\a\b\177\033\f\n\r\t\v";

std::optional<char> takeByteValue(std::string_view& rest, std::size_t maxDigits, int base) {
  const std::string_view digits = rest.substr(0, maxDigits);
  unsigned value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc()) return std::nullopt;
  rest.remove_prefix(end - digits.data());
  return std::char_traits<char>::to_char_type(value & 0xFF);
}

char takeByte(std::string_view& rest) {
  const char byte = rest.front();
  rest.remove_prefix(1);
  return byte;
}

char takeSpelledByte(std::string_view& rest) {
  const char first = takeByte(rest);
  if (first != '\\' || rest.empty()) return first;
  if (const auto octal = takeByteValue(rest, 3, 8)) return *octal;
  const char letter = takeByte(rest);
  if (letter == 'x') return takeByteValue(rest, 2, 16).value_or('x');
  const std::size_t known = kEscapeLetters.find(letter);
  return known == std::string_view::npos ? letter : kEscapedBytes[known];
}

std::string byteNotation(char byte) {
  const int value = byte & 0xFF;
  if (byte == '\033') return "\\e";
  if (byte == '\177') return "\\C-?";
  if (byte == '\\' || byte == '"') return {'\\', byte};
  if (value < ' ') return "\\C-" + byteNotation(R"(@abcdefghijklmnopqrstuvwxyz[\]^_)"[value]);
  if (value < 0x80) return {byte};
  constexpr std::string_view kDigits = "01234567";
  return {'\\', kDigits[value >> 6], kDigits[(value >> 3) & 7], kDigits[value & 7]};
}

}  // namespace

std::string withMeta(std::string key, MetaAs meta) {
  if (meta == MetaAs::Escape) return '\033' + key;
  key.front() |= '\200';
  return key;
}

std::string parseKeyNotation(std::string_view notation, MetaAs meta) {
  std::string keys;
  while (!notation.empty()) {
    bool control = false;
    int metas = 0;
    for (; notation.size() > 3; notation.remove_prefix(3)) {
      if (notation.starts_with("\\C-")) {
        control = true;
      } else if (notation.starts_with("\\M-")) {
        ++metas;
      } else {
        break;
      }
    }
    const char byte = takeSpelledByte(notation);
    std::string key{control ? withControl(byte) : byte};
    for (; metas > 0; --metas) key = withMeta(std::move(key), meta);
    keys += key;
  }
  return keys;
}

std::string keyNotation(std::string_view keys) {
  std::string notation;
  for (const char byte : keys) notation += byteNotation(byte);
  return notation;
}

}  // namespace keyline::editor
