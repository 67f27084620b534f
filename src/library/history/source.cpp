#include "library/history/source.h"

#include <algorithm>
#include <utility>

#include "history/matcher.h"
#include "text/ascii.h"

namespace keyline::library {
namespace {

using history::Direction;
using history::EntryId;

// Greater than any id of a Store.
constexpr Count kFirstListId = Count{1} << 61;

bool isInKeylineFile(history::Position position) { return position && position->value < kFirstListId - 1; }

history::Position getPositionInKeylineFile(history::Position position) {
  return isInKeylineFile(position) ? position : std::nullopt;
}

}  // namespace

// -1 for all entries of keyline's file.
Count ListSource::getSerial(history::Position position) const {
  return position ? std::max<Count>(position->value - kFirstListId, -1) : list_.departed() + list_.size();
}

void ListSource::openKeylineFile(history::StoreOptions options, Duplicates duplicates) {
  duplicates_ = duplicates;
  options.readOnly = true;
  keylineFile_ = std::make_unique<history::Store>(std::move(options));
}

bool ListSource::isMultiLineClientEntry(history::Position position) const {
  const int offset = offsetOf(position);
  return !isInKeylineFile(position) && list_.has(offset) && list_.line(offset).contains('\n');
}

bool ListSource::isHiddenDuplicate(std::string_view entry, const history::Query& query) {
  constexpr std::size_t kMaxComparedEntries = 20'000;
  if (duplicates_ == Duplicates::Shown || query.keepsDoubles) return false;
  const auto computeHash = [](std::string_view text) { return std::hash<std::string_view>()(text::trim(text)); };
  if (!listHashes_) {
    listHashes_.emplace();
    history::Position position;
    for (std::size_t entryCount = 0; entryCount < kMaxComparedEntries; ++entryCount) {
      const std::optional<history::Entry> older = findInList(getSerial(position) - 1, Direction::Older, {});
      if (!older) break;
      listHashes_->insert(computeHash(older->text));
      position = older->id;
    }
  }
  return listHashes_->contains(computeHash(entry));
}

std::optional<history::Entry> ListSource::findInKeylineFile(history::Position from, Direction direction,
                                                            const history::Query& query) {
  if (!keylineFile_) return std::nullopt;
  std::optional<history::Entry> entry = keylineFile_->find(getPositionInKeylineFile(from), direction, query);
  while (entry && isHiddenDuplicate(entry->text, query)) entry = keylineFile_->find(entry->id, direction, query);
  return entry;
}

// The search includes the entry at `serial`.
std::optional<history::Entry> ListSource::findInList(Count serial, Direction direction, const history::Query& query) {
  const bool isBackward = direction == Direction::Older;
  // A statement is found by one of its entries, so only one line of the needle is searched for.
  history::Query lineQuery = query;
  lineQuery.needle = query.needle.substr(0, query.needle.find('\n'));
  for (const Count startSerial = serial;;) {
    const Count from = isBackward ? std::min<Count>(serial - list_.departed(), list_.size() - 1)
                                  : std::max<Count>(serial - list_.departed(), 0);
    const auto offset = list_.has(from) ? list_.find(static_cast<int>(from), direction, lineQuery) : std::nullopt;
    if (!offset) return std::nullopt;
    serial = list_.departed() + *offset;
    std::optional<StatementIndex::Statement> statement = statements_.findStatementAround(serial);
    if (!statement) statement = {serial, serial, std::string(list_.line(*offset))};
    const bool isBeyondStart = !isBackward || statement->lastSerial <= startSerial;
    if (isBeyondStart && history::Matcher(query).matches(statement->text))
      return history::Entry{{kFirstListId + statement->lastSerial}, std::move(statement->text)};
    serial = isBackward ? statement->firstSerial - 1 : statement->lastSerial + 1;
  }
}

std::optional<history::Entry> ListSource::find(history::Position from, Direction direction,
                                               const history::Query& query) {
  if (isHidden_) return std::nullopt;
  std::optional<history::Entry> entry;
  if (direction == Direction::Older) {
    entry = findInList(getSerial(from) - 1, direction, query);
    return entry ? entry : findInKeylineFile(from, direction, query);
  }
  if (isInKeylineFile(from)) entry = findInKeylineFile(from, direction, query);
  return entry ? entry : findInList(getSerial(from) + 1, direction, query);
}

// keyline's file is scanned by its Store, which reads it in blocks.
std::optional<EntryId> ListSource::scan(history::Position from, Bytes budget, const history::Query& query,
                                        const Visitor& visit) {
  if (isHidden_) return std::nullopt;
  while (const auto entry = findInList(getSerial(from) - 1, Direction::Older, query)) {
    from = entry->id;
    budget -= sizeOf(entry->text);
    if (!visit(entry->id, entry->text) || budget <= 0_bytes) return from;
  }
  if (!keylineFile_) return std::nullopt;
  return keylineFile_->scan(getPositionInKeylineFile(from), budget, query, [&](EntryId id, std::string_view text) {
    return isHiddenDuplicate(text, query) || visit(id, text);
  });
}

std::vector<std::string> ListSource::entriesOfOtherRuns() {
  return keylineFile_ && !isHidden_ ? keylineFile_->entriesOfOtherRuns() : std::vector<std::string>();
}

int ListSource::offsetOf(history::Position position) const {
  return static_cast<int>(std::clamp<Count>(getSerial(position) - list_.departed(), 0, list_.size()));
}

history::Position ListSource::positionAt(int offset) const {
  offset = std::max(offset, 0);
  if (offset >= list_.size()) return std::nullopt;
  return EntryId{kFirstListId + list_.departed() + offset};
}

}  // namespace keyline::library
