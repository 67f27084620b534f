// insert-comment for a text of several rows, none of which may run.
#pragma once

#include <string_view>

#include "extras/syntax.h"

namespace keyline::extras {

// The `substitute`, unless empty, also starts a row. With `toggles`, a text that is commented out is brought back.
// False, having done nothing, if there is only one row.
bool commentRows(editor::Editor& editor, const Syntax& syntax, std::string_view substitute, bool toggles);

}  // namespace keyline::extras
