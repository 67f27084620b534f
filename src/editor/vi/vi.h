// vi mode: its commands in groups, each with its default keys.
#pragma once

#include "editor/configuration.h"

namespace keyline::editor::vi {

void registerMotions(Configuration& configuration);
void registerOperators(Configuration& configuration);
void registerInsertion(Configuration& configuration);
void registerChanges(Configuration& configuration);
void registerLineCommands(Configuration& configuration);

}  // namespace keyline::editor::vi
