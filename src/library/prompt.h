// The prompt, and the messages that stand in for it.
#pragma once

#include <optional>
#include <string>

namespace keyline::library {

// What is to stand before the line, without the marks around what takes no room. It may have several rows.
std::string promptToShow();
// Tells a client that draws by itself of the engine's own prompt, as during a search.
void publishPromptReplacement(const std::optional<std::string>& replacement);

}  // namespace keyline::library
