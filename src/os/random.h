#pragma once

#include <string>

namespace keyline::os {

// Small letters that differ from run to run. At most 256.
std::string randomLetters(std::size_t count);

}  // namespace keyline::os
