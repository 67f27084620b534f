// The program is not the pty's session leader. A leader's group is orphaned, so it would ignore Ctrl-Z, and its exit
// would hang up the program's background children. A tiny process takes that place and reports on the program.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "os/environment.h"
#include "os/signals.h"
#include "os/tty.h"

namespace keyline::os {

// Variables of the plan that are also put into the command, as NAME=VALUE, for a launcher that would drop them.
struct RepeatedVariables {
  std::vector<std::string> names;
  std::size_t at = 0;
};

struct SessionPlan {
  std::vector<std::string> command;
  Variables environment;
  // These get the path of the new terminal after their value.
  Variables variablesNamingPty = {};
  RepeatedVariables repeated = {};
  TtyMode mode;
  winsize size{};
  SignalState signals;
  // Run by the leader when keyline was killed outright.
  std::function<void()> afterKeylineIsKilled;
};

struct Report {
  enum class Kind { Group, Started, NotStarted, Stopped, Ended };
  Kind kind;
  // In that order: a process group, a process, errno, a signal, a wait status.
  int value;
};

struct PtySession {
  Descriptor master;
  Descriptor reports;
  pid_t leader;
};

// Standard output and error go to the pty only where they went to the terminal on standard input.
PtySession startSession(const SessionPlan& plan);
// The leader sends SIGCONT, since within a session that needs no permission.
void continueProgram(const PtySession& session);
// Waits for the next report. Empty when the leader is gone.
std::optional<Report> readReport(int reports);

}  // namespace keyline::os
