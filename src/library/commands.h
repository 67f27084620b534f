// The C functions of the bindable commands.
#pragma once

#include <span>

#include "library/interface.h"

namespace keyline::library {

// Readline's own commands. A function may have several names; the first is its command's.
std::span<const FUNMAP> standardFunctions();
// For the commands that Readline lacks. Each runs the one at its index in Functions::onSpares.
std::span<rl_command_func_t* const> spareFunctions();

}  // namespace keyline::library
