// The history as seen from a further row of a held text. That row would have been a line of its own, so an entry that
// is searched for takes the place of the row alone, and the rows before it are the latest entries.
#pragma once

#include <optional>
#include <string_view>

#include "editor/editor.h"

namespace keyline::extras {

// Editor state: where in the history the text is in which a row was opened.
struct RowsOpened {
  std::optional<history::Position> in;
};

// What a search would replace: the cursor's row of a held text, or else all of the text.
std::string_view textToRecallOver(const editor::Editor& editor);

// After all the commands that search the history have been added.
void registerRowRecall(editor::Configuration& configuration);

}  // namespace keyline::extras
