// Commands that move over, kill, swap and close the forms of the program's language.
#pragma once

#include <memory>

#include "extras/syntax.h"

namespace keyline::extras {

// Adds the variable form-commands, which starts on, the commands and their keys.
void registerFormCommands(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax);

}  // namespace keyline::extras
