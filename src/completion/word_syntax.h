// Where words begin and end. One syntax cannot suit every language, so a typed word is tried whole first, and then
// from after each of its joining characters: `with-open-f` completes as one word, and so does the `cus` of `a-cus`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "completion/character_set.h"

namespace keyline::completion {

// The value of -b. White space breaks words too, unless `precisely` is set.
struct CustomBreaks {
  std::string characters;
  bool precisely = false;
};

struct Dialect {
  bool rlwrap = false;
  bool fileNames = false;
  // Of the program's language: what belongs to a word besides letters and digits, and what parts a name.
  std::string wordCharacters = {};
  std::string nameJoiners = {};
};

struct WordSyntax {
  WordSyntax(const std::optional<CustomBreaks>& custom, const Dialect& dialect);

  // All that may end a word, as filters are told.
  std::string characters;
  // These end a word, typed or in a list.
  CharacterSet breaks;
  // These end a word of running text, such as the program's output.
  CharacterSet proseBreaks;
  // Dropped from the end of a word of running text.
  std::string_view trailingPunctuation;
  // Part of a word; where the whole finds nothing, the rest after one of these is tried.
  CharacterSet joiners;
  // Where no entry starts with the typed word, the parts of entries between these are searched.
  std::optional<CharacterSet> partBreaks;
  CharacterSet fileBreaks;
  CharacterSet fileJoiners;
};

}  // namespace keyline::completion
