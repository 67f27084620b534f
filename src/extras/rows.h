// The rows of a text, which line feeds divide.
#pragma once

#include "editor/editor.h"

namespace keyline::extras {

Bytes startOfRow(std::string_view text, Bytes position);
// Where its line feed is, or the end of the text.
Bytes endOfRow(std::string_view text, Bytes position);

// Upwards if negative. A run of such moves keeps the column that it began in. False if there is no row on that side.
bool moveByRows(editor::Editor& editor, Count rows);

// For a key that also steps through the history: moves by rows, unless the text is as such a step has left it.
bool moveByRowsUnlessStepping(editor::Editor& editor, Count rows);
// After each command.
void followStepping(editor::Editor& editor);
// For each TextChanged: resets the goal column, and starts or ends stepping.
void updateRowMotion(editor::Editor& editor, const editor::TextChanged& change);
void endStepping(editor::Editor& editor);

}  // namespace keyline::extras
