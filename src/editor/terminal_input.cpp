#include "editor/terminal_input.h"

#include <algorithm>
#include <array>

#include "editor/key_notation.h"
#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

using InputKind = DecodedInput::Kind;

constexpr Count kShiftBit = 1;
constexpr Count kAltBits = 2 | 32;
constexpr Count kControlBit = 4;
constexpr Count kLockBits = 64 | 128;
constexpr Count kKeyRelease = 3;
constexpr char32_t kLastAscii = 127;
// Kitty's codes for keys without a character, and among them those of the keypad.
constexpr Count kFirstPrivateKey = 57344;
constexpr Count kLastPrivateKey = 63743;
constexpr Count kFirstKeypadKey = 57399;
constexpr std::string_view kKeypadKeys = "0123456789./*-+\r=,";
// After those: Left, Right, Up, Down, Page Up, Page Down, Home, End, Insert and Delete, as their usual sequences end.
constexpr auto kKeypadMoves = std::to_array<std::string_view>({"D", "C", "A", "B", "5~", "6~", "H", "F", "2~", "3~"});
// A click in the oldest encoding: CSI M and three bytes.
constexpr std::size_t kClickSize = 6;

// Meta-], Meta-P and Meta-_ start as these control strings do, so the bytes after them must match too.
constexpr auto kReplyStarts = std::to_array<std::string_view>(
    {"\033P>|", "\033P!|",  "\033P0$r", "\033P1$r", "\033P0+r", "\033P1+r", "\033_Gi=", "\033]0",   "\033]1",
     "\033]2",  "\033]3",   "\033]4",   "\033]5",   "\033]6",   "\033]7",   "\033]8",   "\033]9",   "\033]l",
     "\033]L",  "\033P1$u", "\033P2$u", "\033P1$s", "\033P0!u", "\033P1!u", "\033P0!~", "\033P1!~", "\033_GI="});

std::string_view field(std::string_view fields, char separator, int index) {
  for (; index > 0; --index) {
    if (!fields.contains(separator)) return {};
    fields.remove_prefix(fields.find(separator) + 1);
  }
  return fields.substr(0, fields.find(separator));
}

// Zero if it is left out, or no character.
char32_t parameter(std::string_view parameters, int index, int part = 0) {
  const Count value = text::parseInteger(field(field(parameters, ';', index), ':', part)).value_or(0);
  return value > 0 && value <= 0x10FFFF ? value & 0x1FFFFF : 0;
}

// An arrow or the like, in its usual form.
std::string functionKey(std::string_view number, Count modifiers, char last) {
  std::string sequence = "\033[";
  if (last == '~' || modifiers != 0) sequence += number.empty() ? "1" : number;
  if (modifiers != 0) sequence += ";" + std::to_string(modifiers + 1);
  return sequence + last;
}

std::string privateKey(char32_t code, Count modifiers) {
  const Count index = code - kFirstKeypadKey;
  const Count move = index - std::ssize(kKeypadKeys);
  if (index < 0 || move >= std::ssize(kKeypadMoves)) return "";
  if (move < 0) return std::string((modifiers & kAltBits) != 0 ? "\033" : "") + kKeypadKeys[index];
  const std::string_view ending = kKeypadMoves[move];
  return functionKey(ending.substr(0, ending.size() - 1), modifiers, ending.back());
}

// `base` is what the same key has in the standard layout.
std::string plainKey(char32_t code, Count modifiers, char32_t shifted = 0, char32_t base = 0) {
  if (code >= kFirstPrivateKey && code <= kLastPrivateKey) return privateKey(code, modifiers);
  if ((modifiers & kControlBit) != 0 && code > kLastAscii)
    return base != 0 && base <= kLastAscii ? plainKey(base, modifiers) : "";
  std::string key = text::toUtf8(code);
  if ((modifiers & kShiftBit) != 0) key = shifted != 0 ? text::toUtf8(shifted) : text::toUpper(key);
  if ((modifiers & kShiftBit) != 0 && code == '\t') return "\033[Z";
  if ((modifiers & kControlBit) != 0 && key.size() == 1) {
    if (key == "/" || key == "-") key = "_";
    if (key == " ") key = "@";
    if (key[0] >= '?') key = key == "\177" ? "\b" : std::string(1, withControl(key[0]));
  }
  return (modifiers & kAltBits) != 0 ? "\033" + key : key;
}

