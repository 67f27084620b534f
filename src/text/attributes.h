// Colours and the like, written as the parameters of SGR: "1;31".
#pragma once

#include <string>
#include <string_view>

namespace keyline::text {

// What is in force after `changes`, without whatever has been replaced or turned off, so it stays short.
std::string applyAttributes(std::string_view attributes, std::string_view changes);

// Whether the whole sequence is SGR, and not a private one that also ends in 'm'.
bool isAttributeSequence(std::string_view sequence);
// What stands between "ESC [" and the last byte of a control sequence.
constexpr std::string_view parametersOf(std::string_view sequence) { return sequence.substr(2, sequence.size() - 3); }

}  // namespace keyline::text
