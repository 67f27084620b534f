// The client's matches as the engine's candidates: for file names, with their types and colours.
#pragma once

#include <span>
#include <vector>

#include "completion/request.h"

namespace keyline::library {

enum class MatchUse { Insertion, Listing };

// The result must be in a Held value.
void addCandidates(completion::Result& result, std::span<char* const> matches, MatchUse use);

}  // namespace keyline::library
