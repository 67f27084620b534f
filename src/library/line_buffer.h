// The line as the client sees it: rl_line_buffer, rl_point, rl_end, rl_mark and rl_undo_list.
#pragma once

#include "editor/editor.h"

namespace keyline::library {

void publishLine(const editor::Editor& editor);
void adoptLine(editor::Editor& editor);

// Goes back to the library's own buffer, if the client has put another in its place. Call engine() first.
void useOwnLineBuffer();

}  // namespace keyline::library
