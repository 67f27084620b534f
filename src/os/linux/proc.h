// Reading /proc.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace keyline::os {

// A file under /proc/PROCESS: its path, its content, where it points. The last two are empty when they cannot be read.
std::string procPath(pid_t process, const std::string& fact);
std::string readFact(pid_t process, const std::string& fact);
std::string linkOf(pid_t process, const std::string& fact);

// The letter that ps shows for the process or thread, or NUL.
char stateOf(pid_t process);
// Reads all of /proc.
std::vector<pid_t> childrenByScanning(pid_t process);

}  // namespace keyline::os
