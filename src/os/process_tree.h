// A helper that shares keyline's process group, so that it can use the terminal, and yet leaves nothing behind.
// A group cannot be killed without keyline, and orphans cannot be traced, so a small keeper process stands in between:
// it adopts the orphans, and ends them all when the helper ends or keyline does, even by SIGKILL.
#pragma once

#include <sys/types.h>

#include <optional>

#include "os/subprocess.h"

namespace keyline::os {

class ProcessTree {
 public:
  // Unlike Subprocess, takes the launch's descriptors all at once. Throws os::Error when the command cannot be run.
  explicit ProcessTree(const Launch& launch);
  ProcessTree(const ProcessTree&) = delete;
  ProcessTree& operator=(const ProcessTree&) = delete;
  ~ProcessTree() { end(); }

  // Gives the processes half a second to end by themselves, then sends SIGTERM, then SIGKILL.
  // Returns the helper's status if it needed no signal.
  std::optional<ExitStatus> end();

 private:
  pid_t keeper_ = -1;
  Descriptor reports_;
};

}  // namespace keyline::os
