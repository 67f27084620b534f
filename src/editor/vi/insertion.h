// Entering and leaving insert mode.
#pragma once

#include "editor/editor.h"

namespace keyline::editor::vi {

// Opens an undo group. Leaving insert mode closes all that are open, and keeps what was typed for `.`.
void beginInsertion(Editor& editor);

// Inserts again what was last typed in insert mode.
void insertAgain(Editor& editor, Count times);

// What `.` does after `i`.
void repeatInsertion(Editor& editor, Count times);

// Before a held Enter opens a last row: puts vi in the state that a line begins with.
void beginFreshRow(Editor& editor);
// In command mode the cursor is on a row's last character, never after it.
void restOnCharacter(Editor& editor);

}  // namespace keyline::editor::vi