DecodedInput decodeControlSequence(std::string_view input) {
  if (input.starts_with("\033[M")) {
    return input.size() < kClickSize ? DecodedInput{InputKind::Unfinished}
                                     : DecodedInput{InputKind::Decoded, kClickSize};
  }
  const std::size_t end = input.find_first_not_of("0123456789;:<=>?$", 2);
  if (end == std::string_view::npos) return {};
  const std::string_view parameters = input.substr(2, end - 2);
  const char last = input[end];
  const auto as = [end](std::string keys) { return DecodedInput{InputKind::Decoded, end + 1, std::move(keys)}; };
  if (parameters.empty()) return last == 'I' || last == 'O' ? as("") : DecodedInput{};
  if (last < '@' || last > '~') return {};
  // A mouse report.
  if (parameters[0] == '<' || last == 'M') return as("");

  const Count stated = std::max<Count>(parameter(parameters, 1), 1) - 1;
  const Count modifiers = stated & ~kLockBits;
  if (parameter(parameters, 1, 1) == kKeyRelease) return as("");
  const char32_t code = parameter(parameters, 0);
  if (last == 'u' && code != 0) {
    const char32_t typed = parameter(parameters, 2);
    if (typed != 0 && (modifiers & kControlBit) == 0) return as(text::toUtf8(typed));
    return as(plainKey(code, modifiers, parameter(parameters, 0, 1), parameter(parameters, 0, 2)));
  }
  if (last == '~' && code == '\033' && parameter(parameters, 2) != 0) {
    return as(plainKey(parameter(parameters, 2), modifiers));
  }
  if (modifiers == stated && !parameters.contains(':')) return {};
  // It has locks or events, which the usual form does not.
  return as(functionKey(std::to_string(code), modifiers, last));
}

DecodedInput decodeControlSequenceReply(std::string_view input) {
  std::size_t finalIndex = 2;
  while (finalIndex < input.size() && input[finalIndex] >= ' ' && input[finalIndex] <= '?') ++finalIndex;
  const std::string_view parameters = input.substr(2, finalIndex - 2);
  // rxvt ends its shifted keys with '$', as in CSI 7 $.
  const std::size_t digitCount = parameters.find_first_not_of("0123456789");
  if (digitCount != std::string_view::npos && parameters[digitCount] == '$') return {};
  if (finalIndex == input.size()) return {InputKind::MayBegin};
  const char finalByte = input[finalIndex];
  if (parameters.empty() || finalByte < '@' || finalByte > '~') return {};
  // Anything private; or the cursor position, device attributes, status, window size, a mode, terminal parameters.
  const bool isReply =
      std::string_view("=>?").contains(parameters[0]) || std::string_view("Rcntyx").contains(finalByte);
  return isReply ? DecodedInput{InputKind::Decoded, finalIndex + 1} : DecodedInput{};
}

DecodedInput decodeControlString(std::string_view input) {
  for (std::size_t at = 2; at < input.size(); ++at) {
    if (input[at] == '\a' || input.substr(at - 1).starts_with("\033\\")) return {InputKind::Decoded, at + 1};
    if (text::isAscii(input[at]) && !text::isPrintableAscii(input[at]) && input[at] != '\033') return {};
  }
  return {InputKind::Unfinished};
}

}  // namespace

DecodedInput decodeInput(std::string_view input) {
  if (input.size() < 2 || input[0] != '\033') return {};
  DecodedInput reply = decodeReply(input);
  if (input[1] == '[' && reply.kind != InputKind::Decoded) return decodeControlSequence(input);
  return reply;
}

DecodedInput decodeReply(std::string_view input) {
  if (!input.starts_with('\033')) return {};
  if (input.starts_with("\033[")) return decodeControlSequenceReply(input);
  for (const std::string_view start : kReplyStarts) {
    if (input.starts_with(start)) return decodeControlString(input);
    if (start.starts_with(input)) return {InputKind::MayBegin};
  }
  return {};
}

}  // namespace keyline::editor
