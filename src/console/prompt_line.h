// One line of a program's output, and how it looks on the screen.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/escapes.h"
#include "text/grid.h"

namespace keyline::console {

// Bytes are interpreted only when someone asks for the picture, or when they pass the limit.
class PromptLine {
 public:
  static constexpr Bytes kLimit{64 * 1024};
  // Of a longer sequence (an image, the clipboard) only the start is looked at.
  static constexpr std::size_t kSequenceLimit = 4096;

  explicit PromptLine(text::ScreenSize size, text::Style pen = {});

  // The same line, had it begun in this column, after text that is not known.
  PromptLine indented(Columns indent) const;
  Columns indent() const { return indent_; }

  void append(std::string_view bytes);
  bool midCharacter() const;
  // Forgets the start of a sequence or character that will not be finished.
  void abandonSequence();
  // Takes the last bytes out of bytes(), keeping their effect.
  void unrecord(Bytes size);
  // The first rows have scrolled off the screen.
  void dropRows(Count rows);
  void resize(text::ScreenSize size);

  // No more rows than the screen has.
  const text::Grid& grid();
  std::string text();
  // All of them, or of a line beyond the limit the last ones.
  std::string_view bytes() const { return bytes_; }

 private:
  void interpret(std::string_view bytes);
  std::string_view printAscii(std::string_view bytes);
  void printPartial();
  void print(std::string_view character, Columns width);
  void control(char byte);
  void escape(std::string_view sequence);
  void controlSequence(std::string_view parameters, char command);
  void eraseInLine(Count mode);
  void erase(Columns from, Columns to);
  void eraseInDisplay(Count mode);
  void restoreCursor();
  void moveToColumn(Columns column);
  void moveRows(Count distance);
  void forgetRows();
  void dropScrolledRows();
  Columns column() const;
  text::Row& row() { return grid_.rows[grid_.cursor.row]; }

  text::ScreenSize size_;
  std::string bytes_;
  Bytes interpreted_;
  Columns indent_;
  text::Grid grid_;
  text::EscapeScanner scanner_;
  std::string sequence_;
  std::string partialCharacter_;
  text::Position savedCursor_;
  // The rows around the saved cursor, while the cursor is elsewhere: in a status line, say.
  std::vector<text::Row> savedRows_;
  bool savedRowIsKnown_ = false;
  bool autoWrap_ = true;
  bool lineDrawing_ = false;
};

}  // namespace keyline::console
