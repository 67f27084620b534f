// Which function is called at the cursor, as the language's lexer sees it.
#pragma once

#include <string_view>
#include <vector>

#include "language/reader.h"

namespace keyline::extras {

// The names of the few innermost calls whose arguments the cursor is among, the innermost first: `(f x)` in a Lisp,
// elsewhere `f(x)` and the command `f x`. It reads only the cursor's row.
std::vector<std::string_view> callsAround(language::Reader& reader, Bytes cursor);

// The name that the cursor touches. May be empty.
std::string_view nameAt(std::string_view text, Bytes cursor);

}  // namespace keyline::extras
