#pragma once

namespace keyline::os {

// Whether a terminal's settings were set during an interval, however briefly. For two intervals, the maximum applies.
enum class SettingsChange { None, Unknown, Changed };

}  // namespace keyline::os
