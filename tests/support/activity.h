// What a tree of processes is doing, as /proc tells it.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <vector>

namespace keyline::support {

struct Activity {
  // No thread runs. Input that is then still unread on one of their terminals is input that nobody waits for.
  bool atRest = true;
  std::chrono::milliseconds processorTime{0};
};

// Of this process and its descendants.
Activity activityOf(pid_t root);

// The IDs of the children of `root`, of their children and so on.
std::vector<pid_t> listDescendants(pid_t root);

// The kernel hands what was written to a pty to its reader a moment later. Returns when it has.
void awaitHandOver(int slave);

}  // namespace keyline::support
