// What vi mode takes from Vim: text objects, and motions to rows.
#pragma once

#include <memory>

#include "extras/syntax.h"

namespace keyline::extras {

// Adds the variable vim-keys, which starts on, and the command vi-goto-row.
void registerVimKeys(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax);

}  // namespace keyline::extras
