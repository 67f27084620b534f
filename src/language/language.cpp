#include "language/language.h"

#include <algorithm>

#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::language {

bool Construct::isCalled(std::string_view name) const {
  return (name == opener && !isInner) || std::ranges::contains(labels, name);
}

std::bitset<256> Language::lettersAndDigits() {
  std::bitset<256> bytes;
  for (char32_t byte = 0; byte < bytes.size(); ++byte) {
    bytes[byte] =
        byte >= 0x80 || byte == '_' || (byte >= '0' && byte <= '9') || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
  }
  return bytes;
}

Language Language::ofBrackets(std::string_view quotes) {
  Language language;
  language.escape = '\\';
  for (const std::string_view pair : {"()", "[]", "{}"}) {
    language.constructs.push_back({Construct::Kind::Bracket, {pair[0]}, {pair[1]}});
  }
  // Few characters end a word, so that with-open-file and .mode are words.
  for (char byte = '!'; byte <= '~'; ++byte) language.wordBytes[byte] = !std::string_view(",;()[]{}\\").contains(byte);
  language.useQuotes(quotes);
  return language;
}

void Language::useQuotes(std::string_view quotes) {
  for (Language& dialect : dialects) dialect.useQuotes(quotes);
  // Roles hold indexes into the constructs, so none is taken out.
  for (Construct& construct : constructs) {
    if (construct.kind == Construct::Kind::String) construct = {Construct::Kind::String, "", ""};
  }
  for (const char quote : quotes) {
    if (!text::isPrintableAscii(quote)) continue;
    wordBytes[quote] = false;
    constructs.push_back({.kind = Construct::Kind::String, .opener = {quote}, .closer = {quote}, .escape = '\\'});
  }
}

const Roles* Language::rolesOf(std::string_view token) const {
  const bool hasCapitals =
      ignoresCase && std::ranges::any_of(token, [](char byte) { return byte >= 'A' && byte <= 'Z'; });
  const auto found = hasCapitals ? roles.find(text::toLower(token)) : roles.find(token);
  return found == roles.end() ? nullptr : &found->second;
}

std::string Language::keywords() const {
  std::string words;
  for (const auto& [token, meaning] : roles) {
    if (meaning.isKeyword && token.size() > 1) words.append(token).push_back(' ');
  }
  return words;
}

}  // namespace keyline::language
