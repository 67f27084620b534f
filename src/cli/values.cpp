#include "cli/values.h"

#include <algorithm>
#include <array>

#include "os/file.h"
#include "os/perl_regex.h"
#include "os/regex.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::cli {
namespace {

bool consistsOf(std::string_view value, std::string_view allowed) {
  return !value.empty() && value.find_first_not_of(allowed) == std::string_view::npos;
}

std::optional<std::string> codeOfColourName(std::string_view name) {
  constexpr std::array kNames = {"black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"};
  const bool bold = name.front() >= 'A' && name.front() <= 'Z';
  if (text::equalsIgnoreCase(name, "purple")) name = "magenta";
  for (std::size_t number = 0; number < kNames.size(); ++number) {
    if (text::equalsIgnoreCase(name, kNames.at(number))) return (bold ? "1;3" : "0;3") + std::to_string(number);
  }
  return std::nullopt;
}

// Two or three numbers, each after any blanks and a plus. What follows them is ignored.
std::optional<std::string> codeAsRlwrapReadsIt(std::string_view value) {
  std::string code;
  for (const std::string_view part : text::splitWords(value, ";")) {
    const std::string_view number = text::trimLeft(part, " \t+");
    const std::string_view digits = number.substr(0, number.find_first_not_of("0123456789"));
    if (!digits.empty()) code.append(code.empty() ? "" : ";").append(digits);
    if (digits.empty() || digits != number) break;
  }
  return code.contains(';') ? std::optional(code) : std::nullopt;
}

bool isOnlyWholeSequences(std::string_view value) {
  text::EscapeScanner scanner;
  for (const char byte : value) {
    const auto kind = scanner.feed(byte);
    if (kind == text::EscapeScanner::Kind::Text || kind == text::EscapeScanner::Kind::Control) return false;
  }
  return !scanner.inSequence();
}

}  // namespace

BadValue::BadValue(std::string_view value, std::string_view complaint)
    : std::runtime_error(quotedValue(value).append(" ").append(complaint)) {}

std::string quotedValue(std::string_view text) {
  constexpr std::size_t kLongest = 80;
  return "'" + text::printable(text.substr(0, kLongest)) + (text.size() > kLongest ? "...'" : "'");
}

SignedNumber parseSignedNumber(std::string_view value) {
  value = text::trimLeft(value);
  const bool negative = value.starts_with('-');
  const std::string_view digits = value.substr(negative || value.starts_with('+') ? 1 : 0);
  if (!consistsOf(digits, "0123456789")) throw BadValue(value, "is not a whole number");
  const auto magnitude = text::parseInteger(digits);
  if (!magnitude) throw BadValue(value, "is too large");
  SignedNumber number{.negative = negative};
  number.magnitude = *magnitude;
  return number;
}

Duplicates parseDuplicates(std::string_view value) {
  const std::optional<Count> number = text::parseInteger(text::trimLeft(value));
  if (number == 0) return Duplicates::Keep;
  if (number == 1) return Duplicates::DropConsecutive;
  if (number == 2) return Duplicates::DropEarlier;
  throw BadValue(value, "is not 0, 1 or 2");
}

BreakChars parseBreakChars(std::string_view value) {
  constexpr std::string_view kPrecisely = "precisely:";
  const bool precisely = value.starts_with(kPrecisely);
  return {std::string(value.substr(precisely ? kPrecisely.size() : 0)), precisely};
}

std::string colourSequence(std::string_view value) {
  if (const auto code = codeOfColourName(value)) return "\x1b[" + *code + "m";
  if (consistsOf(value, "0123456789;:")) return std::string("\x1b[").append(value).append("m");
  if (const auto code = codeAsRlwrapReadsIt(value)) return "\x1b[" + *code + "m";
  std::string sequence;
  for (std::string_view rest = value; !rest.empty();) {
    const bool spelledOut = rest.starts_with("ESC");
    sequence += spelledOut ? '\x1b' : rest.front();
    rest.remove_prefix(spelledOut ? 3 : 1);
  }
  if (isOnlyWholeSequences(sequence)) return sequence;
  throw BadValue(value,
                 "is not a colour; use black, red, green, yellow, blue, magenta, cyan, white or a code like 1;31");
}

std::string commandName(const std::string& value, const std::vector<std::string>& command) {
  if (!consistsOf(value, "0123456789")) return withoutFolder(nonEmpty(value));
  const std::size_t fromEnd = parseSignedNumber(value).magnitude;
  if (fromEnd == 0 || fromEnd > command.size()) {
    throw BadValue(value, "is out of range: the command has " + std::to_string(command.size()) + " word(s)");
  }
  return std::string(os::baseName(command[command.size() - fromEnd]));
}

std::string nonEmpty(const std::string& value) {
  if (value.empty()) throw BadValue("the value is empty");
  return value;
}

std::string checkedRegex(const std::string& value) {
  try {
    return os::Regex(value).pattern();
  } catch (const os::Error& error) {
    throw BadValue("bad regular expression " + text::printable(error.what()));
  }
}

std::string validateSecretPrompt(const std::string& value) {
  try {
    const os::DualSyntaxRegex regex(value);
    return value;
  } catch (const os::Error& error) {
    throw BadValue("bad regular expression " + text::printable(error.what()));
  }
}

std::string checkedQuery(const std::string& value) {
  if (!value.contains("{mark}")) throw BadValue(value, "lacks {mark}, which starts each row of the answer");
  if (value.find_first_of("\r\n") != std::string::npos) throw BadValue(value, "is more than one line");
  return value;
}

std::string atMostOneCharacter(const std::string& value) {
  if (text::countGraphemes(value) > 1) throw BadValue(value, "is more than one character");
  return value;
}

std::string withoutFolder(const std::string& value) {
  if (value.contains('/')) throw BadValue(value, "must not contain '/'");
  return value;
}

}  // namespace keyline::cli
