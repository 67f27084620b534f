// vi's words. A small word is a run of letters, digits and underscores, or a run of other characters that are not
// blank; a big word is any run of characters that are not blank.
#pragma once

#include "editor/row.h"

namespace keyline::editor::vi {

enum class WordSize { Small, Big };

// Past the end of the row counts as blank.
bool isBlankAt(const Row& row, Bytes position);
Bytes skipBlanks(const Row& row, Bytes position);
Bytes skipBlanksBackward(const Row& row, Bytes position);

// Of the word, or the run of blanks, that the position is in.
Bytes startOfRun(const Row& row, Bytes position, WordSize size);
Bytes endOfRun(const Row& row, Bytes position, WordSize size);

// The end of the row if there is no further word.
Bytes nextWordStart(const Row& row, Bytes position, WordSize size);
Bytes previousWordStart(const Row& row, Bytes position, WordSize size);
// The last character of the first word that ends after `position`; failing that, of the row.
Bytes nextWordEnd(const Row& row, Bytes position, WordSize size);

}  // namespace keyline::editor::vi
