// One run of a program: starts it, and drives the conversation and job control from one event loop.
#pragma once

#include <optional>
#include <string>

#include "child/program.h"
#include "cli/options.h"
#include "console/console.h"
#include "os/interrupt.h"
#include "os/own_arguments.h"
#include "os/poller.h"
#include "os/signals.h"
#include "os/turn_length.h"
#include "wrapper/conversation.h"
#include "wrapper/job_control.h"
#include "wrapper/library_plan.h"

namespace keyline::wrapper {

class Session {
 public:
  // Starts the program, or throws child::NotStarted. `hiddenArguments` is empty unless -U was given.
  Session(const cli::Options& options, os::OwnArguments hiddenArguments);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // Throws rlwrap::Failure. This and the constructor throw os::Interrupted.
  os::ExitStatus run();

 private:
  os::SessionPlan planFor(os::OwnArguments hiddenArguments);
  os::ExitStatus loop();
  void advance();
  void updateWatches();
  os::Deadline deadline();
  std::optional<os::ExitStatus> handle(os::Poller::Ready ready);
  std::optional<os::ExitStatus> followChange();
  void readKeyboard();

  const cli::Options& options_;
  os::SignalQueue signals_;
  console::Console console_;
  LibraryPlan library_;
  child::Program program_;
  os::InterruptScope interrupts_;
  Pipeline pipeline_;
  JobControl jobs_;
  Conversation talk_;
  os::Poller poller_;
  os::TurnLength turnLength_;
  std::string keyBuffer_;
  bool typing_ = false;
};

}  // namespace keyline::wrapper
