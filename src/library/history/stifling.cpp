#include "library/history/stifling.h"

#include <algorithm>
#include <utility>

#include "library/history/entry.h"
#include "library/history/entry_list.h"
#include "library/state.h"

namespace keyline::library::history_api {
namespace {

bool stifled = false;

// Returns how many it dropped.
int dropOldest() {
  const int excess = stifled ? std::max(entryList().size() - std::max(history_max_entries, 0), 0) : 0;
  entryList().remove(0, excess);
  // The few that are left of a long file should not keep all of it in memory.
  if (excess > entryList().size()) unlessOutOfMemory([] { entryList().allEntries(); });
  return excess;
}

}  // namespace

void markStifled() { stifled = true; }

bool acceptsEntries() { return !stifled || history_max_entries > 0; }

void dropEntriesBeyondLimit() { history_base += dropOldest(); }

extern "C" {

int history_max_entries = 0;
int max_input_history = 0;

void stifle_history(int limit) {
  stifled = true;
  history_max_entries = max_input_history = std::max(limit, 0);
  // GNU's library numbers the rest from the count of those dropped, whatever their numbers were.
  if (const int dropped = dropOldest(); dropped > 0) history_base = dropped;
}

int unstifle_history() { return std::exchange(stifled, false) ? history_max_entries : -history_max_entries; }

int history_is_stifled() { return stifled ? 1 : 0; }

}  // extern "C"

}  // namespace keyline::library::history_api
