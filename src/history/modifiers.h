// The last part of a reference to the history: `:h`, `:q`, `:gs/old/new/` and the like.
#pragma once

#include <string>
#include <string_view>

#include "history/expansion.h"
#include "text/units.h"

namespace keyline::history {

// Thrown within the expander only.
struct ExpansionFailure {
  Fault fault;
  std::string_view culprit;  // if it is less than the part of the reference that was being read
};

// `!#` doubles the line each time it is used.
void requireWithinLimit(Bytes size);

bool takeCharacter(std::string_view& rest, char wanted);

// Takes the modifiers from the start of `rest` and changes the text. Returns whether :p was among them.
bool applyModifiers(std::string_view& rest, std::string& text, const text::ShellWordRules& words,
                    ExpansionMemory& memory);

}  // namespace keyline::history
