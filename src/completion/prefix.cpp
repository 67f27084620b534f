#include "completion/prefix.h"

#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::completion {

Prefix::Prefix(std::string_view typed, bool ignoreCase, bool mapCase)
    : typed_(typed), ignoreCase_(ignoreCase), mapCase_(mapCase) {
  if (typed.empty()) return;
  const char32_t first = text::foldCase(text::characterAt(typed).code);
  first_ = text::toUtf8(first)[0];
  otherFirst_ = first == '-' ? '_' : first == '_' ? '-' : text::toUtf8(text::toUpper(first))[0];
}

std::optional<Bytes> Prefix::matchedSize(std::string_view word) const {
  if (!ignoreCase_) return word.starts_with(typed_) ? std::optional(sizeOf(typed_)) : std::nullopt;
  const auto fold = [&](char32_t code) { return mapCase_ && code == '-' ? U'_' : text::foldCase(code); };
  Bytes inWord;
  for (Bytes inTyped; inTyped < sizeOf(typed_);) {
    if (inWord == sizeOf(word)) return std::nullopt;
    const text::Character wanted = text::characterAt(typed_, inTyped);
    const text::Character seen = text::characterAt(word, inWord);
    if (fold(wanted.code) != fold(seen.code)) return std::nullopt;
    inTyped += wanted.size;
    inWord += seen.size;
  }
  return inWord;
}

}  // namespace keyline::completion
