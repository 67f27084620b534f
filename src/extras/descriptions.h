// Shows below the line what the program says of a name: the arguments of the call around the cursor, and on a key its
// documentation. The editor only notes what it wants to know, so no key waits for the program.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "editor/configuration.h"
#include "extras/styles.h"
#include "extras/syntax.h"

namespace keyline::extras {

// Shared with the front end, which asks the program.
struct Descriptions {
  // How a name is called, and then the rows of its documentation. No rows: the program does not know it.
  std::map<std::string, std::vector<std::string>, std::less<>> known;
  // Empty: nothing.
  std::string wanted;
};

// Adds the variable argument-hints and the command show-documentation. `descriptions` is null if nobody can be asked.
void registerDescriptions(editor::Configuration& configuration, Descriptions* descriptions,
                          std::shared_ptr<const Syntax> syntax, std::shared_ptr<const Styles> styles);

}  // namespace keyline::extras
