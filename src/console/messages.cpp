#include "console/messages.h"

#include <unistd.h>

#include "os/descriptor.h"
#include "text/escapes.h"

namespace keyline::console {

std::string ownMessage(std::string_view message) { return "keyline: " + text::printable(message); }

void complain(std::string_view message) { os::writeAll(STDERR_FILENO, ownMessage(message) + "\n"); }

}  // namespace keyline::console
