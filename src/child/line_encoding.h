#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "os/tty.h"

namespace keyline::child {

// Appends the bytes that make the line discipline hand over exactly this line, whatever it holds and however long.
// `end` is the VEOL or VEOL2 that ends it in place of a line feed.
void encodeLine(std::string_view line, const os::TtyMode& mode, std::string& out, std::optional<char> end = {});

}  // namespace keyline::child
