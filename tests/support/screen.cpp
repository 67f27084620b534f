#include "support/screen.h"

#include <vterm.h>

#include <array>
#include <span>

namespace keyline::support {
namespace {

constexpr uint32_t kLastCodePoint = 0x10FFFF;

void appendUtf8(std::string& text, uint32_t code) {
  constexpr std::array<uint32_t, 4> kLead = {0x00, 0xC0, 0xE0, 0xF0};
  const int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  text += std::char_traits<char>::to_char_type(kLead.at(following) | code >> 6 * following);
  for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
    text += std::char_traits<char>::to_char_type(0x80 | (code >> shift & 0x3F));
  }
}

std::string textOf(std::span<const VTermScreenCell> cells) {
  std::string text;
  for (const VTermScreenCell& cell : cells) {
    if (cell.chars[0] == 0) text += ' ';
    for (const uint32_t code : cell.chars) {
      if (code == 0 || code > kLastCodePoint) break;  // the end, or the right half of a wide character
      appendUtf8(text, code);
    }
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

constexpr VTermScreenCallbacks kCallbacks = {.sb_pushline = [](int count, const VTermScreenCell* cells, auto* rows) {
  static_cast<Lines*>(rows)->push_back(textOf({cells, cells + count}));
  return 1;
}};

}  // namespace

std::ostream& operator<<(std::ostream& out, Position position) {
  return out << "row " << position.row << ", column " << position.column;
}

Screen::Screen(Size size) : terminal_(vterm_new(size.rows, size.columns), vterm_free) {
  vterm_set_utf8(terminal_.get(), 1);
  VTermScreen* screen = vterm_obtain_screen(terminal_.get());
  vterm_screen_set_callbacks(screen, &kCallbacks, &scrolledOff_);
  vterm_screen_enable_altscreen(screen, 1);
  vterm_screen_reset(screen, 1);
}

void Screen::write(std::string_view bytes) {
  // libvterm keeps what it decodes on the stack.
  constexpr std::size_t kPiece = 4096;
  while (!bytes.empty()) {
    const std::size_t size = std::min(kPiece, bytes.size());
    vterm_input_write(terminal_.get(), bytes.data(), size);
    bytes.remove_prefix(size);
  }
}

std::string Screen::takeReplies() {
  std::array<char, 4096> replies{};
  return {replies.data(), vterm_output_read(terminal_.get(), replies.data(), replies.size())};
}

void Screen::resize(Size size) { vterm_set_size(terminal_.get(), size.rows, size.columns); }

Size Screen::size() const {
  Size size;
  vterm_get_size(terminal_.get(), &size.rows, &size.columns);
  return size;
}

Lines Screen::lines() const {
  const auto [columns, rows] = size();
  const VTermScreen* screen = vterm_obtain_screen(terminal_.get());
  Lines all = scrolledOff_;
  std::vector<VTermScreenCell> cells(columns);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) vterm_screen_get_cell(screen, {row, column}, &cells[column]);
    all.push_back(textOf(cells));
  }
  while (!all.empty() && all.back().empty()) all.pop_back();
  return all;
}

std::string Screen::text() const {
  std::string joined;
  for (const std::string& line : lines()) joined += line + '\n';
  if (!joined.empty()) joined.pop_back();
  return joined;
}

Position Screen::cursor() const {
  VTermPos cursor{};
  vterm_state_get_cursorpos(vterm_obtain_state(terminal_.get()), &cursor);
  return {cursor.row + topRow(), cursor.col};
}

Style Screen::styleAt(Position position) const {
  VTermScreenCell cell{};
  vterm_screen_get_cell(vterm_obtain_screen(terminal_.get()), {position.row - topRow(), position.column}, &cell);
  Style style{cell.attrs.bold != 0, cell.attrs.underline != 0, cell.attrs.reverse != 0};
  if (!VTERM_COLOR_IS_DEFAULT_FG(&cell.fg)) style.colour = cell.fg.indexed.idx;
  return style;
}

}  // namespace keyline::support
