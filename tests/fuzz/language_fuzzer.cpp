// Up to a form feed, the description of a language; after it, a text in that language and in a bundled one.
#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "language/indentation.h"
#include "language/reader.h"
#include "support/languages.h"

namespace keyline::language {
namespace {

void readText(const Language& language, std::string_view text) {
  Reader reader(language);
  reader.follow(text.substr(0, text.size() / 2));
  reader.isComplete();
  reader.follow(text, Bytes(text.size() / 2));
  Bytes end;
  for (const Token& token : reader.tokens(0_bytes, sizeOf(text))) {
    if (token.from < end || token.to < token.from || token.to > sizeOf(text)) std::abort();
    end = token.to;
  }
  if (indentationOf(reader, Bytes(text.rfind('\n') + 1)).value_or(0_columns) < 0_columns) std::abort();
  if (const auto string = reader.stringAt(sizeOf(text)); string && string->from > sizeOf(text)) std::abort();
  Reader fresh(language);
  fresh.follow(text);
  if (fresh.isComplete() != reader.isComplete()) std::abort();
}

void readBoth(const std::string& bytes) {
  static const std::vector<Language> bundled = [] {
    std::vector<Language> all;
    std::ranges::transform(support::kBundledLanguages, std::back_inserter(all), support::bundledLanguage);
    return all;
  }();
  const std::string text = bytes.substr(bytes.find('\f') + 1);
  const Parsed parsed = parse({"file", bytes.substr(0, bytes.find('\f'))},
                              [](std::string_view) { return Description{"other", "bracket ( )"}; });
  for (const std::string& mistake : parsed.mistakes) {
    if (mistake.find_first_of("\n\033") != std::string::npos) std::abort();
  }
  readText(parsed.language, text);
  readText(bundled[bytes.size() % bundled.size()], text);
}

}  // namespace
}  // namespace keyline::language

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  keyline::language::readBoth(std::string(data, data + size));
  return 0;
}
