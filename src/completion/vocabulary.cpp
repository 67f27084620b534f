#include "completion/vocabulary.h"

#include <algorithm>

#include "os/file.h"
#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::completion {

Vocabulary::Vocabulary(const Sources& sources, Warn warn) : sources_(sources), warn_(std::move(warn)) {
  for (const ListSource& source : sources.lists) {
    LazyList& list = lists_.emplace_back(LazyList{source});
    if (source.isHistory || source.file.empty()) continue;
    try {
      list.file.emplace(source.file);
      if (!os::isRegularFile(source.file)) read(list, Amount::Rest);
    } catch (const os::Error& error) {
      warn_(text::printable(error.what()));
    }
  }
}

bool Vocabulary::LazyList::isAmong(Lists lists) const {
  return lists == Lists::All || !(lists == Lists::UsersOwn ? source.isBundled : source.onlyInLanguage);
}

bool Vocabulary::hasAny(Lists lists) const {
  return !added_.empty() || std::ranges::any_of(lists_, [&](const LazyList& list) { return list.isAmong(lists); });
}

void Vocabulary::scan(Lists lists, const FindInPiece& findInPiece, Shortlist& shortlist) {
  std::vector<std::string_view> found;
  for (LazyList& list : lists_) {
    if (!list.isAmong(lists)) continue;
    if (!list.isRead()) read(list, Amount::Rest);
    for (const WordList& piece : list.pieces) {
      findInPiece(piece, found);
      if (!removed_.empty()) std::erase_if(found, [&](std::string_view word) { return isRemoved(word); });
      shortlist.add(found);
      if (shortlist.isSettled()) return;
      found.clear();
    }
  }
}

void Vocabulary::find(const Prefix& prefix, Reach reach, Lists lists, Shortlist& shortlist) {
  scan(lists, [&](const WordList& piece, auto& found) { piece.find(prefix, reach, found); }, shortlist);
  std::vector<std::string_view> found;
  for (const std::string& word : added_) {
    if (prefix.begins(word)) found.push_back(word);
  }
  shortlist.add(found);
}

void Vocabulary::find(const LooseWord& typed, Looseness looseness, Lists lists, Shortlist& shortlist) {
  scan(lists, [&](const WordList& piece, auto& found) { piece.find(typed, looseness, found); }, shortlist);
  std::vector<std::string_view> found;
  for (const std::string& word : added_) findWords(word, {}, typed, looseness, found);
  shortlist.add(found);
}

bool Vocabulary::contains(std::string_view word) {
  if (word.empty() || isRemoved(word)) return false;
  if (!std::exchange(wantsIndex_, true)) {
    // A short list is known from the first key.
    for (LazyList& list : lists_) {
      if (!list.isIndexed() && !(list.file && list.file->isLong())) indexPiece(list);
    }
  }
  const auto holdsWord = [&](const WordList& piece) { return piece.contains(word); };
  return added_.contains(word) ||
         std::ranges::any_of(lists_, [&](const LazyList& list) { return std::ranges::any_of(list.pieces, holdsWord); });
}

bool Vocabulary::hasWork() const { return wantsIndex_ && !std::ranges::all_of(lists_, &LazyList::isIndexed); }

void Vocabulary::work() {
  const auto list = std::ranges::find_if_not(lists_, &LazyList::isIndexed);
  if (list != lists_.end()) indexPiece(*list);
}

void Vocabulary::add(std::string_view words) {
  for (const std::string_view word : text::splitWords(words)) {
    removed_.erase(std::string(word));
    added_.emplace(word);
  }
}

void Vocabulary::remove(std::string_view words) {
  for (const std::string_view word : text::splitWords(words)) {
    added_.erase(std::string(word));
    removed_.emplace(word);
  }
}

void Vocabulary::read(LazyList& list, Amount amount) {
  WordSyntax syntax(list.source.breaks, sources_.dialect);
  std::string& words = list.texts.emplace_back(list.file ? list.file->read(amount, warn_) : list.source.words);
  if (list.source.isHistory) {
    words = sources_.history(Bytes(os::kFileLimit));
    syntax.breaks = syntax.proseBreaks;
  }
  for (std::string_view rest = words; !rest.empty();) {
    const std::string_view piece = rest.substr(0, rest.find('\n', kPieceSize));
    list.pieces.emplace_back(piece, syntax);
    rest.remove_prefix(piece.size());
  }
}

void Vocabulary::indexPiece(LazyList& list) {
  if (list.indexed == list.pieces.size()) read(list, Amount::Piece);
  if (list.indexed < list.pieces.size()) list.pieces[list.indexed++].buildIndex(sources_.ignoreCase);
}

}  // namespace keyline::completion
