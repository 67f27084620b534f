#pragma once

#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

struct VTerm;

namespace keyline::support {

using Lines = std::vector<std::string>;

struct Size {
  int columns = 80;
  int rows = 24;
};

// Rows count from the first one that ever was on the screen, as in Screen::lines().
struct Position {
  int row = 0;
  int column = 0;
  bool operator==(const Position&) const = default;
};
std::ostream& operator<<(std::ostream& out, Position position);

// libvterm does not know faint text.
struct Style {
  bool bold = false;
  bool underline = false;
  bool reverse = false;
  std::optional<int> colour;  // the index in the palette; none for the default colour
  bool operator==(const Style&) const = default;
};

// What a person would see, by libvterm. It does not reflow when resized.
class Screen {
 public:
  explicit Screen(Size size = {});
  Screen(const Screen&) = delete;
  Screen& operator=(const Screen&) = delete;

  // Takes the bytes as a terminal does: a line feed does not return the carriage.
  void write(std::string_view bytes);
  // The terminal's answers to the queries written so far.
  std::string takeReplies();
  void resize(Size size);

  Size size() const;
  // The rows that scrolled off and then the screen's, without blanks at their ends and empty rows at the end.
  Lines lines() const;
  // lines(), joined by line feeds.
  std::string text() const;
  const Lines& scrolledOff() const { return scrolledOff_; }
  Position cursor() const;
  Style styleAt(Position position) const;

 private:
  int topRow() const { return static_cast<int>(scrolledOff_.size()); }

  Lines scrolledOff_;
  std::unique_ptr<VTerm, void (*)(VTerm*)> terminal_;
};

}  // namespace keyline::support
