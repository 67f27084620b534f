// fuzzy-search-history: a list of matching entries below the line.
#pragma once

#include "editor/configuration.h"
#include "extras/styles.h"
#include "history/source.h"

namespace keyline::extras {

// Adds the command, its keys, and the variables fuzzy-history-search, which starts on, and fuzzy-search-rows.
// Not for --plain or a dumb terminal. `colour` is false under NO_COLOR.
void registerFuzzySearch(editor::Configuration& configuration, history::Source& store,
                         std::shared_ptr<const Styles> styles);

bool isFuzzySearchOpen(const editor::Editor& editor);

}  // namespace keyline::extras
