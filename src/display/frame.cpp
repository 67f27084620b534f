#include "display/frame.h"

#include <algorithm>
#include <iterator>
#include <limits>

#include "display/typesetter.h"
#include "text/attributes.h"
#include "text/escapes.h"
#include "text/utf8.h"

namespace keyline::display {
namespace {

using text::Grid;
using text::Position;
using text::Row;

// Enough to fill a cell, for all but text that is crowded with marks.
constexpr Count kBytesPerCell = 4;
constexpr std::string_view kMarkOfMore = "...";
constexpr Columns kEndless{std::numeric_limits<int>::max()};

// The part of the text around the cursor that could be on the screen.
struct Excerpt {
  Bytes from;
  Bytes to;
  std::vector<text::Span> spans;
};

Bytes characterStart(std::string_view text, Bytes position) {
  for (int steps = 0; steps < 3 && position > 0_bytes && text::isContinuation(text[position.count()]); ++steps) {
    position -= 1_bytes;
  }
  return position;
}

class Layout {
 public:
  Layout(const Grid& prompt, const text::View& view, const Surface& surface)
      : prompt_(prompt), view_(view), surface_(surface), width_(surface.size.columns) {}

  Frame wrapped(Bytes& scrollTop) {
    const Count belowRows = std::min(std::ssize(view_.below), surface_.size.rows - 1);
    const Count height = surface_.size.rows - belowRows;
    const Excerpt excerpt = excerptFor(height * width_.count());

    Typesetter measure(rules(width_), {});
    const Position cursor = typeset(measure, excerpt);
    const std::vector<Bytes>& starts = measure.rowStarts();
    Count top = std::lower_bound(starts.begin(), starts.end(), scrollTop) - starts.begin();
    // A prompt that fills the screen gives way to a text that fits.
    if (excerpt.from == 0_bytes && measure.rowCount() - prompt_.cursor.row <= height) top = measure.rowCount();
    top = std::max<Count>(std::min(top, measure.rowCount() - height), 0);
    top = std::clamp(top, cursor.row - height + 1, cursor.row);
    scrollTop = starts[top];

    // A suggestion takes only the room that the text leaves, and a bounded part of that.
    const Count textRows = measure.rowCount() - top;
    const Count mostSuggested =
        surface_.footing == Footing::ColumnUnknown ? 1 : std::max<Count>(surface_.size.rows / 3, 1);
    const Count rows = std::min(height, textRows - 1 + mostSuggested);
    Typesetter setter(rules(width_), {top, rows});
    typeset(setter, excerpt);
    const Position textEnd{textRows - 1, setter.placeCursor().column};
    const bool suggests = textRows <= height && addSuggestion(setter, excerpt, (mostSuggested + 1) * width_.count());
    Grid grid{setter.takeRows(), {cursor.row - top, cursor.column}, prompt_.pen};
    if (suggests && setter.rowCount() - top > rows)
      markMore(grid.rows.back(), rows == textRows ? textEnd.column : 0_columns);
    const Position beside = suggests ? textEnd : Position{std::ssize(grid.rows) - 1, grid.rows.back().width()};
    for (Count index = 0; index < belowRows; ++index) grid.rows.push_back(cutAtMargin(view_.below[index]));
    const std::optional<Position> aside = asideFrom(grid, beside);
    const Count promptRowsAbove = excerpt.from > 0_bytes ? prompt_.cursor.row : std::min(top, prompt_.cursor.row);
    return {std::move(grid), controls_, view_.promptReplacement ? 0 : promptRowsAbove, aside};
  }

