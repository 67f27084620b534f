// The wrapper's variables, inside the program. The audit module shares this, so it uses no library at all. That also
// suits bash, which replaces getenv and unsetenv with its own.
#pragma once

#include "console/injection.h"

namespace keyline::library {

std::size_t countEntries(char** environment);
// `entry` is NAME=VALUE.
bool hasName(const char* entry, const char* name);
// Null if it is not set.
char* valueIn(char** environment, const char* name);

enum class ProcessRole {
  Program,   // the one that the user asked for
  Launcher,  // it leads to that one, and must pass the variables on
  Other,     // a launcher has started it: a helper, or the program under a name that was not foreseen
};

// `arguments` end with a null pointer.
ProcessRole roleOf(const char* const* arguments, char** environment);

// Leaves the user's own value of `list`.
void takeOutAddition(char** environment, const console::LoaderList& list);
// Leaves the user's own environment. The handoff's text stays where the kernel put it.
void takeOutHandoff(char** environment);

}  // namespace keyline::library
