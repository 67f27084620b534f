#include "console/prompt_line.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"
#include "text/attributes.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::console {
namespace {

constexpr Count kTabWidth = 8;
constexpr std::string_view kReplacementCharacter = "\uFFFD";
// What '`' to '~' stand for in the DEC line-drawing set.
constexpr std::u32string_view kLineDrawing = U"◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

// Zero if it is left out.
Count parameterAt(std::string_view parameters, int index) {
  for (; index > 0; --index) {
    if (!parameters.contains(';')) return 0;
    parameters.remove_prefix(parameters.find(';') + 1);
  }
  return std::clamp<Count>(text::parseInteger(parameters.substr(0, parameters.find(';'))).value_or(0), 0, 65535);
}

// From "ESC ] 8 ; parameters ; address ST". An empty address ends the link.
std::string linkIn(std::string_view sequence) {
  const std::string_view link = sequence.substr(4, sequence.find_first_of("\a\x1b", 1) - 4);
  return link.contains(';') && link.find(';') + 1 < link.size() ? std::string(link) : "";
}

}  // namespace

PromptLine::PromptLine(text::ScreenSize size, text::Style pen) : size_(size), grid_{.pen = std::move(pen)} {}

PromptLine PromptLine::indented(Columns indent) const {
  PromptLine line(size_);
  line.indent_ = line.grid_.cursor.column = indent;
  line.row().cells.resize(indent.count());
  line.append(bytes_);
  return line;
}

void PromptLine::append(std::string_view bytes) {
  if (sizeOf(bytes_) + sizeOf(bytes) <= kLimit) {
    bytes_ += bytes;
    return;
  }
  grid();
  interpret(bytes);
  bytes_ += bytes;
  // Half the limit, so that the next trim is far off.
  bytes_.erase(0, bytes_.size() - kLimit.count() / 2);
  interpreted_ = sizeOf(bytes_);
}

bool PromptLine::midCharacter() const {
  if (interpreted_ == sizeOf(bytes_)) return !partialCharacter_.empty();
  for (Bytes size = 1_bytes; size <= std::min(3_bytes, sizeOf(bytes_)); size += 1_bytes) {
    if (text::isIncompleteCharacter(slice(bytes_, sizeOf(bytes_) - size))) return true;
  }
  return false;
}

void PromptLine::abandonSequence() {
  grid();
  scanner_ = {};
  printPartial();
}

void PromptLine::unrecord(Bytes size) {
  grid();
  interpreted_ -= std::min(size, interpreted_);
  bytes_.resize(interpreted_.count());
}

void PromptLine::resize(text::ScreenSize size) {
  if (size == size_) return;
  grid_ = text::reflow(grid(), size.columns);
  size_ = size;
  savedRowIsKnown_ = false;
  dropScrolledRows();
}

const text::Grid& PromptLine::grid() {
  interpret(slice(bytes_, interpreted_));
  interpreted_ = sizeOf(bytes_);
  return grid_;
}

std::string PromptLine::text() {
  const text::Position cursor = grid().cursor;
  std::string plain;
  for (Count index = 0; index <= cursor.row; ++index) {
    const text::Row& line = grid_.rows[index];
    for (const text::Cell& cell : line.cells) plain += cell.text;
    if (index < cursor.row && !line.wraps) plain.clear();
  }
  plain.append(std::max(cursor.column - row().width(), 0_columns).count(), ' ');
  return plain.erase(0, std::min<std::size_t>(indent_.count(), plain.find_first_not_of(' ')));
}

