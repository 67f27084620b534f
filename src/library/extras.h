// The keys of commands that Readline lacks, in the client's keymaps.
#pragma once

namespace keyline::library {

// At load: those that the wrapper's options ask for.
void bindKeysOfOptions();
// Gives the extras that are on their keys, where the keys are free.
void bindKeysOfExtras();

}  // namespace keyline::library