  // On the last row of the prompt, with '<' and '>' where the line is cut.
  Frame scrolledSideways(Columns& scrollLeft) {
    const Excerpt excerpt = excerptFor(width_.count());
    Typesetter setter(rules(kEndless), {0, 1});
    const Columns cursor = typeset(setter, excerpt).column;
    const Columns textEnd = setter.placeCursor().column;
    addSuggestion(setter, excerpt, width_.count());
    if (surface_.dumb && !view_.below.empty()) setter.addText("  " + view_.below.front().text);
    Row line = std::move(setter.takeRows().front());

    // The last column stays empty, as a dumb terminal may wrap as soon as it is written.
    const Columns room = width_ - 1_columns;
    const Columns skipped = excerpt.from > 0_bytes ? Columns(excerpt.from.count()) + prompt_.cursor.column : 0_columns;
    Columns left = std::max(scrollLeft - skipped, 0_columns);
    if (skipped == 0_columns && line.width() < room) {
      left = 0_columns;
    } else if (cursor <= left || cursor + 1_columns >= left + room) {
      left = std::max(cursor - Columns(room.count() * 2 / 3), 0_columns);
    }
    scrollLeft = left + skipped;
    const bool cutRight = line.width() > left + room;
    line.erase(left + room, kEndless);
    if (cutRight) line.put(left + room - 1_columns, {">"}, 1_columns);
    if (left > 0_columns) {
      line.put(left, {"<"}, 1_columns);
      line.cells.erase(line.cells.begin(), line.cells.begin() + left.count());
    }

    Grid grid = prompt_;
    grid.rows.resize(grid.cursor.row + 1);
    if (line.cells.empty() && grid.cursor.row > 0) line.cells.emplace_back();
    grid.rows.back() = std::move(line);
    grid.cursor.column = cursor - left;
    for (const text::StyledLine& below : view_.below) {
      if (!surface_.dumb && std::ssize(grid.rows) < surface_.size.rows) grid.rows.push_back(cutAtMargin(below));
    }
    const std::optional<Position> aside = asideFrom(grid, {grid.cursor.row, std::min(textEnd - left, room)});
    return {std::move(grid), controls_, 0, aside};
  }

 private:
  Typesetter::Rules rules(Columns width) const { return {width, view_.asciiOnly, width != kEndless, !surface_.dumb}; }

  // Far into a long text, rows are counted from a round position and not from the start. For ASCII they come out the
  // same; for other text they may shift a little when the cursor has gone some screens further.
  Excerpt excerptFor(Count cells) const {
    const Count reach = cells * kBytesPerCell;
    const Count indent = prompt_.cursor.column.count();
    const Count from = ((view_.cursor.count() + indent) / reach - 1) * reach - indent;
    Excerpt excerpt{from > 0 ? characterStart(view_.text, Bytes(from)) : 0_bytes,
                    std::min(view_.cursor + Bytes(reach), sizeOf(view_.text))};
    std::copy_if(view_.spans.begin(), view_.spans.end(), std::back_inserter(excerpt.spans),
                 [&](const text::Span& span) { return span.to > excerpt.from && span.from < excerpt.to; });
    return excerpt;
  }

  // Returns the cursor.
  Position typeset(Typesetter& setter, const Excerpt& excerpt) {
    if (excerpt.from == 0_bytes) addPrompt(setter);
    if (view_.marginStyle) setter.setMargin(marginWidth(), *view_.marginStyle, view_.marginMark);
    setter.setPen(prompt_.pen);
    const auto cursor = setter.addText(view_.text, excerpt.from, excerpt.to, excerpt.spans, view_.cursor);
    const Position end = setter.placeCursor();
    return cursor.value_or(end);
  }

  // A prompt that takes most of the screen must leave the rows some room.
  Columns marginWidth() {
    Typesetter measure(rules(width_), {});
    addPrompt(measure);
    const Columns wanted =
        view_.marginMark.empty() ? measure.placeCursor().column : Columns(std::ssize(view_.marginMark) + 1);
    return std::min(wanted, Columns(width_.count() / 2));
  }

  void addPrompt(Typesetter& setter) {
    const bool oneRow = view_.horizontalScroll || surface_.dumb;
    if (!oneRow && view_.promptPrefix.empty() && !view_.promptReplacement) return setter.startFrom(prompt_);
    if (view_.promptReplacement) setter.addText(std::string(surface_.indent.count(), ' '));
    addPrefix(setter);
    if (view_.promptReplacement) return setter.addText(*view_.promptReplacement);
    for (Count index = 0; index < prompt_.cursor.row && !oneRow; ++index) {
      setter.addCells(prompt_.rows[index], prompt_.rows[index].width());
      if (!prompt_.rows[index].wraps) setter.addText("\n");
    }
    setter.addCells(prompt_.rows[prompt_.cursor.row], prompt_.cursor.column);
  }

