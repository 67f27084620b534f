// libedit's configuration file.
#pragma once

namespace keyline::library {

// Sets editing-mode from the last `bind -v` or `bind -e` in $EDITRC or ~/.editrc that applies to rl_readline_name.
void applyEditrcMode();

}  // namespace keyline::library
