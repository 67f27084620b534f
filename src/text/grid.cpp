#include "text/grid.h"

#include <algorithm>

namespace keyline::text {
namespace {

// Terminals keep only a few marks on a character.
constexpr std::size_t kCellLimit = 32;

// Blanks a wide character that lies across the left edge of the column.
void splitAt(std::vector<Cell>& cells, Count column) {
  if (column < std::ssize(cells) && cells[column].isRightHalf()) cells[column - 1] = cells[column] = Cell{};
}

}  // namespace

void Row::put(Columns column, Cell cell, Columns cellWidth) {
  const Count from = column.count();
  const Count to = from + cellWidth.count();
  splitAt(cells, from);
  splitAt(cells, to);
  if (std::ssize(cells) < to) cells.resize(to);
  for (Count half = from + 1; half < to; ++half) cells[half] = {"", cell.style};
  cells[from] = std::move(cell);
}

void Row::combine(Columns column, std::string_view mark) {
  if (column == 0_columns || column > width()) return;
  Count base = column.count() - 1;
  if (cells[base].isRightHalf()) --base;
  if (cells[base].text.size() < kCellLimit) cells[base].text += mark;
}

void Row::wrapAt(Columns margin) {
  skipsLastCell = width() < margin;
  cells.resize(margin.count());
  wraps = true;
}

void Row::erase(Columns from, Columns to) {
  if (from >= std::min(to, width())) return;
  splitAt(cells, from.count());
  splitAt(cells, to.count());
  if (to >= width()) {
    cells.resize(from.count());
    wraps = false;
  } else {
    std::fill(cells.begin() + from.count(), cells.begin() + to.count(), Cell{});
  }
}

Grid reflow(const Grid& grid, Columns width) {
  Grid result{.pen = grid.pen};
  const auto end = [&] { return Position{std::ssize(result.rows) - 1, result.rows.back().width()}; };
  for (Count index = 0; index < std::ssize(grid.rows); ++index) {
    const Row& row = grid.rows[index];
    const bool skipped = row.wraps && row.skipsLastCell && row.cells.back() == Cell{};
    for (Columns column; column < row.width() - Columns(skipped ? 1 : 0); column += 1_columns) {
      const Columns next = column + 1_columns;
      const bool wide = next < row.width() && row.at(next).isRightHalf();
      if (end().column + (wide ? 2_columns : 1_columns) > width) {
        result.rows.back().wrapAt(width);
        result.rows.emplace_back();
      }
      if (grid.cursor == Position{index, column}) result.cursor = end();
      result.rows.back().cells.push_back(row.at(column));
    }
    if (grid.cursor.row == index && grid.cursor.column >= row.width()) {
      result.cursor = {end().row, std::min(end().column + grid.cursor.column - row.width(), width)};
      if (end().column < width) result.cursor.column = std::min(result.cursor.column, width - 1_columns);
    }
    if (!row.wraps && index + 1 < std::ssize(grid.rows)) result.rows.emplace_back();
  }
  return result;
}

}  // namespace keyline::text
