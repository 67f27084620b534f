#pragma once

#include "completion/request.h"

namespace keyline::library {

// For the commands that ask for one kind of thing, such as complete-hostname. The client's completer has no part.
void serveNamedKind(const completion::Request& request);

}  // namespace keyline::library
