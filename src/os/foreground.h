#pragma once

#include "os/subprocess.h"

namespace keyline::os {

// Runs a helper that takes over the terminal, and waits for it as a shell would: Ctrl-Z stops keyline along with it,
// and Ctrl-C and Ctrl-\ are the helper's alone. A SIGTERM or SIGHUP that keyline keeps blocked ends the helper and
// stays pending. Throws os::Error when the command cannot be run.
ExitStatus runInForeground(const Launch& launch);

}  // namespace keyline::os