void PromptLine::interpret(std::string_view bytes) {
  using Kind = text::EscapeScanner::Kind;
  while (!bytes.empty()) {
    const char byte = bytes.front();
    if (!text::isContinuation(byte)) printPartial();
    if (text::isPrintableAscii(byte) && !scanner_.inSequence()) {
      bytes = printAscii(bytes);
      continue;
    }
    bytes.remove_prefix(1);
    const Kind kind = scanner_.feed(byte);
    if (kind == Kind::Text) {
      partialCharacter_ += byte;
      if (!text::isIncompleteCharacter(partialCharacter_)) printPartial();
    } else if (kind == Kind::Control) {
      control(byte);
    } else {
      if (kind == Kind::Start) sequence_.clear();
      if (sequence_.size() == kSequenceLimit) continue;
      sequence_ += byte;
      if (kind == Kind::End) escape(sequence_);
    }
  }
}

// Returns what follows the run of ASCII.
std::string_view PromptLine::printAscii(std::string_view bytes) {
  const auto end = std::find_if(bytes.begin(), bytes.end(), [](char byte) { return !text::isPrintableAscii(byte); });
  std::string_view run(bytes.begin(), end);
  // Whole rows that would scroll off at once need not be drawn.
  const Count width = size_.columns.count();
  run.remove_prefix(std::max<Count>(std::ssize(run) / width - size_.rows - 2, 0) * width);
  for (const char& byte : run) {
    if (lineDrawing_ && byte >= '`') {
      print(text::toUtf8(kLineDrawing[byte - '`']), 1_columns);
    } else {
      print({&byte, 1}, 1_columns);
    }
  }
  return {end, bytes.end()};
}

void PromptLine::printPartial() {
  if (partialCharacter_.empty()) return;
  const char32_t code = text::characterAt(partialCharacter_).code;
  if (text::isInvalidByte(code)) {
    print(kReplacementCharacter, 1_columns);
  } else if (!text::isControl(code)) {
    print(partialCharacter_, text::widthOf(code));
  }
  partialCharacter_.clear();
}

void PromptLine::print(std::string_view character, Columns width) {
  text::Position& cursor = grid_.cursor;
  if (width == 0_columns) return row().combine(cursor.column, character);
  if (cursor.column + width > size_.columns) {
    if (autoWrap_) {
      row().wrapAt(size_.columns);
      cursor.column = 0_columns;
      moveRows(1);
    } else {
      cursor.column = size_.columns - width;
    }
  }
  row().put(cursor.column, {std::string(character), grid_.pen}, width);
  cursor.column += width;
  if (!autoWrap_) moveToColumn(cursor.column);
}

void PromptLine::control(char byte) {
  if (byte == '\r') moveToColumn(0_columns);
  if (byte == '\b') moveToColumn(column() - 1_columns);
  if (byte == '\v' || byte == '\f') moveRows(1);
  if (byte == '\t' && grid_.cursor.column < size_.columns) {
    moveToColumn(Columns((column().count() / kTabWidth + 1) * kTabWidth));
  }
}

void PromptLine::escape(std::string_view sequence) {
  const std::string_view name = sequence.substr(1);
  if (name.starts_with('[')) {
    controlSequence(text::parametersOf(sequence), sequence.back());
  } else if (name.starts_with("]8;")) {
    grid_.pen.link = linkIn(sequence);
  } else if (name.starts_with('(')) {
    lineDrawing_ = name == "(0";
  } else if (name == "7") {
    controlSequence("", 's');
  } else if (name == "8") {
    controlSequence("", 'u');
  } else if (name == "D" || name == "E" || name == "M") {
    moveRows(name == "M" ? -1 : 1);
    if (name == "E") moveToColumn(0_columns);
  } else if (name == "c") {
    grid_ = {};
    savedRowIsKnown_ = lineDrawing_ = false;
    autoWrap_ = true;
  }
}

