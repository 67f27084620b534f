#include "text/escapes.h"

#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::text {
namespace {

constexpr char kEscape = '\x1b';
constexpr char kCancel = '\x18';
constexpr char kSubstitute = '\x1a';

void appendOctal(std::string& text, char byte) {
  text += '\\';
  for (const int shift : {6, 3, 0}) text += "01234567"[((byte & 0xFF) >> shift) & 7];
}

}  // namespace

EscapeScanner::Kind EscapeScanner::feed(char byte) {
  if (byte == kCancel || byte == kSubstitute) {
    state_ = State::Ground;
    return Kind::Control;
  }
  if (state_ == State::String) {
    if (byte == '\a') return finish();
    if (byte == kEscape) state_ = State::StringEscape;
    return Kind::Inside;
  }
  if (byte == kEscape) {
    state_ = State::Escape;
    return Kind::Start;
  }
  if (isAscii(byte) && !isPrintableAscii(byte)) return Kind::Control;
  switch (state_) {
    case State::Escape:
    case State::StringEscape:
      return afterEscape(byte);
    case State::Intermediate:
      return (byte & 0xFF) < '0' ? Kind::Inside : finish();
    case State::ControlSequence:
      return (byte & 0xFF) < '@' ? Kind::Inside : finish();
    default:
      return Kind::Text;
  }
}

EscapeScanner::Kind EscapeScanner::afterEscape(char byte) {
  if (byte == '[') {
    state_ = State::ControlSequence;
  } else if (std::string_view("]PX^_k").contains(byte)) {  // ESC k is the window title of screen and tmux.
    state_ = State::String;
  } else if ((byte & 0xFF) < '0') {
    state_ = State::Intermediate;
  } else {
    return finish();
  }
  return Kind::Inside;
}

EscapeScanner::Kind EscapeScanner::finish() {
  state_ = State::Ground;
  return Kind::End;
}

Bytes escapeSequenceSize(std::string_view text) {
  if (!text.starts_with(kEscape)) return 0_bytes;
  EscapeScanner scanner;
  Bytes size;
  for (const char byte : text) {
    scanner.feed(byte);
    size += 1_bytes;
    if (!scanner.inSequence()) break;
  }
  return size;
}

std::string stripEscapes(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const std::string_view run = text.substr(0, text.find(kEscape));
    plain += run;
    text.remove_prefix(run.size());
    text = slice(text, escapeSequenceSize(text));
  }
  return plain;
}

std::string printable(std::string_view text, bool asciiOnly) {
  std::string shown;
  for (Bytes position; position < sizeOf(text);) {
    const auto [code, size] = characterAt(text, position);
    const std::string_view bytes = slice(text, position, position + size);
    if (code < 0x80 && isControl(code)) {
      shown += '^';
      appendUtf8(shown, code ^ 0x40);
    } else if (code >= 0x80 && (asciiOnly || isControl(code) || isInvalidByte(code))) {
      for (const char byte : bytes) appendOctal(shown, byte);
    } else {
      shown += bytes;
    }
    position += size;
  }
  return shown;
}

}  // namespace keyline::text
