// A motion is a value, so that it can move the cursor, give an operator its range, and be kept for `.` to use again.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "editor/editor.h"
#include "editor/vi/words.h"

namespace keyline::editor::vi {

struct Motion {
  enum class Kind {
    Left,
    Right,
    LineStart,
    LineEnd,
    WholeLine,
    FirstNonBlank,
    Column,
    NextWord,
    PreviousWord,
    WordEnd,
    MatchingBracket,
    Find,
    Till,
    FindBackward,
    TillBackward,
    SearchAgain,
    SearchAgainReversed,
    Mark,
    // Only after an operator. The count of ToRow is the row's number.
    InnerObject,
    AroundObject,
    RowsDown,
    RowsUp,
    ToRow,
  };

  Kind kind;
  WordSize wordSize = WordSize::Small;
  Count count = 1;
  // What is searched for, or the name of the mark or the object.
  std::string character = {};
};

// Many vi commands have a second form, chosen by the case of their key.
inline bool isOnCapital(const Invocation& invocation) { return invocation.key >= "A" && invocation.key <= "Z"; }

// What the command stands for when it is run by that key; nothing if it is no motion.
std::optional<Motion> motionOf(std::string_view command, const Invocation& invocation);

// Calls back when the motion is complete: at once, or after the key that names its character. A repeated search
// becomes the search that it stands for.
void completeMotion(Editor& editor, Motion motion, std::function<void(Editor&, const Motion&)> then);

// Where the motion leads from the cursor; nothing if it fails.
std::optional<Bytes> destinationOf(const Editor& editor, const Motion& motion);

}  // namespace keyline::editor::vi
