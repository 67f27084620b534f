// Searching as the History library does it, from an offset that is itself looked at.
#pragma once

#include <optional>

#include "history/source.h"

namespace keyline::library::history_api {

// An empty needle matches nothing. Towards older entries, an offset beyond the list stands for the newest.
std::optional<int> searchFrom(int offset, history::Direction direction, const history::Query& query);

}  // namespace keyline::library::history_api
