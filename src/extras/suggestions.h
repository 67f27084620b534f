// Shows the rest of the newest history entry that starts with the line, and lets keys at the end of the line take it.
#pragma once

#include "editor/configuration.h"
#include "extras/styles.h"
#include "history/source.h"

namespace keyline::extras {

// In the editor's state: a front end that cannot draw a suggestion now says so before it asks for the view.
struct SuggestionRoom {
  bool exists = true;
};

// Adds the variables history-suggestions, which starts on, and history-suggestion-style, their commands and their
// decorator. Not for --plain or a dumb terminal.
void registerSuggestions(editor::Configuration& configuration, history::Source& store,
                         std::shared_ptr<const Styles> styles);

}  // namespace keyline::extras
