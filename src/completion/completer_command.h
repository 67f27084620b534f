// A shell script that prints candidates. It runs beside the event loop, which must never wait for it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "os/subprocess.h"
#include "timeouts.h"

namespace keyline::completion {

class CompleterCommand {
 public:
  // Throws os::Error. Destruction ends the script and all that it started.
  explicit CompleterCommand(os::Launch launch);

  int descriptor() const { return pipe_.reader.get(); }
  os::Clock::time_point deadline() const { return deadline_; }
  // All of the output, once it has ended. Throws os::Error past a limit, or if the command cannot be run.
  std::optional<std::string> poll();

 private:
  os::Pipe pipe_ = os::makePipe();
  std::optional<os::Subprocess> process_;
  os::Clock::time_point deadline_ = os::Clock::now() + timeouts::kCompleterCommand;
  std::string output_;
};

}  // namespace keyline::completion
