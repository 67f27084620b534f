#include "display/painter.h"

#include <algorithm>

namespace keyline::display {
namespace {

using text::Grid;
using text::Position;
using text::Row;

struct Stretch {
  Columns from;
  Columns to;
};

// The cells of `row` that are not on the screen yet.
Stretch changedCells(const Row& old, const Row& row) {
  const Columns common = std::min(old.width(), row.width());
  Stretch changed{0_columns, row.width()};
  while (changed.from < common && old.at(changed.from) == row.at(changed.from)) changed.from += 1_columns;
  while (changed.to > changed.from && changed.to <= common &&
         old.at(changed.to - 1_columns) == row.at(changed.to - 1_columns)) {
    changed.to -= 1_columns;
  }
  return changed;
}

class Painter {
 public:
  Painter(const Grid& from, const Grid& to, const Surface& surface, std::string& bytes)
      : from_(from),
        to_(to),
        width_(surface.size.columns),
        footing_(surface.footing),
        bytes_(bytes),
        cursor_(from.cursor),
        pen_(from.pen) {}

  void paint() {
    for (Count index = 0; index < std::ssize(to_.rows); ++index) paintRow(index);
    for (Count index = std::ssize(to_.rows); index < std::ssize(from_.rows); ++index) {
      if (!from_.rows[index].cells.empty()) eraseFrom({index, 0_columns});
    }
    placeCursor();
    setPen(to_.pen);
  }

 private:
  void paintRow(Count index) {
    static const Row kEmpty;
    const Row* old = index < std::ssize(from_.rows) ? &from_.rows[index] : &kEmpty;
    const Row& row = to_.rows[index];
    // Terminals forget that a row wrapped when the one after it is erased.
    if (index > 0 && old != &kEmpty && from_.rows[index - 1].wraps && !to_.rows[index - 1].wraps) {
      eraseFrom({index, 0_columns});
      old = &kEmpty;
    }
    Stretch changed = changedCells(*old, row);
    const auto include = [&](Columns column) {
      if (changed.from == changed.to) changed = {column, column};
      changed = {std::min(changed.from, column), std::max(changed.to, column + 1_columns)};
    };
    if (mustWrap_) include(0_columns);
    mustWrap_ = row.wraps && !old->wraps;
    if (mustWrap_) include(width_ - 1_columns);
    write(index, changed);
    if (old->width() > row.width()) eraseFrom({index, row.width()});
  }

  void write(Count index, Stretch stretch) {
    if (stretch.from == stretch.to) return;
    const Row& row = to_.rows[index];
    if (row.at(stretch.from).isRightHalf()) stretch.from -= 1_columns;
    if (stretch.to < row.width() && row.at(stretch.to).isRightHalf()) stretch.to += 1_columns;
    const bool wrapsHere =
        stretch.from == 0_columns && cursor_ == Position{index - 1, width_} && to_.rows[index - 1].wraps;
    if (!wrapsHere) moveTo({index, stretch.from});
    cursor_ = {index, stretch.from};
    writeUpTo(stretch.to);
  }

  void eraseFrom(Position position) {
    setPen({});  // Erasing paints in the current background colour.
    moveTo(position);
    setPen({});  // The move may have written cells.
    bytes_ += "\x1b[K";
  }

  void placeCursor() {
    if (cursor_ == to_.cursor) return;
    if (to_.cursor.column < width_) return moveTo(to_.cursor);
    // The only way to a pending wrap is to write the last cell.
    const Columns last = width_ - 1_columns;
    if (to_.rows[to_.cursor.row].width() == width_) return write(to_.cursor.row, {last, width_});
    moveTo({to_.cursor.row, last});
    setPen({});
    bytes_ += ' ';
  }

  // After another thread's output the cells in between may be blank, and skipping them would leave a gap.
  bool writesItsWayTo(Position target) const {
    if (footing_ == Footing::Sure || target.row != cursor_.row || target.row >= std::ssize(to_.rows)) return false;
    const Row& row = to_.rows[target.row];
    const auto isBoundary = [&](Columns column) { return column == row.width() || !row.at(column).isRightHalf(); };
    return cursor_.column < target.column && target.column <= row.width() && isBoundary(cursor_.column) &&
           isBoundary(target.column);
  }

  void writeUpTo(Columns end) {
    for (const Row& row = to_.rows[cursor_.row]; cursor_.column < end; cursor_.column += 1_columns) {
      setPen(row.at(cursor_.column).style);
      bytes_ += row.at(cursor_.column).text;
    }
  }

