// The two steps of `complete`, for a front end whose users write such commands themselves.
#pragma once

#include <functional>

#include "completion/request.h"
#include "editor/command.h"

namespace keyline::editor {

// One of the types in completion/request.h. `repeated` says that the command before was the same one.
char completionType(const Editor& editor, bool repeated);
// For any type but the menu.
void completeAs(Editor& editor, const Invocation& call, char type);

// For the menu: how many times in a row the running command has completed, this time included.
Count completionsInARow(const Editor& editor);
// The next Tab is a first one.
void forgetCompletions(Editor& editor);
// Asks for the candidates of the word as it is now, and gives them to the menu. No command can tell that it has.
void refillMenu(Editor& editor);
// Requests the candidates as menu-complete does. Calls `use` with the result, which may have none.
void requestInsertableCandidates(Editor& editor, std::function<void(Editor&, completion::Result)> use);

}  // namespace keyline::editor
