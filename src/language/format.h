// The file that describes a language: on each row a key, and its values between blanks.
#pragma once

#include <functional>

#include "language/language.h"

namespace keyline::language {

struct Description {
  // Only labels mistakes.
  std::string file;
  std::string text;
};

struct Parsed {
  Language language;
  // "FILE:LINE: cause". Such a row is left out, and the rest holds.
  std::vector<std::string> mistakes;
};

// For the key `include`. Nothing if there is no language of that name.
using FindDescription = std::function<std::optional<Description>(std::string_view name)>;

Parsed parse(const Description& description, const FindDescription& find);

}  // namespace keyline::language
