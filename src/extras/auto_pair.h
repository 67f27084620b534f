// An opener brings its closer. The closer is only drawn until it is typed or the cursor is moved over it, so no other
// key can tell that it is there, and the same typing gives the same text with this on or off.
#pragma once

#include <memory>

#include "extras/styles.h"
#include "extras/syntax.h"

namespace keyline::extras {

// Adds the variable auto-pair, which starts off. After the suggestions, which take the closers' place while they show,
// and after the highlighting, whose spans it moves.
void registerAutoPair(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax,
                      std::shared_ptr<const Styles> styles);

}  // namespace keyline::extras
