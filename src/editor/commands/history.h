#pragma once

#include "editor/editor.h"

namespace keyline::editor {

// Puts the entry on the line, with cursor and mark where previous-history would leave them.
void recallEntry(Editor& editor, history::Position position);

}  // namespace keyline::editor
