#pragma once

#include <string>

namespace keyline::cli {

// Both end in a line feed.
std::string helpText();
std::string versionText();

}  // namespace keyline::cli
