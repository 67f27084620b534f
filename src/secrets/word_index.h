// Finds any of many words in one pass over a text, at the cost of one look into a table for each byte.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace keyline::secrets {

// The case of ASCII letters is ignored.
class WordIndex {
 public:
  static constexpr std::size_t kShortestWord = 3;

  struct Word {
    std::string text;
    // The caller's.
    std::size_t tag;
  };

  // One that is too short is never found.
  void add(std::string_view word, std::size_t tag = 0);
  std::size_t size() const { return links_.size(); }

  // Calls `visit(place, word)` from left to right until it returns true, and says whether it did.
  template <typename Visit>
  bool any(std::string_view text, const Visit& visit) const {
    for (std::size_t at = nextCandidate(text, 0); at < text.size(); at = nextCandidate(text, at + 1)) {
      for (std::uint32_t link = firstLinks_[slotOf(&text[at])]; link != 0; link = links_[link - 1].next) {
        const Word& word = links_[link - 1].word;
        if (startsWith(text.substr(at), word.text) && visit(at, word)) return true;
      }
    }
    return false;
  }

 private:
  // Links are counted from 1.
  struct Link {
    Word word;
    std::uint32_t next;
  };

  static std::size_t slotOf(const char* start);
  static bool startsWith(std::string_view text, std::string_view word);
  std::size_t nextCandidate(std::string_view text, std::size_t from) const;

  std::vector<std::uint32_t> firstLinks_;
  std::vector<Link> links_;
};

}  // namespace keyline::secrets
