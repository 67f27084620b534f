// The variables other than the line's that the client and the engine both keep.
#pragma once

#include "editor/editor.h"

namespace keyline::library {

void publishSharedState(editor::Editor& editor);
// Takes only what the client has changed.
// What the client has set before the library started.
void adoptInitialValues(editor::Editor& editor);
void adoptSharedState(editor::Editor& editor);

}  // namespace keyline::library
