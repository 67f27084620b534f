// Commands as the client knows them, which is as C functions: the engine's, and its own.
#pragma once

#include <span>
#include <string_view>

#include "editor/command.h"
#include "library/interface.h"

namespace keyline::library {

// At load. See commands.h.
void learnFunctions(std::span<const FUNMAP> standard, std::span<rl_command_func_t* const> spares);

// Null for null. A function that is not ours becomes a command when it is first seen.
const editor::Command* commandOf(rl_command_func_t* function);
// Null if there is no such command. One that Readline lacks is given a function when it is first asked for.
rl_command_func_t* functionNamed(std::string_view command);
// Whether `name` is that of a Readline command, or of one that the client has defined.
bool isReservedName(std::string_view name);
// Replaces a command that Readline lacks, such as edit-and-execute-command. Does nothing if `name` is reserved: as in
// Readline, the first definition wins.
void defineClientCommand(std::string_view name, rl_command_func_t* function);

}  // namespace keyline::library
