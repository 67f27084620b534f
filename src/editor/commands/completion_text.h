// Putting candidates into the line.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>

#include "completion/request.h"

namespace keyline::editor {

class Editor;

// The size of the part of `other` that equals the start of `text`, in whole characters.
Bytes sharedStart(std::string_view text, std::string_view other, bool ignoreCase, bool mapCase = false);

// What all the texts start with; there must be one. Where they differ in case, the typed word decides.
template <typename Items, typename TextOf>
std::string commonPrefixOf(const Items& items, TextOf textOf, std::string_view word, bool ignoreCase,
                           bool mapCase = false) {
  const auto asTyped =
      std::ranges::find_if(items, [&](std::string_view text) { return text.starts_with(word); }, textOf);
  std::string_view common = std::invoke(textOf, asTyped == items.end() ? items.front() : *asTyped);
  for (auto item = items.begin(); item != items.end() && !common.empty(); ++item) {
    common = slice(common, 0_bytes, sharedStart(std::invoke(textOf, *item), common, ignoreCase, mapCase));
  }
  return std::string(common);
}
std::string commonPrefix(const completion::Result& result, bool mapCase = false);

// For an ambiguous result. Where the candidates have less in common than was typed, it is the word.
completion::CommonPart commonPartOf(const completion::Result& result, bool mapCase);
completion::Spelling spellingOfWord(const Editor& editor, const completion::Result& result);

completion::Spelling spellingOfCandidate(const completion::Result& result, std::size_t index);

// These replace the text from the result's start to the cursor.
void insertSpelling(Editor& editor, const completion::Result& result, const completion::Spelling& spelling);
// Followed by a slash, or by the closing quote and the suffix.
void insertCandidate(Editor& editor, const completion::Result& result, std::size_t index);
void insertAllCandidates(Editor& editor, const completion::Result& result);
void insertCandidatesInBraces(Editor& editor, const completion::Result& result);

}  // namespace keyline::editor
