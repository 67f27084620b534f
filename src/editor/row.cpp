#include "editor/row.h"

#include <algorithm>
#include <cstdlib>

namespace keyline::editor {

Row::Row(const Editor& editor) : line_(editor.line()), extent_(editor.row()) {
  const auto& offered = editor.state<OfferedBlanks>();
  if (offered.start == start() && cursor() >= offered.end() && offered.standIn(line_)) extent_.from = offered.end();
}

Bytes Row::advance(Bytes position, Count graphemes) const {
  for (; graphemes > 0 && position < end(); --graphemes) position = next(position);
  for (; graphemes < 0 && position > start(); ++graphemes) position = previous(position);
  return position;
}

Count Row::graphemesAhead(Count most) const {
  Count found = 0;
  for (Bytes position = cursor(); found < most && position < end(); ++found) position = next(position);
  return found;
}

Bytes Row::clamp(Bytes position) const { return std::clamp(position, start(), end()); }

bool OfferedBlanks::standIn(const Line& line) const {
  return end() <= line.end() && (start == 0_bytes || line.at(start - 1_bytes) == '\n') &&
         line.text(start, end()).find_first_not_of(' ') == std::string_view::npos;
}

Bytes stepFromCursor(const Editor& editor, Count graphemes) {
  const Line& line = editor.line();
  return std::abs(graphemes) == 1 ? line.advance(line.cursor(), graphemes)
                                  : Row(editor).advance(line.cursor(), graphemes);
}

}  // namespace keyline::editor
