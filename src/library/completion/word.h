// The word to complete, as the client's variables and hooks delimit it.
#pragma once

#include "library/completion/client_text.h"
#include "text/units.h"

namespace keyline::library {

struct CompletedWord {
  // It ends at the cursor.
  Bytes start;
  // One of rl_completer_quote_characters that is still open.
  char quote = '\0';
  // One of rl_basic_quote_characters just before the word. It follows a match in place of the usual character.
  char delimiter = '\0';
};

// Also sets rl_completion_found_quote and rl_completion_quote_character.
CompletedWord findCompletedWord();

bool wordNeedsDequoting();
// For the word or a part of it, as a file name.
void dequoteIfNeeded(ClientText& text);

}  // namespace keyline::library
