#include "display/typesetter.h"

#include <algorithm>
#include <limits>

#include "display/painter.h"
#include "text/attributes.h"
#include "text/escapes.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::display {
namespace {

constexpr Count kTabWidth = 8;

// The style that holds from a position of the text up to `end`.
struct StyleRun {
  text::Style style;
  Bytes end;
};

StyleRun styleRunAt(Bytes position, const std::vector<text::Span>& spans, const text::Style& base) {
  StyleRun run{base, Bytes(std::numeric_limits<Count>::max())};
  for (const text::Span& span : spans) {
    if (span.from > position) {
      run.end = std::min(run.end, span.from);
    } else if (span.to > position && !span.style.empty()) {
      run.end = std::min(run.end, span.to);
      run.style.attributes = text::applyAttributes(run.style.attributes, span.style);
    }
  }
  return run;
}

}  // namespace

Typesetter::Typesetter(Rules rules, RowRange wanted) : rules_(rules), wanted_(wanted) {}

void Typesetter::startFrom(const text::Grid& grid) {
  const Count end = std::min(std::ssize(grid.rows), wanted_.first + wanted_.count);
  for (Count index = wanted_.first; index < end; ++index) rows_.push_back(grid.rows[index]);
  position_ = grid.cursor;
  rowStarts_.resize(rowCount());
}

void Typesetter::addCells(const text::Row& row, Columns end) {
  for (Columns column; column < end; column += 1_columns) {
    const Columns next = column + 1_columns;
    if (column >= row.width()) {
      addCell(" ", 1_columns, {});
    } else if (const text::Cell& cell = row.at(column); !cell.isRightHalf()) {
      addCell(cell.text, next < row.width() && row.at(next).isRightHalf() ? 2_columns : 1_columns, cell.style);
    }
  }
}

std::optional<text::Position> Typesetter::addText(std::string_view text, Bytes from, Bytes to,
                                                  const std::vector<text::Span>& spans, std::optional<Bytes> cursor) {
  std::optional<text::Position> cursorCell;
  StyleRun run{pen_, from};
  while (from < to) {
    // The row before the wanted ones counts too: its last character may wrap.
    const bool mayShow = position_.row + 1 >= wanted_.first && position_.row < wanted_.first + wanted_.count;
    if (from >= run.end && mayShow && rules_.styled) run = styleRunAt(from, spans, pen_);
    const auto [code, size] = text::characterAt(text, from);
    if (cursor) offset_ = from;
    const text::Position cell = addCharacter(slice(text, from, from + size), code, run.style);
    if (cursor && from <= *cursor && *cursor < from + size) cursorCell = cell;
    from += size;
    if (cursor && code == '\n' && rules_.breaksLines) rowStarts_.back() = from;
  }
  if (cursor) offset_ = from;
  return cursorCell;
}

void Typesetter::addText(std::string_view text, const std::vector<text::Span>& spans) {
  addText(text, 0_bytes, sizeOf(text), spans);
}

text::Position Typesetter::addCharacter(std::string_view bytes, char32_t code, const text::Style& style) {
  if (code == '\n' && rules_.breaksLines) {
    const text::Position end = placeCursor();
    startRow();
    addMargin();
    takesMarks_ = false;
    return end;
  }
  if (code == '\t') {
    const text::Position start = addCell(" ", 1_columns, style);
    while (position_.column.count() % kTabWidth != 0 && position_.column < rules_.width) addCell(" ", 1_columns, style);
    return start;
  }
  if (text::isControl(code) || text::isInvalidByte(code) || (rules_.asciiOnly && code >= 0x80)) {
    const std::string shown = text::printable(bytes, rules_.asciiOnly);
    const text::Position start = addCell(shown.substr(0, 1), 1_columns, style);
    for (const char& byte : slice(shown, 1_bytes)) addCell({&byte, 1}, 1_columns, style);
    return start;
  }
  if (const Columns width = text::widthOf(code); width > 0_columns) return addCell(bytes, width, style);
  if (!takesMarks_) addCell(" ", 1_columns, style);
  if (text::Row* row = wantedRow()) row->combine(position_.column, bytes);
  return {position_.row, position_.column - 1_columns};
}

text::Position Typesetter::addCell(std::string_view text, Columns width, const text::Style& style) {
  makeRoom(width);
  const text::Position start = position_;
  if (text::Row* row = wantedRow()) row->put(start.column, {std::string(text), style}, width);
  position_.column += width;
  takesMarks_ = true;
  return start;
}

text::Position Typesetter::placeCursor() {
  makeRoom(1_columns);
  return position_;
}

void Typesetter::makeRoom(Columns width) {
  if (position_.column + width <= rules_.width) return;
  if (text::Row* row = wantedRow()) {
    row->cells.resize(rules_.width.count());
    row->wraps = true;
  }
  startRow();
  // A terminal wraps only when given something for the next row.
  if (text::Row* row = wantedRow(); row && row->cells.empty()) row->cells.emplace_back();
}

void Typesetter::startRow() {
  position_ = {position_.row + 1, 0_columns};
  rowStarts_.push_back(offset_);
}

void Typesetter::setMargin(Columns width, std::string_view style, std::string_view mark) {
  margin_ = width;
  marginMark_ = mark;
  if (!style.empty()) marginStyle_.attributes = text::applyAttributes({}, style);
}

void Typesetter::addMargin() {
  const std::string_view mark = marginMark_.empty() ? "..." : marginMark_;
  // A blank parts the mark from the text, where there is room for both.
  const Columns markEnd = std::max(margin_ - 1_columns, 1_columns);
  if (wantedRow() == nullptr) position_.column = margin_;
  while (position_.column < margin_) {
    const Count fromEnd = (markEnd - position_.column).count();
    const bool isMark = fromEnd > 0 && fromEnd <= std::ssize(mark);
    addCell(isMark ? mark.substr(mark.size() - fromEnd, 1) : " ", 1_columns, isMark ? marginStyle_ : text::Style{});
  }
}

text::Row* Typesetter::wantedRow() {
  const Count index = position_.row - wanted_.first;
  if (index < 0 || index >= wanted_.count) return nullptr;
  if (index >= std::ssize(rows_)) rows_.resize(index + 1);
  return &rows_[index];
}

std::vector<text::Row> Typesetter::takeRows() {
  rows_.resize(std::max(std::ssize(rows_), std::min(wanted_.count, rowCount() - wanted_.first)));
  rows_.back().wraps = false;
  return std::move(rows_);
}

std::string styledBytes(const text::StyledLine& line) {
  std::string bytes;
  text::Style pen;
  for (Bytes position; position < sizeOf(line.text);) {
    const StyleRun run = styleRunAt(position, line.spans, {});
    const Bytes end = std::min(run.end, sizeOf(line.text));
    changeStyle(pen, run.style, bytes);
    pen = run.style;
    bytes += text::printable(slice(line.text, position, end));
    position = end;
  }
  changeStyle(pen, {}, bytes);
  return bytes;
}

}  // namespace keyline::display
