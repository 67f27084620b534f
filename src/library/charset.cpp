#include "library/charset.h"

#include <langinfo.h>

#include <array>
#include <cstdlib>
#include <cwchar>

#include "library/conversions.h"
#include "library/state.h"
#include "text/utf8.h"

namespace keyline::library {
namespace {

char32_t codeOfByte(char byte) {
  const wint_t code = std::btowc(toKey(byte));
  return code != WEOF ? code : text::kInvalidByteBase + toKey(byte);
}

Bytes convertedPosition(std::string_view text, Bytes position) {
  return sizeOf(fromLocale(text.substr(0, position.count())));
}

void convertSpans(std::string_view text, std::vector<text::Span>& spans) {
  for (text::Span& span : spans)
    span = {convertedPosition(text, span.from), convertedPosition(text, span.to), span.style};
}

}  // namespace

// In the C locale, bytes beyond ASCII are most likely UTF-8.
bool usesSingleByteCharset() { return MB_CUR_MAX == 1 && viewOf(nl_langinfo(CODESET)) != "ANSI_X3.4-1968"; }

text::Charset charsetOfLocale() {
  if (!usesSingleByteCharset()) return {};
  auto& upperHalf = lasting().upperHalfOfCharset;
  for (std::size_t index = 0; index < upperHalf.size(); ++index)
    upperHalf[index] = codeOfByte(toByte(toInt(0x80 + index)));
  return text::Charset({upperHalf.data(), upperHalf.size()});
}

std::string fromLocale(std::string_view text) {
  if (!usesSingleByteCharset()) return std::string(text);
  std::string utf8;
  for (const char byte : text) text::appendUtf8(utf8, codeOfByte(byte));
  return utf8;
}

std::string toLocale(std::string_view utf8) {
  if (!usesSingleByteCharset()) return std::string(utf8);
  std::string bytes;
  for (Bytes position; position < sizeOf(utf8);) {
    const text::Character character = text::characterAt(utf8, position);
    const int byte = std::wctob(character.code);
    bytes += byte != EOF ? toByte(byte) : '?';
    position += character.size;
  }
  return bytes;
}

void convertFromLocale(text::View& view, std::string& storage) {
  if (!usesSingleByteCharset()) return;
  convertSpans(view.text, view.spans);
  view.cursor = convertedPosition(view.text, view.cursor);
  view.text = storage = fromLocale(view.text);
  if (view.promptReplacement) view.promptReplacement = fromLocale(*view.promptReplacement);
  convertFromLocale(view.suggestion);
  for (text::StyledLine& line : view.below) convertFromLocale(line);
}

void convertFromLocale(text::StyledLine& line) {
  if (!usesSingleByteCharset()) return;
  convertSpans(line.text, line.spans);
  line.text = fromLocale(line.text);
}

}  // namespace keyline::library
