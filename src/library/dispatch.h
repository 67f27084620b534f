// Lets the engine act on its keys, serves what it asks for, and gives the client's commands their turn.
#pragma once

#include <cstddef>
#include <string_view>

#include "completion/request.h"
#include "editor/command.h"

namespace keyline::library {

// Until more input is needed or the line is done. Returns whether the client may have run.
bool actOnKeys();
// Serves what the engine has asked for so far, and acts on no key.
void serveEvents();

// One of the engine's commands, called by the client. Outside the callback interface it returns when the command has
// had all the keys that it wants.
int runCommand(const editor::Command& command, int count, int key);
int runCommand(std::string_view name, int count, int key);
// The same for anything else that the client asks of the engine, and that may ring the bell or want keys.
void finishCall(std::size_t modesBefore);

// The client's completer sees the variables of a running command.
void completeAsCommand(const completion::Request& request);

// Ends what the client has left by longjmp.
void forgetAbandonedCalls();

}  // namespace keyline::library
