// Whether the program gets keyline's library in place of its Readline. It is offered only where the variables that
// bring it can be taken out again, so that the program's children see the user's own environment.
#pragma once

#include <string>
#include <vector>

#include "cli/options.h"
#include "console/injection.h"

namespace keyline::wrapper {

struct LibraryChoice {
  console::Mechanism mechanism = console::Mechanism::None;
  std::string reason = {};
  // The executable is seen to have a line editor, whether or not that is replaced.
  bool hasEditor = false;
  bool isEditorReplaceable = false;
  // Nothing is in the way but that it is not seen to need the library.
  bool mayLoadReadline = false;
  // The values of console/injection.h
  std::string loader = {};
  std::vector<std::string> processes = {};
  std::vector<std::string> launchers = {};
  std::string script = {};
  std::string shim = {};
};

// Only an explanation needs to know of an editor that stays.
enum class LookForOtherEditors { No, Yes };

LibraryChoice chooseLibrary(const cli::Options& options, LookForOtherEditors look = LookForOtherEditors::No);

}  // namespace keyline::wrapper
