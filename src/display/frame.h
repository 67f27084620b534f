// The prompt and the editor's view become a frame: the rows that should be on the screen.
#pragma once

#include <optional>
#include <string>

#include "text/grid.h"
#include "text/view.h"

namespace keyline::display {

struct Frame {
  // Never taller than the screen, so that every row stays within the cursor's reach.
  text::Grid grid;
  // Sequences from the user's mode string that draw nothing, such as the shape of the cursor.
  std::string controls;
  // The rows of the prompt for which there was no room.
  Count promptRowsAbove = 0;
  // What lies from here on is beside the text, and the way back from it to the cursor cannot be counted out.
  std::optional<text::Position> asideFrom = {};
};

// How far the cursor is where we believe it to be.
enum class Footing {
  Sure,
  // Another thread may have written since the last frame.
  Shared,
  // And the frame began in a column that we do not know.
  ColumnUnknown,
};

struct Surface {
  text::ScreenSize size;
  bool dumb = false;
  // What stands before the prompt is not ours, and stays when the prompt is replaced.
  Columns indent = {};
  Footing footing = Footing::Sure;
};

// Where the window on a large text was, so that it moves only when the cursor would leave it.
struct Scroll {
  Bytes top;
  Columns left;
};

// The cost depends on the size of the screen and the number of spans, not on the size of the text.
Frame layOut(const text::Grid& prompt, const text::View& view, const Surface& surface, Scroll& scroll);

// Whether the view adds nothing to the prompt.
bool isEmpty(const text::View& view);

}  // namespace keyline::display
