// The rows to type at a prompt so that a text does what it would in a file.
#pragma once

#include <deque>
#include <string>

#include "language/language.h"

namespace keyline::library {

// `language` may be null.
bool endsBlocksAtEmptyRow(const language::Language* language);

// For a language in which an empty row ends a block: rewrites the first statement of `rows` to have no empty row inside
// a block, and one after it. Returns the number of rows after that statement, which are unchanged: they may be its
// data.
std::size_t rewriteFirstStatement(std::deque<std::string>& rows, const language::Language& language);

}  // namespace keyline::library
