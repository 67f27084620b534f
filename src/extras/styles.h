// How the extras draw. Each style is a list of SGR parameters, and an inputrc variable.
#pragma once

#include <memory>
#include <string>

#include "editor/configuration.h"

namespace keyline::extras {

struct Styles {
  std::string suggestion;
  std::string string;
  std::string keyword;
  std::string number;
  std::string comment;
  std::string knownWord;
  std::string unclosedBracket;
  std::string strayBracket;
  std::string matchingBracket;
  std::string selection;
  std::string menuChoice;
  std::string match;
  std::string note;
};

enum class Colour { Off, On };

Styles defaultStyles(Colour colour);
// Adds the variables, which change the result.
std::shared_ptr<const Styles> registerStyles(editor::Configuration& configuration, Colour colour);

}  // namespace keyline::extras
