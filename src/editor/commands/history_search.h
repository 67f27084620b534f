// The non-incremental search, which vi's / and ? share.
#pragma once

#include "editor/editor.h"

namespace keyline::editor {

struct Occurrence {
  Bytes start;
  Bytes end;
};

// It ignores case as search-ignore-case says.
history::Query searchQuery(const Editor& editor, std::string_view needle,
                           history::Match match = history::Match::Anywhere);
// The nearest that starts at `from` or beyond it; Older is towards the start of the text.
std::optional<Occurrence> findInText(std::string_view text, const history::Query& query, Bytes from,
                                     history::Direction direction);

// Reads a text after the prompt character, then searches for it. A leading ^ ties it to the start of the entry.
void readAndSearchHistory(Editor& editor, history::Direction direction, char prompt);
// The next match for the text that was last read.
void searchHistoryAgain(Editor& editor, history::Direction direction);

}  // namespace keyline::editor
