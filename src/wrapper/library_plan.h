// Whether the program gets keyline's library in place of its Readline, and the environment that brings that about.
#pragma once

#include <optional>
#include <string>

#include "cli/explain.h"
#include "cli/options.h"
#include "os/environment.h"
#include "os/session_leader.h"

namespace keyline::wrapper {

struct LibraryPlan {
  // Empty if it is not used.
  os::Variables environment = {};
  os::Variables variablesNamingPty = {};
  os::RepeatedVariables repeated = {};
  std::optional<std::string> noticeToken = {};
};

LibraryPlan planLibrary(const cli::Options& options);

// What a run would do, and why.
cli::Findings explainLibrary(const cli::Options& options);

}  // namespace keyline::wrapper
