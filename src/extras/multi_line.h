// Statements of several lines: Enter that continues, and keys that act on rows.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "editor/configuration.h"
#include "extras/styles.h"
#include "extras/syntax.h"

namespace keyline::extras {

// In a longer text the terminator is looked for in the last row only, so that a long paste stays linear.
inline constexpr Bytes kMaxTextForTerminator{16 * 1024};

struct MultiLineOptions {
  bool balanced = false;                              // --balanced
  std::optional<std::string> terminator = {};         // --terminator; must compile
  std::optional<std::string> newlineSubstitute = {};  // -m
  // Whether those two may make Enter continue the text at this moment. With neither, the language decides.
  std::function<bool()> atOwnPrompt = [] { return true; };
  // False while it is only presumed that the program will read the text at its prompt.
  std::function<bool()> mayIndent = [] { return true; };
  // False where the program has continuation prompts of its own to show.
  bool languageHoldsEnter = true;
  // A filter removes "| command" from the last row, so the program never reads it.
  bool mayEndInPipeline = false;
};

// Adds the variables multi-line-editing and auto-indent, which start on, its commands and its keys. It draws nothing,
// so a dumb terminal may have it. Under --plain it is wanted only if --balanced or --terminator asks for it.
void registerMultiLine(editor::Configuration& configuration, const MultiLineOptions& options,
                       std::shared_ptr<const Syntax> syntax);

// Adds the variable continuation-margin, which starts on. Rows have the margin where the language applies.
void registerMargin(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax,
                    std::shared_ptr<const Styles> styles);

}  // namespace keyline::extras