  void addPrefix(Typesetter& setter) {
    controls_.clear();
    text::Style pen;
    for (std::string_view rest = view_.promptPrefix; !rest.empty();) {
      const std::string_view visible = rest.substr(0, rest.find('\1'));
      setter.addText(visible);
      rest.remove_prefix(std::min(visible.size() + 1, rest.size()));
      std::string_view live = rest.substr(0, rest.find('\2'));
      rest.remove_prefix(std::min(live.size() + 1, rest.size()));
      while (!live.empty() && !surface_.dumb) {
        const std::string_view sequence = slice(live, 0_bytes, std::max(text::escapeSequenceSize(live), 1_bytes));
        live.remove_prefix(sequence.size());
        if (text::isAttributeSequence(sequence)) {
          pen.attributes = text::applyAttributes(pen.attributes, text::parametersOf(sequence));
        } else {
          controls_ += sequence;
        }
      }
      setter.setPen(pen);
    }
  }

  // Whether there is one to draw.
  bool addSuggestion(Typesetter& setter, const Excerpt& excerpt, Count cells) const {
    const text::StyledLine& suggestion = view_.suggestion;
    if (excerpt.to < sizeOf(view_.text) || surface_.dumb || suggestion.text.empty()) return false;
    setter.addText(suggestion.text, 0_bytes, std::min(sizeOf(suggestion.text), Bytes(cells * kBytesPerCell)),
                   suggestion.spans);
    return true;
  }

  // On the last row of a suggestion that goes on, and never over the text.
  void markMore(Row& row, Columns textEnd) const {
    text::Style style = prompt_.pen;
    for (const text::Span& span : view_.suggestion.spans) {
      style.attributes = text::applyAttributes(style.attributes, span.style);
    }
    Columns column = std::max(std::min(row.width(), width_ - Columns(kMarkOfMore.size())), textEnd);
    for (const char dot : kMarkOfMore) {
      if (column < width_) row.put(column, {{dot}, style}, 1_columns);
      column += 1_columns;
    }
  }

  // Within one row, moves to the left lead back wherever the row began.
  std::optional<Position> asideFrom(const Grid& grid, Position textEnd) const {
    if (surface_.footing == Footing::Sure || surface_.dumb) return std::nullopt;
    const Columns end = grid.rows[textEnd.row].width();
    const bool mayReachMargin = end == width_ || surface_.footing == Footing::ColumnUnknown;
    const bool leavesRow = std::ssize(grid.rows) > textEnd.row + 1 || (end > textEnd.column && mayReachMargin);
    return leavesRow ? std::optional(textEnd) : std::nullopt;
  }

  Row cutAtMargin(const text::StyledLine& line) const {
    Typesetter setter(rules(kEndless), {0, 1});
    setter.addText(line.text, 0_bytes, std::min(sizeOf(line.text), Bytes(width_.count() * kBytesPerCell)), line.spans);
    Row row = std::move(setter.takeRows().front());
    row.erase(width_, kEndless);
    return row;
  }

  const Grid& prompt_;
  const text::View& view_;
  const Surface& surface_;
  Columns width_;
  std::string controls_;
};

}  // namespace

Frame layOut(const Grid& prompt, const text::View& view, const Surface& surface, Scroll& scroll) {
  Layout layout(prompt, view, surface);
  return view.horizontalScroll || surface.dumb ? layout.scrolledSideways(scroll.left) : layout.wrapped(scroll.top);
}

bool isEmpty(const text::View& view) {
  return view.text.empty() && view.promptPrefix.empty() && !view.promptReplacement && view.suggestion.text.empty() &&
         view.below.empty();
}

}  // namespace keyline::display
