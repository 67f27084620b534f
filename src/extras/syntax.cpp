#include "extras/syntax.h"

namespace keyline::extras {

language::Reader& Syntax::read(const editor::Editor& editor) const {
  const language::Language& present = inLanguage() ? *language : brackets;
  auto& reader = editor.state<std::optional<language::Reader>>();
  if (!reader || &reader->language() != &present) reader.emplace(present);
  const editor::Line& line = editor.line();
  reader->follow(line.end() > language::kLongestText ? "" : line.text(), line.takeUnchanged());
  return *reader;
}

}  // namespace keyline::extras
