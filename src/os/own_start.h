// What this process was started with, whatever it has done to its pointers since. Empty where that cannot be told.
#pragma once

#include <string>
#include <vector>

namespace keyline::os {

std::vector<std::string> argumentsAtStart();
// Each is NAME=VALUE.
std::vector<std::string> environmentAtStart();

}  // namespace keyline::os
