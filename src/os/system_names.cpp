#include "os/system_names.h"

#include <unistd.h>

#include <csignal>
#include <cstring>

#include "os/environment.h"

namespace keyline::os {

std::vector<std::string> signalNames() {
  return {"SIGHUP",  "SIGINT",    "SIGQUIT", "SIGILL",   "SIGTRAP", "SIGABRT", "SIGBUS",  "SIGFPE",
          "SIGKILL", "SIGUSR1",   "SIGSEGV", "SIGUSR2",  "SIGPIPE", "SIGALRM", "SIGTERM", "SIGSTKFLT",
          "SIGCHLD", "SIGCONT",   "SIGSTOP", "SIGTSTP",  "SIGTTIN", "SIGTTOU", "SIGURG",  "SIGXCPU",
          "SIGXFSZ", "SIGVTALRM", "SIGPROF", "SIGWINCH", "SIGPOLL", "SIGPWR",  "SIGSYS"};
}

std::vector<std::string> variableNames() {
  std::vector<std::string> names;
  for (char** variable = ownEnvironment(); *variable != nullptr; ++variable) {
    names.emplace_back(*variable, std::strcspn(*variable, "="));
  }
  return names;
}

std::optional<std::string> homeDirectoryOf(const std::string& user) {
  std::optional<std::string> home = user.empty() ? environmentVariable("HOME") : std::nullopt;
  return home ? home : recordedHomeOf(user);
}

}  // namespace keyline::os
