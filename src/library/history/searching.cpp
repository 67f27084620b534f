#include "library/history/searching.h"

#include <algorithm>

#include "library/history/entry.h"
#include "library/history/entry_list.h"
#include "library/state.h"

namespace keyline::library::history_api {
namespace {

// -1 if nothing matches.
int offsetOfMatch(const char* needle, history::Match match, int direction, int from) {
  if (needle == nullptr) return -1;
  const auto towards = direction < 0 ? history::Direction::Older : history::Direction::Newer;
  return unlessOutOfMemory(-1, [&] { return searchFrom(from, towards, {needle, match}).value_or(-1); });
}

}  // namespace

std::optional<int> searchFrom(int offset, history::Direction direction, const history::Query& query) {
  if (query.needle.empty()) return std::nullopt;
  if (direction == history::Direction::Older) offset = std::min(offset, entryList().size() - 1);
  return entryList().find(offset, direction, query);
}

extern "C" {

int history_search(const char* needle, int direction) {
  const int offset = offsetOfMatch(needle, history::Match::Anywhere, direction, history_offset);
  if (offset < 0) return -1;
  history_offset = offset;
  const std::string_view line = entryList().line(offset);
  return static_cast<int>(direction < 0 ? line.rfind(needle) : line.find(needle));
}

int history_search_prefix(const char* prefix, int direction) {
  const int offset = offsetOfMatch(prefix, history::Match::Prefix, direction, history_offset);
  if (offset < 0) return -1;
  history_offset = offset;
  return 0;
}

int history_search_pos(const char* needle, int direction, int offset) {
  const bool isValid = offset >= 0 && offset <= history_length;
  return offsetOfMatch(needle, history::Match::Anywhere, direction, isValid ? offset : history_offset);
}

}  // extern "C"

}  // namespace keyline::library::history_api
