#pragma once

#include <span>

namespace keyline::wrapper {

// Does what the command line asks, and returns the exit status. Does not return when the program died of a signal.
int run(std::span<char* const> argv);

}  // namespace keyline::wrapper
