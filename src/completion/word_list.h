// A piece of a word list stays the block of text that it was read as, and is scanned at each completion. Scanning a
// million words takes a few milliseconds; sorting or indexing them would cost a hundred times that before the first
// Tab.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "completion/loose_word.h"
#include "completion/prefix.h"
#include "completion/word_syntax.h"

namespace keyline::completion {

enum class Reach { WholeEntries, Parts };

// Appends the words of `text` that start with the prefix, in the text's order.
void findWords(std::string_view text, const CharacterSet& breaks, const Prefix& prefix,
               std::vector<std::string_view>& found);

enum class Looseness { Initials, InitialsOrPart };

// Appends the words that it abbreviates, and perhaps those that contain it. A word may come twice.
void findWords(std::string_view text, const CharacterSet& breaks, const LooseWord& typed, Looseness looseness,
               std::vector<std::string_view>& found);

class WordList {
 public:
  // The text must outlive the list.
  WordList(std::string_view text, WordSyntax syntax);

  // What is found points into the list.
  void find(const Prefix& prefix, Reach reach, std::vector<std::string_view>& found) const;
  void find(const LooseWord& typed, Looseness looseness, std::vector<std::string_view>& found) const {
    findWords(text_, syntax_.breaks, typed, looseness, found);
  }
  // With `ignoreCase`, ASCII letters match in either case.
  void buildIndex(bool ignoreCase);
  // False until there is an index.
  bool contains(std::string_view word) const { return !index_.empty() && index_[slotFor(word)] != 0; }

 private:
  std::size_t slotFor(std::string_view word) const;

  std::string_view text_;
  WordSyntax syntax_;
  bool ignoreCase_ = false;
  // An open hash table of offsets plus one.
  std::vector<std::uint32_t> index_;
};

}  // namespace keyline::completion
