// What the editor reports to the subscribers in Hooks. Unlike an Event, these need no response and are delivered
// synchronously.
#pragma once

#include <string>

#include "text/units.h"

namespace keyline::editor {

struct Extent {
  Bytes from;
  Bytes to;
};

// One or more edits, merged into the single replacement that covers them all.
struct Replacement {
  // In the text after the edits. Empty for a deletion.
  Extent range;
  std::string removedText;

  Bytes insertedSize() const { return range.to - range.from; }
  bool isInsertion() const { return insertedSize() > 0_bytes; }
  bool addsText() const { return insertedSize() > sizeOf(removedText); }
};

enum class ChangeCause {
  // self-insert on the user's own key.
  Typing,
  // A bracketed paste.
  Paste,
  // A key for which Editor::isData() is true.
  Burst,
  Macro,
  Completion,
  // The history position has changed.
  Recall,
  Undo,
  // A command that opens, puts or reorders lines.
  LineStructure,
  // Any other command.
  Command,
  // An afterCommand hook, such as auto-indentation.
  AfterCommand,
  // The front end or its client, between commands. Reported before the next command runs.
  External,
};

// At most one for each command. Not reported when a fresh line starts: see Hooks::lineStart.
struct TextChanged : Replacement {
  ChangeCause cause;
};

// accept-line has opened another line instead of accepting the input.
struct InputContinued {};

}  // namespace keyline::editor
