// Grids in the terms of the emulated screen, so that the two can be compared.
#pragma once

#include "support/screen.h"
#include "text/ascii.h"
#include "text/grid.h"

namespace keyline::support {

inline Lines linesOf(const text::Grid& grid) {
  Lines lines;
  for (const text::Row& row : grid.rows) {
    std::string line;
    for (const text::Cell& cell : row.cells) line += cell.text;
    lines.emplace_back(text::trimRight(line, " "));
  }
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

inline text::ScreenSize screenSize(Size size) { return {Columns(size.columns), size.rows}; }

}  // namespace keyline::support
