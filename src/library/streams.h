// The client's streams, and the kind and size of the terminal behind them.
#pragma once

#include <cstdio>

#include "library/client_io.h"
#include "library/state.h"
#include "text/grid.h"

namespace keyline::library {

inline bool isDumbTerminal() { return lasting().terminal.isDumb; }
inline text::ScreenSize screenSize() { return lasting().terminal.size; }

// False if the client has replaced the function that reads.
inline bool readsOwnStream() { return rl_getc_function == nullptr || rl_getc_function == rl_getc; }

}  // namespace keyline::library
