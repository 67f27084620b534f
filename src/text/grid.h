// A picture of some rows of the terminal: what the prompt tracker finds and what the display draws.
#pragma once

#include <string>
#include <vector>

#include "text/units.h"

namespace keyline::text {

struct ScreenSize {
  Columns columns{80};
  Count rows = 24;

  bool operator==(const ScreenSize&) const = default;
};

struct Style {
  std::string attributes;  // SGR parameters; none for the default.
  std::string link;        // The parameters and address of an OSC 8 hyperlink.

  bool operator==(const Style&) const = default;
};

// One column. A wide character is followed by a cell with no text.
struct Cell {
  std::string text = " ";
  Style style;

  bool isRightHalf() const { return text.empty(); }
  bool operator==(const Cell&) const = default;
};

struct Row {
  std::vector<Cell> cells;
  // The terminal wrapped from this row into the next, so this row is full and the next not empty.
  bool wraps = false;
  // The last cell was never written: the terminal skipped it, as a wide character did not fit.
  bool skipsLastCell = false;

  Columns width() const { return Columns(cells.size()); }
  const Cell& at(Columns column) const { return cells[column.count()]; }
  // Overwrites what is there, and with it the other half of any wide character that it hits.
  void put(Columns column, Cell cell, Columns cellWidth);
  // Adds a character of no width to the one that ends at `column`, if there is one.
  void combine(Columns column, std::string_view mark);
  void wrapAt(Columns margin);
  void erase(Columns from, Columns to);
  bool operator==(const Row&) const = default;
};

struct Position {
  Count row = 0;
  // Equal to the terminal's width after writing in the last column: the next character will wrap.
  Columns column;

  bool operator==(const Position&) const = default;
};

struct Grid {
  std::vector<Row> rows{1};
  Position cursor;
  Style pen;  // The style of whatever is written next.

  bool isBlank() const { return rows.size() == 1 && rows.front().cells.empty() && cursor == Position{}; }
  bool operator==(const Grid&) const = default;
};

// The same lines wrapped at another width, as a terminal that reflows would show them.
Grid reflow(const Grid& grid, Columns width);

}  // namespace keyline::text
