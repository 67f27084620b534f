// Tells a question from a prompt by how it ends.
#pragma once

#include <string_view>

namespace keyline::text {

// "Name:", "Sure?", "Go on [y/n]". The text is without escape sequences.
bool isQuestion(std::string_view tail);

}  // namespace keyline::text
