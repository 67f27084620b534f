// All the word lists, with the words that a filter added or removed.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "completion/list_file.h"
#include "completion/shortlist.h"
#include "completion/sources.h"
#include "completion/word_list.h"

namespace keyline::completion {

// Which lists apply.
enum class Lists { UsersOwn, OutsideLanguage, All };

class Vocabulary {
 public:
  // Opens each file, so that a missing one is named at once, but reads only pipes: their writers are waiting.
  Vocabulary(const Sources& sources, Warn warn);

  bool hasAny(Lists lists) const;
  // What is found stays valid until words are added or removed.
  void find(const Prefix& prefix, Reach reach, Lists lists, Shortlist& shortlist);
  void find(const LooseWord& typed, Looseness looseness, Lists lists, Shortlist& shortlist);
  // Of a long list, it knows only what work() has indexed.
  bool contains(std::string_view word);
  bool hasWork() const;
  // Takes a few milliseconds.
  void work();
  bool isRemoved(std::string_view word) const { return removed_.contains(word); }
  void add(std::string_view words);
  void remove(std::string_view words);

 private:
  struct LazyList {
    ListSource source;
    std::optional<ListFile> file = {};
    // A deque, since the pieces point into these.
    std::deque<std::string> texts = {};
    std::vector<WordList> pieces = {};
    std::size_t indexed = 0;

    bool isAmong(Lists lists) const;
    bool isRead() const { return file ? file->isAtEnd() : !texts.empty(); }
    bool isIndexed() const { return source.isHistory || (isRead() && indexed == pieces.size()); }
  };

  using FindInPiece = std::function<void(const WordList&, std::vector<std::string_view>& found)>;

  void scan(Lists lists, const FindInPiece& findInPiece, Shortlist& shortlist);
  void read(LazyList& list, Amount amount);
  void indexPiece(LazyList& list);

  const Sources& sources_;
  Warn warn_;
  std::deque<LazyList> lists_;
  bool wantsIndex_ = false;
  std::set<std::string, std::less<>> added_;
  std::set<std::string, std::less<>> removed_;
};

}  // namespace keyline::completion
