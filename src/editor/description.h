// Bindings and variables as lines of printable text, sorted.
#pragma once

#include <string>
#include <vector>

#include "editor/command.h"
#include "editor/keymap.h"
#include "editor/variables.h"

namespace keyline::editor {

enum class Wording { Prose, Inputrc };

// Under its own name, unless another is given.
std::vector<std::string> describeCommand(const Command& command, const Keymap::Bindings& bindings, Wording wording,
                                         std::string_view otherName = {});
std::vector<std::string> describeCommands(const CommandTable& commands, const Keymap& keymap, Wording wording);
std::vector<std::string> describeMacros(const Keymap& keymap, Wording wording);
// Those that the user has unbound, in inputrc syntax.
std::vector<std::string> describeUnboundKeys(const Keymap& keymap);
std::vector<std::string> describeVariables(const VariableTable& variables, Wording wording);

}  // namespace keyline::editor
