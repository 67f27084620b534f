// How the library has come into this process.
#pragma once

#include <optional>
#include <string>

namespace keyline::library {

// At load. It leaves the user's own environment, and allocates nothing on glibc, which passes `arguments`.
void recordArrival(char** arguments);
// At the end of the load. Later calls come from the client.
void finishArrival();
// The encoded Handoff, if there is one for this process.
std::optional<std::string> readHandoff();

// The program asked for libedit, and was given this library. If only a module did, one that needs Readline
// overrides that until the client's first call that depends on the result. It never changes afterwards.
bool standsInForLibedit();
// The executable has its own malloc, which may not work before main.
bool programDefinesMalloc();
// `address` is neither in this library nor in the executable, which may hold copies of the library's data.
bool isInOtherLibrary(const void* address);

}  // namespace keyline::library
