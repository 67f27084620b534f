// Sets text into rows, wrapping as the terminal will.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/grid.h"
#include "text/view.h"

namespace keyline::display {

// The rows that are wanted as cells. The others are only measured, which costs next to nothing.
struct RowRange {
  Count first = 0;
  Count count = 0;
};

class Typesetter {
 public:
  struct Rules {
    Columns width;
    bool asciiOnly = false;
    bool breaksLines = true;  // Otherwise a line feed is drawn as ^J.
    bool styled = true;
  };

  Typesetter(Rules rules, RowRange wanted);

  // Takes over rows that are on the screen already, and goes on at their cursor.
  void startFrom(const text::Grid& grid);
  void addCells(const text::Row& row, Columns end);
  // Adds the characters from `from` up to `to`. Returns the cell of the one at `cursor`, if it is among them.
  std::optional<text::Position> addText(std::string_view text, Bytes from, Bytes to,
                                        const std::vector<text::Span>& spans, std::optional<Bytes> cursor = {});
  void addText(std::string_view text, const std::vector<text::Span>& spans = {});
  // Where a cursor after all that was added stands. After a full row, that is a new row.
  text::Position placeCursor();

  void setPen(text::Style pen) { pen_ = std::move(pen); }
  // From now on, what follows a line feed starts in this column, after the mark or else a few dots.
  void setMargin(Columns width, std::string_view style, std::string_view mark);
  Count rowCount() const { return position_.row + 1; }
  // For each row, how far the text had got when it began.
  const std::vector<Bytes>& rowStarts() const { return rowStarts_; }
  std::vector<text::Row> takeRows();

 private:
  text::Position addCharacter(std::string_view bytes, char32_t code, const text::Style& style);
  text::Position addCell(std::string_view text, Columns width, const text::Style& style);
  void makeRoom(Columns width);
  void startRow();
  void addMargin();
  text::Row* wantedRow();

  Rules rules_;
  RowRange wanted_;
  std::vector<text::Row> rows_;
  std::vector<Bytes> rowStarts_{0_bytes};
  text::Position position_;
  text::Style pen_;
  Columns margin_;
  text::Style marginStyle_;
  std::string_view marginMark_;
  Bytes offset_;
  // Whether the last cell is a character that a mark may be drawn on.
  bool takesMarks_ = false;
};

// A line for printing, with its styles as escape sequences and its control characters as ^X.
std::string styledBytes(const text::StyledLine& line);

}  // namespace keyline::display
