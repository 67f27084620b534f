// rlwrap's six bindable commands.
#pragma once

#include <functional>
#include <string_view>

#include "rlwrap/filter.h"

namespace keyline::editor {
class Configuration;
}

namespace keyline::rlwrap {

struct Hooks {
  // Writes keys to the program as they are.
  std::function<void(std::string_view keys)> sendKeys;
  // Passes the state through the filter; the hook fills in the history if asked to. Empty: hotkeys do nothing.
  std::function<Hotkey(Hotkey state, bool withHistory)> filterHotkey;
};

struct DefaultKeys {
  bool callEditor = false;       // Ctrl-^
  bool acceptAndForget = false;  // Ctrl-O
};

// Call before the inputrc is read.
void registerCommands(editor::Configuration& configuration, DefaultKeys keys, Hooks hooks);

}  // namespace keyline::rlwrap
