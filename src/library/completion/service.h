// Answers the engine's requests for completions with the client's hooks.
#pragma once

#include "completion/request.h"

namespace keyline::library {

// Ends with Editor::finishCompletion or cancelCompletion, unless the client jumps away.
void serveCompletion(const completion::Request& request);

}  // namespace keyline::library
