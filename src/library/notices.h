// Tells the wrapper what the library does. Nothing is sent to any other terminal, or without a wrapper.
#pragma once

#include <string>
#include <string_view>

#include "console/notices.h"

namespace keyline::library {

void tell(const console::Notice& notice);

// Whether the output stream leads to the wrapper.
bool outputTakesNotices();
// Only then. `end` is one of the kinds that end a drawing.
void writeAsDrawing(std::string_view bytes, console::Notice::Kind end);
// Only then. Returns what writeAsDrawing writes, after a DrawingPresumes notice if `picture` is not empty.
std::string encodeDrawing(std::string_view bytes, console::Notice::Kind end, const std::string& picture = {});
// Only then. Returns a drawing of `bytes` that the wrapper skips if the client has printed a line since the last one.
std::string encodeConditionalDrawing(std::string_view bytes);

}  // namespace keyline::library
