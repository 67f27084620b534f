// Where words begin and end.
#pragma once

#include "editor/row.h"

namespace keyline::editor {

// The end of the count-th word after `from`; for a negative count, the start of a word before it.
using WordMotion = Bytes (*)(const Row& row, Bytes from, Count count);

// Words of letters and digits.
Bytes moveByWords(const Row& row, Bytes from, Count count);
// Words between a shell's unquoted metacharacters.
Bytes moveByShellWords(const Row& row, Bytes from, Count count);

// Whether the character there is a letter or a digit. False at the end of the row.
bool isWordAt(const Row& row, Bytes position);

}  // namespace keyline::editor
