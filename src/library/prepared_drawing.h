// A drawing that is computed in advance, so that a signal handler can write it.
#pragma once

#include <optional>
#include <string>

#include "console/screen.h"

namespace keyline::library {

// `bytes` change what is on the terminal now into `result`. Replaces the previous prepared drawing.
void prepareDrawing(int descriptor, std::string bytes, console::Screen result);
// Call before changing what is on the terminal. Does nothing if the drawing has been written.
void cancelPreparedDrawing();
// Async-signal-safe. Writes the drawing at most once.
void writePreparedDrawing();
// Returns the `result` of a drawing that has been written since the last call.
std::optional<console::Screen> takeWrittenScreen();

}  // namespace keyline::library
