#include "text/unicode.h"

#include <utf8proc.h>

#include "text/utf8.h"

namespace keyline::text {
namespace {

constexpr char32_t kZeroWidthJoiner = 0x200D;
constexpr char32_t kSharpS = 0xDF;

bool standsAlone(char32_t code) { return isControl(code) || isInvalidByte(code); }

bool breaksBetween(char32_t left, char32_t right, utf8proc_int32_t* state) {
  if ((left | right) < 0x80 || standsAlone(left) || standsAlone(right)) return true;
  return utf8proc_grapheme_break_stateful(left, right, state);
}

// Emoji sequences and flags depend on what came before; all other boundaries show in two characters.
bool surelyBreaksBetween(char32_t left, char32_t right) {
  return left != kZeroWidthJoiner && breaksBetween(left, right, nullptr);
}

std::string mapCharacters(std::string_view text, char32_t (*map)(char32_t)) {
  std::string result;
  result.reserve(text.size());
  for (Bytes position; position < sizeOf(text);) {
    const Character character = characterAt(text, position);
    appendUtf8(result, map(character.code));
    position += character.size;
  }
  return result;
}

}  // namespace

Bytes nextGrapheme(std::string_view text, Bytes position) {
  if (position + 1_bytes >= sizeOf(text)) return sizeOf(text);
  if (isAscii(text[position.count()]) && isAscii(text[position.count() + 1])) return position + 1_bytes;
  Character left = characterAt(text, position);
  utf8proc_int32_t state = 0;
  for (position += left.size; position < sizeOf(text); position += left.size) {
    const Character right = characterAt(text, position);
    if (breaksBetween(left.code, right.code, &state)) break;
    left = right;
  }
  return position;
}

Bytes previousGrapheme(std::string_view text, Bytes position) {
  return position <= 1_bytes ? 0_bytes : graphemeStart(text, position - 1_bytes);
}

Bytes findBackspaceBoundary(std::string_view text, Bytes position) {
  const Bytes start = previousGrapheme(text, position);
  while (position > start) {
    const Character last = characterBefore(text, position);
    position -= last.size;
    if (widthOf(last.code) > 0_columns && isAlphanumeric(last.code)) return position;
  }
  return start;
}

Bytes graphemeStart(std::string_view text, Bytes position) {
  if (position >= sizeOf(text)) return sizeOf(text);
  Bytes start = position;
  for (Bytes lead = position; position - lead < kLongestCharacter; lead -= 1_bytes) {
    if (lead + characterAt(text, lead).size > position) start = lead;
    if (lead == 0_bytes || !isContinuation(text[lead.count()])) break;
  }
  while (start > 0_bytes) {
    const Character left = characterBefore(text, start);
    if (surelyBreaksBetween(left.code, characterAt(text, start).code)) break;
    start -= left.size;
  }
  for (Bytes next = nextGrapheme(text, start); next <= position; next = nextGrapheme(text, start)) start = next;
  return start;
}

Count countGraphemes(std::string_view text) {
  Count count = 0;
  for (Bytes position; position < sizeOf(text); position = nextGrapheme(text, position)) ++count;
  return count;
}

Columns widthOf(char32_t code) {
  if (isControl(code)) return 0_columns;
  if (code < 0x300 || isInvalidByte(code)) return 1_columns;
  // Terminals follow wcwidth, which differs from utf8proc on the later parts of a Hangul syllable and on spacing marks.
  if ((code >= 0x1160 && code <= 0x11FF) || (code >= 0xD7B0 && code <= 0xD7FF)) return 0_columns;
  if (utf8proc_category(code) == UTF8PROC_CATEGORY_MC) return 1_columns;
  return Columns(utf8proc_charwidth(code));
}

Columns widthOf(std::string_view text) {
  Columns width;
  for (Bytes position; position < sizeOf(text);) {
    const Character character = characterAt(text, position);
    width += widthOf(character.code);
    position += character.size;
  }
  return width;
}

bool isAlphanumeric(char32_t code) {
  if (code < 0x80) return (code >= '0' && code <= '9') || isUpper(code) || isLower(code);
  const utf8proc_category_t category = utf8proc_category(code);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NL;
}

bool isSpace(char32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  const utf8proc_category_t category = utf8proc_category(code);
  return category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP;
}

bool isUpper(char32_t code) { return toLower(code) != code; }
bool isLower(char32_t code) { return code == kSharpS || toUpper(code) != code; }

char32_t toUpper(char32_t code) {
  if (code < 0x80) return code >= 'a' && code <= 'z' ? code - 0x20 : code;
  if (code == kSharpS) return code;
  return utf8proc_toupper(code);
}

char32_t toLower(char32_t code) {
  if (code < 0x80) return code >= 'A' && code <= 'Z' ? code + 0x20 : code;
  return utf8proc_tolower(code);
}

// By way of the upper case, so that both forms of sigma meet.
char32_t foldCase(char32_t code) { return toLower(toUpper(code)); }

std::string toUpper(std::string_view text) { return mapCharacters(text, toUpper); }
std::string toLower(std::string_view text) { return mapCharacters(text, toLower); }
std::string foldCase(std::string_view text) { return mapCharacters(text, foldCase); }

}  // namespace keyline::text
