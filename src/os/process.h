// Facts about other processes. What a system cannot tell is empty or false.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "os/descriptor.h"

namespace keyline::os {

// Empty when it cannot be found out.
std::string workingDirectoryOf(pid_t process);
std::string executableOf(pid_t process);
// This program's own file, with symbolic links resolved. Empty when it cannot be found out.
std::string ownExecutable();
// Whether a program can be given another library than the one that it asks for.
bool canReplaceLibraries();
// The arguments as ps sees them, each ended by NUL.
std::string argumentsOf(pid_t process);
bool isWaitingForChild(pid_t process);
// Whether it is held in vfork until its child has executed a program.
bool isWaitingInVfork(pid_t process);
// Looks at every process of the system.
std::vector<pid_t> descendantsOf(pid_t process);
// Becomes readable when the process has ended. Invalid where the system has no such thing.
Descriptor watchExit(pid_t process);

}  // namespace keyline::os
