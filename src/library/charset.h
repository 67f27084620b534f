// The display works in UTF-8. In a locale with one byte a character, the text goes through it and back.
#pragma once

#include <string>
#include <string_view>

#include "text/charset.h"
#include "text/view.h"

namespace keyline::library {

bool usesSingleByteCharset();
// Valid until the next call.
text::Charset charsetOfLocale();

std::string fromLocale(std::string_view text);
std::string toLocale(std::string_view utf8);
// The view's text is then in `storage`.
void convertFromLocale(text::View& view, std::string& storage);
void convertFromLocale(text::StyledLine& line);

}  // namespace keyline::library
