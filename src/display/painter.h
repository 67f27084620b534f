// Two frames in, the bytes that turn one into the other out.
//
// All moves are relative, as we never know where on the screen the frame is. Rows that wrap are written so that
// the terminal wraps them itself, which keeps copying and reflowing right. Where we do not have the cursor to
// ourselves, the terminal is asked to remember it while a list or a long suggestion is drawn.
#pragma once

#include <string>

#include "display/frame.h"

namespace keyline::display {

void paint(const Frame& from, const Frame& to, const Surface& surface, std::string& bytes);

// The sequences that change the pen, if it differs.
void changeStyle(const text::Style& from, const text::Style& to, std::string& bytes);

// "ESC [ count command", or nothing for a count of zero.
void appendMove(Count count, char command, std::string& bytes);

}  // namespace keyline::display
