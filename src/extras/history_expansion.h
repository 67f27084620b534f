// `!` and `^old^new` expansion in the editor.
#pragma once

#include "editor/configuration.h"

namespace keyline::extras {

// For --history-expansion, under --plain too. Adds history-expand-line and magic-space, and expands each line that is
// accepted. Call it after the other commands have been added, and after registerMultiLine: an unfinished text is not
// to be expanded.
void registerHistoryExpansion(editor::Configuration& configuration);

}  // namespace keyline::extras
