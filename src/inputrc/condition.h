#pragma once

#include <string_view>

#include "inputrc/reader.h"

namespace keyline::inputrc {

// Whether what follows `$if` is true, with `keymap` as the name last given to `set keymap`. Throws Malformed.
bool holds(std::string_view condition, const Context& context, const editor::VariableTable& variables,
           std::string_view keymap);

}  // namespace keyline::inputrc
