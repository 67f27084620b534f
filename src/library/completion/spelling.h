// How a match goes into the line: quoted as the client wishes, and with what is to follow it.
#pragma once

#include "completion/request.h"
#include "library/completion/word.h"

namespace keyline::library {

enum class Spelt {
  CommonPart,
  WholeMatch,
  // For insert-completions, where no quote of the line's is left to go on with.
  OneOfAll,
};

// An open quote before the word is replaced along with it, since the client may choose another.
Bytes startOfReplacement(const CompletedWord& word);
completion::Spelling spellMatch(const char* match, const CompletedWord& word, Spelt spelt);

}  // namespace keyline::library
