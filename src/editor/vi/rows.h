// yy, dd, p, P and J where the text has several rows, and Editor::row() makes each of them a line.
#pragma once

#include "editor/editor.h"

namespace keyline::editor::vi {

enum class Side { Above, Below };

inline constexpr Count kLastRow = kMaxLineSize.count();

bool hasSeveralRows(const Editor& editor);
// Whether gg and G, and j and k after an operator, are motions to rows.
bool takesRowMotions(const Editor& editor);
// Rows count from 1.
Count rowNumber(const Editor& editor);
// To its first character that is not blank. A number that is too large means the last row.
void goToRow(Editor& editor, Count number);
// From the cursor's row on, without the last line break.
Extent extentOfRows(const Editor& editor, Count rows);
void yankRows(Editor& editor, Count rows);
void deleteRows(Editor& editor, Count rows);
// Whether what a put would insert is whole rows.
bool holdsRows(Editor& editor);
void putRows(Editor& editor, Count times, Side side);
// Makes one of so many rows, and at least of two.
void joinRows(Editor& editor, Count rows);

}  // namespace keyline::editor::vi