void PromptLine::controlSequence(std::string_view parameters, char command) {
  if (parameters == "?7" && (command == 'h' || command == 'l')) autoWrap_ = command == 'h';
  if (parameters.find_first_not_of("0123456789;:") != std::string_view::npos) return;
  const Count count = std::max<Count>(parameterAt(parameters, 0), 1);
  switch (command) {
    case 'm':
      grid_.pen.attributes = text::applyAttributes(grid_.pen.attributes, parameters);
      return;
    case 'A':
      return moveRows(-count);
    case 'B':
      return moveRows(std::min(count, size_.rows));
    case 'C':
      return moveToColumn(column() + Columns(count));
    case 'D':
      return moveToColumn(column() - Columns(count));
    case 'E':
    case 'F':
      moveRows(command == 'E' ? std::min(count, size_.rows) : -count);
      return moveToColumn(0_columns);
    case 'G':
    case '`':
      return moveToColumn(Columns(count - 1));
    case 'H':
    case 'f':
      moveToColumn(Columns(parameterAt(parameters, 1) - 1));
      return forgetRows();
    case 'd':
      return forgetRows();
    case 'J':
      return eraseInDisplay(parameterAt(parameters, 0));
    case 'K':
      return eraseInLine(parameterAt(parameters, 0));
    case 'X':
      return erase(column(), column() + Columns(count));
    case 's':
      savedCursor_ = grid_.cursor;
      savedRows_.clear();
      savedRowIsKnown_ = true;
      return;
    case 'u':
      return restoreCursor();
    default:
      return;
  }
}

void PromptLine::eraseInLine(Count mode) {
  erase(mode == 0 ? column() : 0_columns, mode == 1 ? column() + 1_columns : size_.columns);
}

void PromptLine::erase(Columns from, Columns to) {
  row().erase(from, to);
  if (row().cells.empty() && grid_.cursor.row > 0) grid_.rows[grid_.cursor.row - 1].wraps = false;
}

void PromptLine::eraseInDisplay(Count mode) {
  if (mode > 2) return;
  if (mode != 1) {
    grid_.rows.resize(grid_.cursor.row + 1);
    row().wraps = false;
  }
  if (mode != 0) std::fill_n(grid_.rows.begin(), grid_.cursor.row, text::Row{});
  eraseInLine(mode);
}

void PromptLine::restoreCursor() {
  moveToColumn(savedCursor_.column);
  if (savedRowIsKnown_ && !savedRows_.empty()) grid_.rows = std::exchange(savedRows_, {});
  if (savedRowIsKnown_ && savedCursor_.row < std::ssize(grid_.rows)) {
    grid_.cursor.row = savedCursor_.row;
  } else {
    forgetRows();
  }
}

void PromptLine::moveToColumn(Columns column) {
  grid_.cursor.column = std::clamp(column, 0_columns, size_.columns - 1_columns);
}

void PromptLine::moveRows(Count distance) {
  moveToColumn(grid_.cursor.column);
  grid_.cursor.row += distance;
  if (grid_.cursor.row < 0) return forgetRows();
  if (grid_.cursor.row >= std::ssize(grid_.rows)) grid_.rows.resize(grid_.cursor.row + 1);
  dropScrolledRows();
}

// The cursor has gone to a row that we know nothing about. A saved cursor may yet come back to these rows.
void PromptLine::forgetRows() {
  if (savedRowIsKnown_ && savedRows_.empty()) savedRows_ = std::move(grid_.rows);
  grid_.rows.assign(1, {});
  grid_.cursor.row = 0;
  moveToColumn(grid_.cursor.column);
}

void PromptLine::dropRows(Count rows) {
  const Count scrolled = std::clamp<Count>(rows, 0, grid_.cursor.row);
  grid_.rows.erase(grid_.rows.begin(), grid_.rows.begin() + scrolled);
  grid_.cursor.row -= scrolled;
  if (savedRows_.empty()) savedCursor_.row = std::max<Count>(savedCursor_.row - scrolled, 0);
}

void PromptLine::dropScrolledRows() {
  dropRows(std::ssize(grid_.rows) - size_.rows);
  if (std::ssize(grid_.rows) <= size_.rows) return;
  grid_.rows.resize(size_.rows);
  grid_.rows.back().wraps = false;
}

// While a wrap is pending, the cursor still stands in the last column.
Columns PromptLine::column() const { return std::min(grid_.cursor.column, size_.columns - 1_columns); }

}  // namespace keyline::console
