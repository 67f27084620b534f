// How far a row is indented, as the language's users do it.
#pragma once

#include "language/reader.h"

namespace keyline::language {

// It depends on the rows before and on this row's first token. Nothing where blanks would be part of the text, as in a
// string, or where the language has no rules.
std::optional<Columns> indentationOf(Reader& reader, Bytes rowStart);

// Whether only a row's indentation says which block it is in, as in Python.
bool hasMeaningfulIndentation(const Language& language);

// One level less than `indentation`, which is not zero, for that row.
Columns outerLevelOf(Reader& reader, Bytes rowStart, Columns indentation);

}  // namespace keyline::language
