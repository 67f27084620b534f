// Says under the line that it holds a secret, so that nobody misses it in the history later.
#pragma once

#include <memory>
#include <string>

#include "editor/configuration.h"
#include "extras/styles.h"
#include "secrets/guard.h"

namespace keyline::extras {

// Adds the variable secret-note, which starts on. Not for --plain or a dumb terminal.
void registerSecretNote(editor::Configuration& configuration, const secrets::Guard& guard, std::string note,
                        std::shared_ptr<const Styles> styles);

}  // namespace keyline::extras
