// The system's tables of names.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace keyline::os {

// These four ask the name service, or in the static build read its files.
std::vector<std::string> userNames();
std::vector<std::string> groupNames();
std::vector<std::string> serviceNames();
// An empty name means the user who runs keyline.
std::optional<std::string> recordedHomeOf(const std::string& user);

// Such as "SIGINT".
std::vector<std::string> signalNames();
// Those of the environment.
std::vector<std::string> variableNames();
// An empty name means the user's own: $HOME, if that is set.
std::optional<std::string> homeDirectoryOf(const std::string& user);

}  // namespace keyline::os
