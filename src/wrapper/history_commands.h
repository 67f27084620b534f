// --list-history, --delete-history and --clean-history.
#pragma once

#include "cli/options.h"

namespace keyline::wrapper {

// Runs the one that `options.action` names, on the standard streams. Throws os::Error.
void runHistoryCommand(const cli::Options& options);

}  // namespace keyline::wrapper
