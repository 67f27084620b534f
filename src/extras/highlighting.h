// Colours the line while it is typed: brackets, strings and known words, and the tokens of a language.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "editor/configuration.h"
#include "extras/styles.h"
#include "extras/syntax.h"
#include "text/view.h"

namespace keyline::extras {

// A longer row stays plain: it would have to be read from its start at every key.
inline constexpr Bytes kMaxHighlightedSize{16 * 1024};

struct HighlightingOptions {
  std::shared_ptr<const Syntax> syntax = std::make_shared<Syntax>();
  // May be empty.
  std::function<bool(std::string_view word)> isKnownWord = {};
  std::shared_ptr<const Styles> styles = std::make_shared<Styles>(defaultStyles(Colour::On));
};

// For the rows that a screen of this height could show together with the cursor.
std::vector<text::Span> highlight(language::Reader& reader, Bytes cursor, Count screenRows,
                                  const HighlightingOptions& options);

// The colours that a text keeps once it is entered, in order and apart from each other.
using KeptColours = std::function<std::vector<text::Span>(std::string_view text)>;

// Adds the variables syntax-highlighting and keep-highlighting, which start on, the commands and the decorator.
// Not for --plain or a dumb terminal.
KeptColours registerHighlighting(editor::Configuration& configuration, HighlightingOptions options);

}  // namespace keyline::extras
