// The candidates of a completion as a menu below the line, in place of the list that Tab prints.
//
// Until a Tab has chosen, the menu is only a picture: it gets no key, so none can act otherwise than without it.
#pragma once

#include <memory>

#include "editor/configuration.h"
#include "extras/styles.h"

namespace keyline::extras {

// Adds the variable completion-menu, which starts on. Not for --plain or a dumb terminal.
void registerCompletionMenu(editor::Configuration& configuration, std::shared_ptr<const Styles> styles);

}  // namespace keyline::extras
