// A program may query the terminal while lines are being edited. The replies come in among the keys, and are its own.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/units.h"

namespace keyline::console {

struct SplitInput {
  std::string keys;
  std::string replies;
  // The end of the input, where that may be the start of a reply.
  std::string undecided;
};

SplitInput splitReplies(std::string_view input);

// Takes the first report of the cursor's position out of such replies, and returns its column.
std::optional<Columns> takeCursorReport(std::string& replies);

}  // namespace keyline::console
