// Giving up a text without telling the program, which has never seen it.
#pragma once

#include <string>

#include "editor/editor.h"

namespace keyline::extras {

// Adds the command discard-text and the variable interrupt-discards-text, which starts on.
void registerDiscarding(editor::Configuration& configuration);

// On a fresh line: lets undo bring this text back.
void offerToUndo(editor::Editor& editor, const std::string& text);

// For an interrupt key at the program's own prompt. False if there is no text, or the variable is off or absent.
bool discardOnInterrupt(editor::Editor& editor);

}  // namespace keyline::extras
