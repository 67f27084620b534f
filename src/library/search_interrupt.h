// SIGINT closes the fuzzy search, even if the client handles the signal without calling the library.
#pragma once

namespace keyline::library {

// Call from a SIGINT handler. Replaces the search on the screen with the line, and records the signal.
void interruptSearch();
// Call before waiting for a key, unless the library catches SIGINT. If the search is open, installs a one-shot
// handler that calls interruptSearch and passes the signal on.
void watchSearchInterrupt();
void stopWatchingSearchInterrupt();
// Closes the search if interruptSearch has run since the last call. Draws nothing: the client may have printed.
void closeSearchIfInterrupted();
// Does nothing if the search is not open.
void closeFuzzySearch();

}  // namespace keyline::library
