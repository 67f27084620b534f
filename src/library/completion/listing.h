// Lists of matches that the client shows, or asks to have shown.
#pragma once

#include "library/completion/match_list.h"

namespace keyline::library {

// If not, the engine lists them.
bool clientListsMatches(const MatchList& matches);
void letClientList(const MatchList& matches);

// Matches whose repeats were dropped are in order already.
void sortForListing(std::span<char*> matches);

}  // namespace keyline::library
