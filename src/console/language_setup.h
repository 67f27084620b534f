// Reads the program's language from its file, and tells completion of it.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "completion/sources.h"
#include "extras/syntax.h"

namespace keyline::console {

struct LanguageSetup {
  // Empty: no language.
  std::string file = {};
  // Holds the bundled languages and word lists.
  std::string dataFolder = {};
  // Delimit strings where no language applies, and with `replacesStrings` in the language too.
  std::string quotes = "\"'";
  bool replacesStrings = false;
  // Its keywords and its word list complete even beside another bundled list.
  bool addsWords = false;
  // False at the program's questions.
  std::function<bool()> applies = [] { return true; };
};

// Mistakes are warned of, and the rest of the file holds.
extras::Syntax loadSyntax(const LanguageSetup& setup, const completion::Warn& warn);

completion::Sources withLanguage(completion::Sources sources, const LanguageSetup& setup,
                                 const std::shared_ptr<const extras::Syntax>& syntax);

}  // namespace keyline::console
