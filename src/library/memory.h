// Memory from malloc, which the client may free. Running out of it ends the program, as in Readline.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace keyline::library {

[[noreturn]] void dieOfNoMemory();

// For what is made at load. A client may have an xmalloc of its own, and gawk's does not work before main().
void* plainMemory(std::size_t size);

// For the client to free.
char* allocatedCopy(std::string_view text);
// Ends with a null pointer. Null if there are no texts.
char** allocatedList(const std::vector<std::string>& texts);

}  // namespace keyline::library
