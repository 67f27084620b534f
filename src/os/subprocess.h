// Helper processes: a filter, a completer, the external editor.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "os/descriptor.h"
#include "os/environment.h"

namespace keyline::os {

struct ExitStatus {
  int code = 0;
  // Not 0 when a signal ended the process.
  int signal = 0;

  static ExitStatus fromWait(int status);
  bool succeeded() const { return code == 0 && signal == 0; }
};

// A command in the form that exec takes. It points into the words.
class ArgumentVector {
 public:
  explicit ArgumentVector(const std::vector<std::string>& words);
  // Searches PATH, and allocates nothing. Returns only on failure, with errno's value.
  int execute() const;

 private:
  std::vector<char*> pointers_;
};

inline int execute(const std::vector<std::string>& words) { return ArgumentVector(words).execute(); }

struct Launch {
  std::vector<std::string> arguments;
  // Added to keyline's own.
  Variables environment;
  // Empty for keyline's own.
  std::string directory;
  // {ours, its number in the child}, applied in order. The same number twice keeps a descriptor open.
  std::vector<std::pair<int, int>> descriptors;
  std::vector<int> ignoredSignals;
  // Keeps it from the terminal and lets kill() reach all that it starts.
  bool ownSession = false;
};

// Starts with no signal blocked and dies with keyline. It is killed, if still running, on destruction.
class Subprocess {
 public:
  // Throws os::Error when the command cannot be run.
  explicit Subprocess(const Launch& launch);
  Subprocess(const Subprocess&) = delete;
  Subprocess& operator=(const Subprocess&) = delete;
  ~Subprocess() { kill(); }

  pid_t id() const { return id_; }
  // Empty when the deadline came first.
  std::optional<ExitStatus> wait(Deadline deadline = std::nullopt);
  // Sends SIGKILL to the process and its descendants, and reaps it.
  void kill();

 private:
  pid_t id_ = -1;
  bool ownSession_;
  std::optional<ExitStatus> status_;
};

}  // namespace keyline::os
