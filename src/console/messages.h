#pragma once

#include <string>
#include <string_view>

namespace keyline::console {

// "keyline: MESSAGE", with control characters made visible.
std::string ownMessage(std::string_view message);
// The same as one line on standard error.
void complain(std::string_view message);

}  // namespace keyline::console
