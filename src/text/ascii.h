// Small steps of parsing that need to know only ASCII.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/units.h"

namespace keyline::text {

inline constexpr std::string_view kWhitespace = " \t\n\v\f\r";

constexpr bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool isBlank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool isPrintableAscii(char byte) { return byte >= ' ' && byte <= '~'; }
constexpr bool isAsciiControl(char byte) { return (byte & 0xE0) == 0 || byte == '\x7F'; }

std::string_view trimLeft(std::string_view text, std::string_view unwanted = kWhitespace);
std::string_view trimRight(std::string_view text, std::string_view unwanted = kWhitespace);
std::string_view trim(std::string_view text, std::string_view unwanted = kWhitespace);

// Without their line feeds. A final line feed starts no further line.
std::vector<std::string_view> splitLines(std::string_view text);
// The pieces between separators, none of them empty.
std::vector<std::string_view> splitWords(std::string_view text, std::string_view separators = kWhitespace);

// For a raw terminal: puts a CR before each line feed that has none.
std::string withCarriageReturns(std::string_view text);

bool equalsIgnoreCase(std::string_view left, std::string_view right);

// The whole text as a number with an optional sign; nothing if it is anything else or too large.
std::optional<Count> parseInteger(std::string_view text, int base = 10);

}  // namespace keyline::text
