#include "extras/styles.h"

#include "text/ascii.h"

namespace keyline::extras {
namespace {

struct StyleRow {
  std::string_view name;
  std::string Styles::* style;
  std::string_view inColour;
  std::string_view withoutColour;
  std::string_view summary;
};

// The sixteen basic colours are the theme's, and some vanish on its background; faint is not drawn everywhere. These
// are from the fixed part of the palette, and of a middle lightness, so that they read on both black and white.
constexpr StyleRow kStyleRows[] = {
    {"history-suggestion-style", &Styles::suggestion, "38;5;244", "2;4", "How a suggestion is drawn."},
    {"string-style", &Styles::string, "38;5;28", "", "How a string is drawn."},
    {"keyword-style", &Styles::keyword, "1;38;5;98", "1", "How a keyword of the program's language is drawn."},
    {"number-style", &Styles::number, "38;5;166", "", "How a number is drawn."},
    {"comment-style", &Styles::comment, "3;38;5;66", "3", "How a comment is drawn."},
    {"known-word-style", &Styles::knownWord, "38;5;32", "", "How a word from the word list is drawn."},
    {"unclosed-bracket-style", &Styles::unclosedBracket, "38;5;164", "", "How a bracket that is still open is drawn."},
    {"stray-bracket-style", &Styles::strayBracket, "1;38;5;196", "7", "How a bracket that closes nothing is drawn."},
    {"matching-bracket-style", &Styles::matchingBracket, "1;4", "1;4",
     "How the pair of brackets at the cursor is drawn."},
    {"selection-style", &Styles::selection, "1", "1", "How the chosen row of the fuzzy search is drawn."},
    {"menu-choice-style", &Styles::menuChoice, "7", "7", "How the chosen candidate of the completion menu is drawn."},
    {"match-style", &Styles::match, "38;5;28;4", "4", "How the fuzzy search marks what matches."},
    {"note-style", &Styles::note, "38;5;244", "2", "How the margin, and counts and remarks under the line, are drawn."},
};

editor::Variable styleVariable(const StyleRow& row, const std::shared_ptr<Styles>& styles) {
  std::string& style = (*styles).*row.style;
  return {row.name, row.summary, editor::VariableKind::Word,
          [styles, &style] { return style.empty() ? "none" : style; },
          [&style](std::string_view value) -> std::optional<std::string> {
            const bool none = text::equalsIgnoreCase(value, "none");
            if (!none && (value.empty() || value.find_first_not_of("0123456789;:") != std::string_view::npos)) {
              return "numbers between semicolons, such as 3;90";
            }
            style = none ? "" : value;
            return std::nullopt;
          }};
}

}  // namespace

Styles defaultStyles(Colour colour) {
  Styles styles;
  for (const StyleRow& row : kStyleRows) styles.*row.style = colour == Colour::On ? row.inColour : row.withoutColour;
  return styles;
}

std::shared_ptr<const Styles> registerStyles(editor::Configuration& configuration, Colour colour) {
  auto styles = std::make_shared<Styles>(defaultStyles(colour));
  for (const StyleRow& row : kStyleRows) configuration.variables.add(styleVariable(row, styles));
  return styles;
}

}  // namespace keyline::extras
