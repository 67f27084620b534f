#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>

#include "text/units.h"

namespace keyline::history {

using EntrySet = std::set<std::string, std::less<>>;

struct Retention {
  std::optional<Count> newest;         // so many entries stay
  EntrySet once;                       // of these, only the last occurrence stays
  EntrySet never;                      // these go
  std::optional<char> lineBreak = {};  // see StoreOptions

  // True if the size alone shows that nothing would go: an entry takes at least two bytes.
  bool keepsAllOf(Bytes fileSize) const {
    return once.empty() && never.empty() && (!newest || (fileSize.count() + 1) / 2 <= *newest);
  }
};

// The file without the entries that are not retained, in the form that it had; nothing if all of them are.
std::optional<std::string> compacted(std::string bytes, const Retention& retention);

}  // namespace keyline::history
