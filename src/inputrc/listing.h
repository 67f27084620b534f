// The current state as an inputrc that would restore it. The report's lines follow as comments.
#pragma once

#include <string>

#include "inputrc/reader.h"

namespace keyline::inputrc {

std::string listBindings(const editor::Configuration& configuration, const Report& report);
std::string listVariables(const editor::Configuration& configuration, const Report& report);

}  // namespace keyline::inputrc
