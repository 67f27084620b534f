#include "history/libedit_format.h"

#include <charconv>
#include <optional>

#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::history {
namespace {

constexpr int kCaretBit = 0x40;
constexpr int kMetaBit = 0x80;
constexpr int kDelete = 0x7F;

struct VisEscape {
  std::optional<int> byte;
  std::size_t length = 0;  // without the backslash
};

std::optional<VisEscape> parseNumber(std::string_view digits, int base) {
  unsigned value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc()) return std::nullopt;
  return VisEscape{static_cast<int>(value), static_cast<std::size_t>(end - digits.data())};
}

int decodeCaret(char letter) { return letter == '?' ? kDelete : letter & 0x1F; }

// `input` starts after the backslash.
VisEscape parseVisEscape(std::string_view input) {
  constexpr std::string_view kLetters = "abfnrstvE";
  constexpr std::string_view kLetterValues = "\a\b\f\n\r \t\v\033";
  constexpr VisEscape kRejected{'\\', 0};
  // libedit drops an escape that the end of the line truncates.
  if (input.empty() || input == "^" || input == "M" || input == "M-" || input == "M^" || input == "x") {
    return {std::nullopt, input.size()};
  }
  if (const auto octal = parseNumber(input.substr(0, 3), 8)) return *octal;
  if (input.starts_with("M-")) return {input[2] | kMetaBit, 3};
  if (input.starts_with("M^")) return {decodeCaret(input[2]) | kMetaBit, 3};
  const char first = input.front();
  if (first == '^') return {decodeCaret(input[1]), 2};
  if (first == '$') return {std::nullopt, 1};
  if (first == 'x') {
    const auto hexadecimal = parseNumber(input.substr(1, 2), 16);
    return hexadecimal ? VisEscape{hexadecimal->byte, hexadecimal->length + 1} : kRejected;
  }
  if (kLetters.contains(first)) return {kLetterValues[kLetters.find(first)], 1};
  return first != 'M' && first != ' ' && text::isPrintableAscii(first) ? VisEscape{first, 1} : kRejected;
}

void appendOctalEscapes(std::string& line, std::string_view bytes) {
  for (const char byte : bytes) {
    line += '\\';
    for (const int shift : {6, 3, 0}) line += "01234567"[((byte & 0xFF) >> shift) & 7];
  }
}

}  // namespace

std::string encodeLibeditLine(std::string_view entry) {
  std::string line;
  for (Bytes offset; offset < sizeOf(entry);) {
    const auto [code, size] = text::characterAt(entry, offset);
    const std::string_view bytes = slice(entry, offset, offset + size);
    const bool wouldBeMisread =
        text::isInvalidByte(code) || code == U'\uFEFF' || (offset == 0_bytes && entry == kLibeditHeader);
    if (wouldBeMisread || code == 0 || code == ' ' || code == '\t' || code == '\n' || code == '\\') {
      appendOctalEscapes(line, bytes);
    } else if (code < ' ' || code == kDelete) {
      line += {'\\', '^', static_cast<char>(code ^ kCaretBit)};
    } else {
      line += bytes;
    }
    offset += size;
  }
  return line;
}

std::string decodeLibeditLine(std::string_view line) {
  std::string entry;
  for (std::size_t backslash = 0; (backslash = line.find('\\')) != std::string_view::npos;) {
    entry += line.substr(0, backslash);
    const VisEscape escape = parseVisEscape(line.substr(backslash + 1));
    if (escape.byte) entry += static_cast<char>(*escape.byte);
    line.remove_prefix(backslash + 1 + escape.length);
  }
  return entry += line;
}

}  // namespace keyline::history
