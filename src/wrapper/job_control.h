// Signal keys, signals sent to keyline, stopping and the background: all as if the program had the terminal itself.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "child/program.h"
#include "cli/options.h"
#include "console/console.h"
#include "os/signals.h"
#include "wrapper/key_router.h"
#include "wrapper/pipeline.h"

namespace keyline::wrapper {

class JobControl final : public KeyRouter::Jobs {
 public:
  JobControl(const cli::Options& options, console::Console& console, child::Program& program, Pipeline& pipeline)
      : options_(options), console_(console), program_(program), pipeline_(pipeline) {}

  // Takes the terminal, or waits for it while keyline is a background job.
  void takeTerminal() override;
  std::string takeEarlyKeys() override { return std::exchange(earlyKeys_, {}); }
  bool signalKey(char key, std::string_view line) override;
  void handle(os::Signal signal);
  // Stops keyline as the program has stopped, and continues the program when keyline is continued.
  void followStop(int signal, std::string_view line);
  void followEnd(os::ExitStatus status);
  // The terminal is gone: closes the pty, which tells the program.
  void hangUp();
  bool hungUp() const { return hungUp_; }

  os::Deadline deadline() const { return os::earliest({nextBackgroundCheck_, nextStopCheck_}); }
  void advance(os::Time now);

 private:
  void followSize();
  bool passesFilter(int signal);
  int signalForProgram(int signal) const;
  void forward(int signal);

  const cli::Options& options_;
  console::Console& console_;
  child::Program& program_;
  Pipeline& pipeline_;
  std::string earlyKeys_;

  os::Deadline nextBackgroundCheck_;
  // The suspend key whose stop is expected until then, and whether the pty has echoed it.
  os::Deadline suspendExpectedUntil_;
  std::string unechoedSuspendKey_;
  os::Deadline nextStopCheck_;
  bool childrenContinued_ = false;
  bool promptLeftBehind_ = false;
  int lastForwarded_ = 0;
  bool hungUp_ = false;
};

}  // namespace keyline::wrapper
