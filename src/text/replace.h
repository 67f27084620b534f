#pragma once

#include <string>
#include <string_view>

namespace keyline::text {

// `old` must not be empty.
inline std::string replaceAll(std::string_view text, std::string_view old, std::string_view replacement) {
  std::string result;
  for (std::size_t at = text.find(old); at != std::string_view::npos; at = text.find(old)) {
    result.append(text.substr(0, at)).append(replacement);
    text.remove_prefix(at + old.size());
  }
  return result.append(text);
}

}  // namespace keyline::text
