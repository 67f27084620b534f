// The limit on the length of the list.
#pragma once

namespace keyline::library::history_api {

void markStifled();
// False while the limit is 0.
bool acceptsEntries();
// After entries were added. Those that stay keep their numbers.
void dropEntriesBeyondLimit();

}  // namespace keyline::library::history_api
