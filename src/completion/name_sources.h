// Names that the system knows, for complete-username and its like and for the actions of rules.
#pragma once

#include <string>
#include <vector>

namespace keyline::completion {

enum class NameSource { User, Group, Host, Service, Signal, Variable, Command };

// In no particular order, and perhaps with repeats.
std::vector<std::string> namesFrom(NameSource source);

}  // namespace keyline::completion
