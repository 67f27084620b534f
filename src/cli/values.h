#pragma once

// Turns the text of an option's value into its type. Each function throws BadValue.

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "cli/options.h"

namespace keyline::cli {

// what() is the cause alone; the caller knows the option and where it was given.
class BadValue : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  BadValue(std::string_view value, std::string_view complaint);
};

// `text` in quotes, printable, and cut short if it is long.
std::string quotedValue(std::string_view text);

// The sign is kept apart because -0 differs from 0.
struct SignedNumber {
  std::size_t magnitude;
  bool negative;
};

SignedNumber parseSignedNumber(std::string_view value);
Duplicates parseDuplicates(std::string_view value);
BreakChars parseBreakChars(std::string_view value);

// The escape sequence for a colour's name, its SGR code, or a sequence in which "ESC" may stand for the character.
std::string colourSequence(std::string_view value);

// A name, or a number N for the base name of the Nth word of `command` from its end.
std::string commandName(const std::string& value, const std::vector<std::string>& command);

// These return the value that they checked.
std::string nonEmpty(const std::string& value);
std::string checkedRegex(const std::string& value);
std::string validateSecretPrompt(const std::string& value);
std::string checkedQuery(const std::string& value);
std::string atMostOneCharacter(const std::string& value);
std::string withoutFolder(const std::string& value);

}  // namespace keyline::cli
