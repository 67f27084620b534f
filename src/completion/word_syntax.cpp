#include "completion/word_syntax.h"

namespace keyline::completion {
namespace {

// NUL and Ctrl-Z pad or end some files.
constexpr std::string_view kLineEnds{"\n\r\0\x1A", 4};
// With the no-break space, the Unicode line ends and the byte order mark of a file that was appended to another.
constexpr std::string_view kBlanks = " \t\f\v\u00A0\u0085\u2028\u2029\u3000\uFEFF";
constexpr std::string_view kRlwrapBreaks = "(){}[],'+-=&^%$#@\";|\\";
constexpr std::string_view kSeparators = "(){}[],'\";|\\`";
constexpr std::string_view kOperators = "+=&^%$#@<>";

std::string operator+(std::string_view left, std::string_view right) { return std::string(left).append(right); }

}  // namespace

WordSyntax::WordSyntax(const std::optional<CustomBreaks>& custom, const Dialect& dialect) {
  const std::string spaces = kLineEnds + kBlanks;
  const std::string_view pathCharacters = dialect.fileNames ? "" : "/.";
  const std::string listed = custom ? custom->characters : kRlwrapBreaks + pathCharacters;
  const bool precisely = custom && custom->precisely;
  characters = precisely ? listed : std::string(" \t\n\r").append(listed);
  if (custom || dialect.rlwrap) {
    breaks = proseBreaks = fileBreaks = CharacterSet((precisely ? kLineEnds : spaces) + listed);
    return;
  }
  const std::string separators = spaces + kSeparators;
  breaks = fileBreaks = CharacterSet(separators);
  const auto outsideWords = [&](std::string characters) {
    std::erase_if(characters, [&](char each) { return dialect.wordCharacters.contains(each); });
    return characters;
  };
  proseBreaks = CharacterSet(separators + outsideWords(kOperators + std::string_view("/:“”‘’«»│")));
  trailingPunctuation = ".-";
  joiners = CharacterSet(outsideWords(kOperators + std::string_view("-") + pathCharacters) + dialect.nameJoiners);
  partBreaks = CharacterSet(separators + outsideWords(kOperators + pathCharacters) + dialect.nameJoiners);
  fileJoiners = CharacterSet(kOperators + std::string_view("-"));
}

}  // namespace keyline::completion
