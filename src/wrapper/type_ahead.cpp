#include "wrapper/type_ahead.h"

#include <algorithm>
#include <utility>

#include "editor/paste_reader.h"
#include "text/ascii.h"

namespace keyline::wrapper {

std::string TypeAhead::pass(std::string_view keys) {
  const std::string all = std::exchange(startOfMarker_, {}).append(keys);
  std::string passed;
  for (std::string_view rest = all; !rest.empty();) {
    const std::string_view marker = isInPaste_ ? editor::kPasteEnd : editor::kPasteStart;
    if (rest.starts_with(marker)) {
      isInPaste_ = !isInPaste_;
      rest.remove_prefix(marker.size());
    } else if (isInPaste_ && marker.starts_with(rest)) {
      startOfMarker_ = std::exchange(rest, {});
    } else {
      passed += rest.front();
      rest.remove_prefix(1);
    }
  }
  if (!passed.empty()) isInLine_ = !std::string_view("\r\n\004").contains(passed.back());
  return passed;
}

void TypeAhead::noteText(std::string_view keys) {
  if (std::ranges::any_of(keys, text::isAsciiControl)) line_.reset();
  if (line_) *line_ += keys;
}

std::optional<std::string> TypeAhead::takeLine() { return std::exchange(line_, ""); }

}  // namespace keyline::wrapper
