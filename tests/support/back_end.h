#pragma once

#include "os/settings_watch.h"
#include "support/scene.h"

namespace keyline::support {

// Whether the keyline under test has the POSIX back end.
inline bool isOnPosix() { return !os::SettingsWatch::canTell() || keylinePath().ends_with("-posix"); }

}  // namespace keyline::support
