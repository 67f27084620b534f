// A logical line is several lines of the text that GNU Readline would hold in one line buffer: a recalled entry, a
// paste, a yank. Editor::row() covers all of it, so that Ctrl-A or Ctrl-U cannot leave part of a statement behind.
//
// Only commands that GNU Readline lacks split it: moving to another line vertically, and opening a line. Horizontal
// motions do not, even across a line break, since the keys after them must mean what they do in GNU Readline.
#pragma once

#include <optional>

#include "editor/edit_events.h"

namespace keyline::editor {

class Configuration;
class Editor;

// The logical line that contains the cursor, if there is one.
std::optional<Extent> findLogicalLine(const Editor& editor);
// Makes the lines that `range` touches the logical line.
void setLogicalLine(Editor& editor, Extent range);
// From now on, commands act on the cursor's line alone.
void splitLogicalLine(Editor& editor);

// Adds the hooks that create, extend and end logical lines.
void registerLogicalLines(Configuration& configuration);

}  // namespace keyline::editor
