#include "editor/settings.h"

#include <string_view>

namespace keyline::editor {

std::string Settings::activeRegionStyle() const {
  constexpr std::string_view kIntroducer = "\033[";
  const std::string_view color = activeRegionStartColor;
  std::string style;
  for (std::size_t at = color.find(kIntroducer); at != std::string_view::npos; at = color.find(kIntroducer, at)) {
    at += kIntroducer.size();
    const std::size_t end = color.find_first_not_of("0123456789;:", at);
    if (end == std::string_view::npos || color[end] != 'm') continue;
    if (!style.empty()) style += ';';
    style += color.substr(at, end - at);
  }
  return style;
}

}  // namespace keyline::editor
