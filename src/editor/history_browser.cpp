#include "editor/history_browser.h"

#include <utility>

#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::editor {
namespace {

using history::Direction;
using history::Position;

bool answersQuery(std::string_view text, const history::Query& query) {
  if (query.letterCase == history::Case::Ignored) {
    return answersQuery(text::foldCase(text), {text::foldCase(query.needle), query.match});
  }
  return query.match == history::Match::Prefix ? text.starts_with(query.needle) : text.contains(query.needle);
}

bool liesBeyond(history::EntryId id, Position from, Direction direction) {
  return direction == Direction::Older ? !from || id < *from : from && id > *from;
}

}  // namespace

Position HistoryBrowser::step(Position from, Count steps) const {
  for (; steps < 0; ++steps) {
    const auto older = source_.before(from);
    if (!older) break;
    from = older->id;
  }
  for (; steps > 0 && from; --steps) {
    const auto newer = source_.after(*from);
    from = newer ? Position(newer->id) : std::nullopt;
  }
  return from;
}

std::string HistoryBrowser::textAt(Position position) const {
  if (position == position_) return std::string(line_.text());
  if (!position) return newLine_.text;
  if (const auto edit = edited_.find(*position); edit != edited_.end()) return edit->second.text;
  const auto entry = source_.at(*position);
  return entry ? entry->text : "";
}

std::optional<history::Entry> HistoryBrowser::find(Position from, Direction direction,
                                                   const history::Query& query) const {
  auto nearest = source_.find(from, direction, query);
  const auto isHidden = [&](const history::Entry& entry) {
    return query.match == history::Match::Anywhere && !query.needle.empty() && !isSearchable_(entry);
  };
  while (nearest && (edited_.contains(nearest->id) || isHidden(*nearest)))
    nearest = source_.find(nearest->id, direction, query);
  for (const auto& [id, draft] : edited_) {
    const bool isNearer = liesBeyond(id, from, direction) && (!nearest || liesBeyond(nearest->id, id, direction));
    if (isNearer && answersQuery(draft.text, query) && source_.at(id) && !isHidden({id, draft.text}))
      nearest = {id, draft.text};
  }
  return nearest;
}

void HistoryBrowser::goTo(Position position) {
  const Bytes mark = line_.mark();
  Draft left = line_.exchange({});
  if (!position_) {
    newLine_ = std::move(left);
  } else if (!left.changes.empty()) {
    edited_[*position_] = std::move(left);
  }
  position_ = position;
  if (!position) {
    line_.exchange(std::exchange(newLine_, {}));
  } else if (auto edit = edited_.extract(*position)) {
    line_.exchange(std::move(edit.mapped()));
  } else if (auto entry = source_.at(*position)) {
    line_.exchange({std::move(entry->text)});
  }
  line_.setMark(mark);
}

void HistoryBrowser::startLine() {
  line_.exchange({});
  newLine_ = {};
  position_.reset();
}

}  // namespace keyline::editor
