#include "library/completion/match_list.h"

#include <algorithm>
#include <cstring>

#include "completion/shortlist.h"
#include "editor/commands/completion_text.h"
#include "library/completion/held.h"

int rl_ignore_completion_duplicates = 1;
int rl_sort_completion_matches = 1;
rl_compignore_func_t* rl_ignore_some_completions_function = nullptr;

namespace keyline::library {
namespace {

std::span<char*> untilNull(char** texts) {
  std::size_t count = 0;
  while (texts[count] != nullptr) ++count;
  return {texts, count};
}

bool collatesBefore(char* left, char* right) { return _rl_qsort_string_compare(&left, &right) < 0; }

bool clientDropsMatches() {
  return rl_ignore_some_completions_function != nullptr && rl_filename_completion_desired != 0;
}

// For a list with at least one match after its first place, which may hold the word itself.
void putCommonPartFirst(char** list, std::string_view word) {
  const std::span<char*> matches = untilNull(list + 1);
  if (matches.size() == 1) return xfree(std::exchange(list[0], std::exchange(list[1], nullptr)));
  const bool ignoresCase = settings().completionIgnoreCase;
  const auto findCommonPart = [&] { return editor::commonPrefixOf(matches, viewOf, word, ignoresCase); };
  std::string common = findCommonPart();
  if (ignoresCase && (!common.empty() || word.empty())) {
    // The first match decides the case of the letters.
    sortMatches(matches);
    common = findCommonPart();
  }
  xfree(std::exchange(list[0], allocatedCopy(common.empty() ? word : common)));
}

}  // namespace

void MatchList::adopt(char** list) {
  if (list_ != nullptr) std::ranges::for_each(untilNull(list_), xfree);
  xfree(std::exchange(list_, list));
}

char** MatchList::release() { return std::exchange(list_, nullptr); }

std::span<char*> MatchList::matches() const { return untilNull(isAmbiguous() ? list_ + 1 : list_); }

bool MatchList::cutShort() {
  using completion::Shortlist;
  const std::span<char*> all = matches();
  if (all.size() < Shortlist::kVeryMany || clientDropsMatches()) return false;
  const std::span<char*> kept = all.first(Shortlist::kKeptForMenu);
  const std::span<char*> rest = all.subspan(kept.size());
  if (rl_sort_completion_matches != 0) std::ranges::partial_sort(all, rest.begin(), collatesBefore);
  // Repeats of one match would pass for the only one.
  if (viewOf(kept.front()) == kept.back()) return false;
  std::ranges::for_each(rest, xfree);
  rest.front() = nullptr;
  return true;
}

void MatchList::thinOut() {
  if (empty()) return;
  if (rl_ignore_completion_duplicates != 0 && isAmbiguous()) dropRepeats();
  if (clientDropsMatches()) offerToClient();
}

void MatchList::dropRepeats() {
  const std::span<char*> all = matches();
  sortMatches(all);
  char** last = all.data();
  for (char* match : all.subspan(1)) {
    if (std::strcmp(match, *last) == 0) {
      xfree(match);
    } else {
      *++last = match;
    }
  }
  last[1] = nullptr;
  if (last == all.data() && std::strcmp(*last, common()) == 0) xfree(std::exchange(*last, nullptr));
}

void MatchList::offerToClient() {
  const std::size_t before = untilNull(list_).size();
  callClient(rl_ignore_some_completions_function, list_);
  if (!empty() && isAmbiguous() && untilNull(list_).size() < before) putCommonPartFirst(list_, common());
}

void sortMatches(std::span<char*> matches) {
  if (rl_sort_completion_matches == 0) return;
  std::ranges::stable_sort(matches, collatesBefore);
}

}  // namespace keyline::library

using namespace keyline::library;

char** rl_completion_matches(const char* text, rl_compentry_func_t* generator) {
  const Handover handover;
  const Held<MatchList> found;
  found->adopt(allocatedList({""}));
  std::size_t count = 0;
  std::size_t room = 0;
  while (char* match = callClient(generator, text, toInt(count))) {
    if (count == room) {
      room = 2 * room + 1;
      found->adopt(static_cast<char**>(xrealloc(found->release(), (room + 2) * sizeof(char*))));
    }
    found->get()[++count] = match;
    found->get()[count + 1] = nullptr;
  }
  if (count == 0) return nullptr;
  putCommonPartFirst(found->get(), viewOf(text));
  return found->release();
}

int _rl_qsort_string_compare(char** left, char** right) { return std::strcoll(*left, *right); }
