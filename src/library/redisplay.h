// The prompt and the line on rl_outstream.
#pragma once

#include <string_view>

#include "console/notices.h"
#include "editor/event.h"
#include "library/client_io.h"
#include "library/state.h"

namespace keyline::library {

// False if echo is off or the client has its own redisplay function.
bool drawsLine();

// Writes and flushes.
void writeOut(std::string_view bytes, console::Notice::Kind end = console::Notice::Kind::DrawingEnds);
void writeLines(const std::vector<std::string>& lines);

// Nothing of the new line is on the screen yet.
void beginDrawing();
void drawFirstPrompt();
// The line has changed. A burst of keys is drawn once, by catchUp().
void noteChange();
// Call before waiting, and before calling a client's function that may print.
void catchUp();
// Leaves the line on the screen, and goes to the next row.
void leaveLine();
// Takes suggestions, lists and colours off the screen: the client is about to have the terminal.
void drawPlainly();
// The same if the client may have printed below the line already, as gdb does at Ctrl-C. The line then stays as it is.
void drawPlainlyUnlessMoved();

// The same before the echo of a signal's key, which goes where the cursor is.
void interruptDrawing(Interruption interruption);
// Others may have written since drawPlainly().
void resumeDrawing(Interruption interruption);
void noteCarriageReturn();
void followScreenSize();

void ringBell(bool visible);
void showListing(const editor::Listing& listing);
void clearScreen(console::Screen::Scrollback scrollback);
void drawAgain();

}  // namespace keyline::library
