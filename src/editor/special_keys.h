// The keys that the program has set on its terminal.
#pragma once

#include <optional>
#include <string>

namespace keyline::editor {

struct SpecialKeys {
  // These four are bound while bind-tty-special-chars is on, unless the user has bound the key.
  std::optional<char> erase = {};
  std::optional<char> kill = {};
  std::optional<char> wordErase = {};
  std::optional<char> literalNext = {};
  std::optional<char> endOfFile = '\004';
  // The keys that raise a signal or end a line. Each gives a SignalKey event, unless it is quoted, pasted, or bound by
  // the user while the line is not empty.
  std::string signals = {};
};

}  // namespace keyline::editor
