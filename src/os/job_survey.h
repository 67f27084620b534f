// What the threads of a terminal's foreground job are doing.
#pragma once

#include <sys/types.h>

#include <string>

namespace keyline::os {

struct JobSurvey {
  bool runs = false;
  // Some thread sleeps in poll, select or the like on the terminal.
  bool pollsTerminal = false;
  // Some thread waits for a socket, or for a timer or anything else along with the terminal.
  bool awaitsMore = false;
  // Some thread waits for nothing but a timer.
  bool naps = false;
  // A thread that sleeps in a read or a poll of the terminal, or 0.
  pid_t listener = 0;
  // What some thread sleeps in cannot be seen.
  bool hidden = false;
};

// Looks at the descendants of `leader` that are in the group. `terminal` is the path of the device.
JobSurvey surveyJob(pid_t leader, pid_t group, const std::string& terminal);

}  // namespace keyline::os