  void moveTo(Position target) {
    if (writesItsWayTo(target)) return writeUpTo(target.column);
    // Terminals disagree on where a move starts while a wrap is pending. A line feed may or may not return the
    // carriage, but only it scrolls.
    if (cursor_.column == width_ || target.row > cursor_.row) {
      bytes_ += '\r';
      cursor_.column = 0_columns;
    }
    if (target.row > cursor_.row) {
      setPen({});
      bytes_.append(target.row - cursor_.row, '\n');
    } else {
      appendMove(cursor_.row - target.row, 'A', bytes_);
    }
    const Count right = (target.column - cursor_.column).count();
    if (right == -1) {
      bytes_ += '\b';
    } else {
      appendMove(std::abs(right), right > 0 ? 'C' : 'D', bytes_);
    }
    cursor_ = target;
  }

  void setPen(const text::Style& style) {
    if (style == pen_) return;
    changeStyle(pen_, style, bytes_);
    pen_ = style;
  }

  const Grid& from_;
  const Grid& to_;
  Columns width_;
  Footing footing_;
  std::string& bytes_;
  Position cursor_;
  text::Style pen_;
  // The row just painted ends in a wrap that the terminal has yet to make.
  bool mustWrap_ = false;
};

// Within the cursor's row, by backspaces and by writing over what is there.
void paintDumb(const Grid& from, const Grid& to, Columns width, std::string& bytes) {
  const Row& old = from.rows[from.cursor.row];
  Row row = to.rows[to.cursor.row];
  row.cells.resize(std::max({old.width(), row.width(), from.cursor.column, to.cursor.column}).count());
  Columns column = from.cursor.column;
  const auto moveTo = [&](Columns target) {
    if (target < column && column == width) {
      bytes += '\r';
      column = 0_columns;
    }
    for (; column > target; column -= 1_columns) bytes += '\b';
    for (; column < target; column += 1_columns) bytes += row.at(column).text;
  };
  if (auto [first, end] = changedCells(old, row); first < end) {
    if (end < row.width() && row.at(end).isRightHalf()) end += 1_columns;
    moveTo(first);
    moveTo(end);
  }
  moveTo(to.cursor.column);
}

Grid withoutAside(Grid grid, Position from) {
  grid.rows.resize(from.row + 1);
  Row& last = grid.rows.back();
  last.cells.resize(std::min(last.width(), from.column).count());
  last.wraps = false;
  if (last.cells.empty() && from.row > 0 && grid.rows[from.row - 1].wraps) last.cells.emplace_back();
  return grid;
}

// Both grids have the same cursor, and the terminal takes it back there from wherever it really is.
void paintAside(const Grid& from, const Grid& to, const Surface& surface, std::string& bytes) {
  // The screen must not scroll while the cursor is saved. Unlike a line feed, an index keeps the column.
  const Count rowsBelow = std::max(std::ssize(from.rows), std::ssize(to.rows)) - 1 - to.cursor.row;
  for (Count row = 0; row < rowsBelow; ++row) bytes += "\033D";
  appendMove(rowsBelow, 'A', bytes);
  const bool mayWrap = surface.footing != Footing::ColumnUnknown;
  bytes += mayWrap ? "\0337" : "\0337\033[?7l";
  Painter(from, to, {.size = surface.size}, bytes).paint();
  bytes += mayWrap ? "\0338" : "\033[?7h\0338";
}

}  // namespace

void paint(const Frame& from, const Frame& to, const Surface& surface, std::string& bytes) {
  if (surface.dumb) return paintDumb(from.grid, to.grid, surface.size.columns, bytes);
  if (to.controls != from.controls) bytes += to.controls;
  if (!from.asideFrom && !to.asideFrom) return Painter(from.grid, to.grid, surface, bytes).paint();
  if (from.grid == to.grid) return;
  const Grid oldText = from.asideFrom ? withoutAside(from.grid, *from.asideFrom) : from.grid;
  const Grid newText = to.asideFrom ? withoutAside(to.grid, *to.asideFrom) : to.grid;
  if (from.asideFrom) paintAside(from.grid, oldText, surface, bytes);
  Painter(oldText, newText, surface, bytes).paint();
  if (to.asideFrom) paintAside(newText, to.grid, surface, bytes);
}

void changeStyle(const text::Style& from, const text::Style& to, std::string& bytes) {
  if (to.attributes != from.attributes) {
    bytes.append("\x1b[0").append(to.attributes.empty() ? "" : ";").append(to.attributes).append("m");
  }
  if (to.link != from.link) bytes.append("\x1b]8;").append(to.link.empty() ? ";" : to.link).append("\x1b\\");
}

void appendMove(Count count, char command, std::string& bytes) {
  if (count > 0) bytes.append("\x1b[").append(std::to_string(count)).push_back(command);
}

}  // namespace keyline::display
