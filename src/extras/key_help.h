// One page that lists the extras' keys as they are bound.
#pragma once

#include <string_view>
#include <vector>

#include "editor/configuration.h"

namespace keyline::extras {

// Adds the command describe-extras, its key, and the variable key-help, which starts on. The page has those of the
// `commands` that have a key in the present keymap.
void registerKeyHelp(editor::Configuration& configuration, std::vector<std::string_view> commands);

}  // namespace keyline::extras
