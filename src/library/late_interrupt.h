// A client of the callback interface learns of Ctrl-C by its select being interrupted. One that comes while the library
// waits for what follows an Escape would go unnoticed, so it is sent again a moment later, when the client waits.
#pragma once

namespace keyline::library {

// Does nothing unless the client has a handler for SIGINT.
void beginPostponingInterrupt();
// Whether one has come, and is on its way again.
bool endPostponingInterrupt();

}  // namespace keyline::library
