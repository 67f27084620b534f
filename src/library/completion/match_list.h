// Matches as the client hands them over: from malloc, their common part first, a null pointer last. A sole match
// stands in the place of the common part.
#pragma once

#include <span>
#include <string_view>

namespace keyline::library {

// Keep it in a Held value.
class MatchList {
 public:
  MatchList() = default;
  ~MatchList() { adopt(nullptr); }
  MatchList(const MatchList&) = delete;
  MatchList& operator=(const MatchList&) = delete;

  void adopt(char** list);
  char** release();
  char** get() const { return list_; }

  bool empty() const { return list_ == nullptr || list_[0] == nullptr; }
  // These need a list that is not empty.
  bool isAmbiguous() const { return list_[1] != nullptr; }
  char* common() const { return list_[0]; }
  std::span<char*> matches() const;

  // Of very many matches, keeps those that come first in order, unless the client wants to see all. True if it did.
  bool cutShort();
  // Drops repeats and lets the client drop more, as far as its variables ask for either.
  void thinOut();

 private:
  void dropRepeats();
  void offerToClient();

  char** list_ = nullptr;
};

// Unless the client has turned sorting off.
void sortMatches(std::span<char*> matches);

}  // namespace keyline::library
