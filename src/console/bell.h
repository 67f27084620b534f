// What a terminal is sent for the bell.
#pragma once

#include <string_view>

namespace keyline::console {

inline constexpr std::string_view kBeep = "\a";
// The second follows the first after timeouts::kFlash.
inline constexpr std::string_view kFlashOn = "\033[?5h";
inline constexpr std::string_view kFlashOff = "\033[?5l";

inline bool bellFlashes(bool wantsVisible, bool isDumb) { return wantsVisible && !isDumb; }

}  // namespace keyline::console
