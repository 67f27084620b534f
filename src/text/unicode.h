// Graphemes, widths, case and word classes. Nothing here depends on the locale.
#pragma once

#include <string>
#include <string_view>

#include "text/units.h"

namespace keyline::text {

// Both stop at the ends of the text. Each control character (CR and LF too) and invalid byte is a grapheme.
Bytes nextGrapheme(std::string_view text, Bytes position);
Bytes previousGrapheme(std::string_view text, Bytes position);
// Where Backspace at `position` deletes to: the start of the grapheme, or of its last letter or mark that has a width,
// such as a Thai or Devanagari spacing vowel. Emoji sequences stay whole.
Bytes findBackspaceBoundary(std::string_view text, Bytes position);
// The nearest boundary at or before `position`.
Bytes graphemeStart(std::string_view text, Bytes position);
Count countGraphemes(std::string_view text);

// C0, DEL and C1.
constexpr bool isControl(char32_t code) { return code < 0x20 || (code >= 0x7F && code < 0xA0); }

// The cells that a terminal gives it: none for a control character or a mark, one for an invalid byte.
Columns widthOf(char32_t code);
// The sum over the characters. For text that may hold control characters, measure printable(text).
Columns widthOf(std::string_view text);

// Letters and digits of any script, and the marks on them: what Readline's words are made of. Not '_'.
bool isAlphanumeric(char32_t code);
bool isSpace(char32_t code);
bool isUpper(char32_t code);
bool isLower(char32_t code);

// One character to one: ß has no upper case.
char32_t toUpper(char32_t code);
char32_t toLower(char32_t code);
// The form in which characters that differ only in case are equal.
char32_t foldCase(char32_t code);
// The result may differ in size.
std::string toUpper(std::string_view text);
std::string toLower(std::string_view text);
std::string foldCase(std::string_view text);

}  // namespace keyline::text
