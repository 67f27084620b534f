// What vi mode remembers between commands.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "editor/vi/motion.h"

namespace keyline::editor::vi {

// Kept from line to line.
struct Memory {
  // What `.` does, and its count. Until there has been a change, it inserts.
  std::function<void(Editor&, Count)> lastChange;
  Count lastCount = 1;
  // What was typed before the last Escape.
  std::string lastInsertion;
  std::optional<Motion> lastSearch;
  // The kill ring's clock after whole rows went there. They are put back as rows.
  std::optional<Count> rowsKilledAt;
};

// Forgotten at the start of each line.
struct LineState {
  bool hasLeftInsertMode = false;
  // Enter has opened it, so the person may take it for a line of its own.
  bool lastRowIsFresh = false;
  std::map<std::string, Bytes> marks = {};
};

inline void rememberChange(Editor& editor, Count count, std::function<void(Editor&, Count)> change) {
  editor.state<Memory>().lastChange = std::move(change);
  editor.state<Memory>().lastCount = count;
}

}  // namespace keyline::editor::vi
