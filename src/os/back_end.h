// What the rest of os/ needs from linux/ or posix/, beside the public headers that those implement. Not for other
// folders.
#pragma once

#include <poll.h>
#include <sys/types.h>

#include <array>
#include <csignal>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>

#include "os/descriptor.h"
#include "os/subprocess.h"
#include "os/tty.h"

namespace keyline::os {

// ---- Descriptors ----

// Both ends are closed on exec. False with errno set.
bool openPipe(std::array<int, 2>& ends);
// One call for each number.
void closeEachFrom(int first);
// As poll.
int awaitEvents(std::span<pollfd> requests, Deadline deadline);

// ---- Signals ----

inline sigset_t setOfSignals(std::initializer_list<int> signals) {
  sigset_t set;
  sigemptyset(&set);
  for (const int signal : signals) sigaddset(&set, signal);
  return set;
}

// Becomes readable when one of these blocked signals has come.
Descriptor queueSignals(const sigset_t& signals);
// The queue may have replaced actions by its own. The first two put back what keyline was started with.
void restoreAction(int signal);
void restoreAllActions();
void queueAgain(int signal);
// Whether the queue replaced SIG_IGN by its own action.
bool wasIgnoredBeforeQueueing(int signal);
// Takes one of these blocked signals. Negative when none has come.
int awaitSignal(const sigset_t& signals, Deadline deadline);

// ---- Processes. The first four do what the system can, which may be nothing ----

void signalAtParentsDeath(int signal);
void adoptOrphans();
void forbidCoreFile();
// All but the program's name.
void hideOwnArguments();
// Runs `child` in a process that may borrow this one's memory, so it must not allocate.
pid_t spawn(const std::function<int()>& child);
// A process group that lasts until the child of that number is reaped, or 0.
pid_t makeHeldGroup();
// Whether executing this file gives some of the rights of root.
bool hasCapabilities(const std::string& program);
// False if keyline was sent SIGTERM or SIGHUP first. The signal stays queued.
bool waitForHelper(Subprocess& helper);

// ---- Terminals ----

// As forkpty.
pid_t forkOnPty(int& master, const TtyMode& mode, const winsize& size);
// Sees through /dev/tty, which fstat does not. Empty where that cannot be done.
std::optional<dev_t> deviceBehind(int terminal);
// A path that opens it anew, or nothing.
std::string pathOfTerminal(int terminal);

}  // namespace keyline::os
