#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace keyline::os {

using Variables = std::vector<std::pair<std::string, std::string>>;

// The C library's list of NAME=VALUE, which a null pointer ends.
char** ownEnvironment();
// An empty variable counts as unset.
std::optional<std::string> environmentVariable(const std::string& name);
void setEnvironment(const Variables& variables);

}  // namespace keyline::os
