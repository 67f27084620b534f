#pragma once

namespace keyline::library {

// Whether SIGINT ends up in a function of the client's.
bool clientHandlesInterrupt();
// Whether rl_set_signals has installed the library's handler for SIGINT.
bool isCatchingInterrupt();

}  // namespace keyline::library
