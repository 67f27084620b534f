// How the line is read at this moment: in the program's language, or as mere brackets and strings.
#pragma once

#include <functional>
#include <memory>

#include "editor/editor.h"
#include "language/reader.h"

namespace keyline::extras {

struct Syntax {
  language::Language brackets = language::Language::ofBrackets("\"'");
  // May be null.
  std::shared_ptr<const language::Language> language = {};
  // False at the program's questions.
  std::function<bool()> applies = [] { return true; };

  bool inLanguage() const { return language && applies(); }
  // It has read no more than was asked of it, and is valid until the line changes.
  language::Reader& read(const editor::Editor& editor) const;
};

}  // namespace keyline::extras
