#include "library/history/statement_index.h"

#include <algorithm>
#include <ranges>
#include <utility>

#include "history/store.h"
#include "text/ascii.h"
#include "text/checksum.h"

namespace keyline::library {
namespace {

constexpr Count kMaxIndexedStatements = 10'000;
// Older entries are recalled one by one, so that a long history does not delay the first key.
constexpr int kMaxGroupedEntries = 100'000;

// The same entries elsewhere in the list may have had another layout, or have been separate statements.
constexpr int kContextEntryCount = 2;

constexpr char kEntryLine = 'e';
constexpr char kRepeatedLine = 'r';
constexpr char kBlankLine = 'b';

Count countEntries(std::string_view layout) { return std::ranges::count(layout, kEntryLine); }

std::uint16_t computeShortChecksum(std::string_view entry) { return text::computeChecksum(entry) & 0xFFFF; }

}  // namespace

std::uint32_t StatementIndex::computeChecksum(int lastOffset, Count entryCount) const {
  std::uint32_t checksum = text::kEmptyChecksum;
  for (int offset = lastOffset; offset >= std::max<Count>(lastOffset - entryCount - kContextEntryCount + 1, 0);
       --offset)
    checksum = text::computeChecksum("\n", text::computeChecksum(list_.line(offset), checksum));
  return checksum;
}

bool StatementIndex::tryAdd(std::string_view text, Count firstSerial) {
  // A program that drops duplicates has not added a first line that equals its newest entry.
  const Count oldestOffset = std::max<Count>(firstSerial - list_.departed() - 1, 0);
  const int lastOffset = list_.size() - 1;
  const std::string terminated = std::string(text) + '\n';
  std::string layout;
  int offset = lastOffset;
  for (const std::string_view line : text::splitLines(terminated) | std::views::reverse) {
    const auto equalsEntry = [&](int index) { return text::trim(list_.line(index)) == text::trim(line); };
    if (offset >= oldestOffset && equalsEntry(offset)) {
      layout += kEntryLine;
      --offset;
    } else if (text::trim(line).empty()) {
      layout += kBlankLine;
    } else if (offset < lastOffset && equalsEntry(offset + 1)) {
      layout += kRepeatedLine;
    } else {
      return false;
    }
  }
  if (offset == lastOffset || offset > firstSerial - list_.departed() - 1) return false;
  Record record{computeChecksum(lastOffset, countEntries(layout)), std::move(layout), false};
  const auto added = records_.emplace(computeShortChecksum(list_.line(lastOffset)), std::move(record));
  statements_.insert_or_assign(list_.departed() + lastOffset, &added->second);
  return true;
}

void StatementIndex::load() {
  history::Store file({.path = path_, .readOnly = true});
  for (const history::Entry& entry : file.recentEntries(kMaxIndexedStatements)) {
    const std::vector<std::string_view> fields = text::splitWords(entry.text);
    if (fields.size() != 3 || countEntries(fields[2]) == 0) continue;
    const auto parseField = [&](int index) { return text::parseInteger(fields[index]).value_or(0); };
    records_.emplace(static_cast<std::uint16_t>(parseField(0)),
                     Record{static_cast<std::uint32_t>(parseField(1)), std::string(fields[2]), true});
  }
}

void StatementIndex::save() {
  if (path_.empty() || std::ranges::all_of(records_ | std::views::values, &Record::isSaved)) return;
  locateStatements();
  history::Store file({.path = path_, .limit = kMaxIndexedStatements, .duplicates = history::Duplicates::DropEarlier});
  for (const auto& [lastSerial, record] : statements_) {
    const Count lastOffset = lastSerial - list_.departed();
    if (!list_.has(lastOffset) || std::exchange(record->isSaved, true)) continue;
    file.add(std::to_string(computeShortChecksum(list_.line(static_cast<int>(lastOffset)))) + ' ' +
             std::to_string(record->checksum) + ' ' + record->layout);
  }
  file.close();
}

void StatementIndex::locateStatements() {
  if (std::exchange(locatedRevision_, list_.revision()) == list_.revision()) return;
  if (!std::exchange(isLoaded_, true) && !path_.empty()) load();
  statements_.clear();
  if (records_.empty()) return;
  for (int offset = list_.size() - 1; offset >= std::max(list_.size() - kMaxGroupedEntries, 0);) {
    Record* longest = nullptr;
    Count longestCount = 1;
    bool isAmbiguous = false;
    const auto [first, last] = records_.equal_range(computeShortChecksum(list_.line(offset)));
    for (Record& record : std::ranges::subrange(first, last) | std::views::values) {
      const Count entryCount = countEntries(record.layout);
      if (entryCount < longestCount || entryCount > offset + 1) continue;
      if (computeChecksum(offset, entryCount) != record.checksum) continue;
      isAmbiguous =
          longest != nullptr && entryCount == longestCount && (isAmbiguous || record.layout != longest->layout);
      longest = &record;
      longestCount = entryCount;
    }
    if (longest != nullptr && !isAmbiguous)
      statements_.emplace_hint(statements_.begin(), list_.departed() + offset, longest);
    offset -= static_cast<int>(longestCount);
  }
}

std::optional<StatementIndex::Statement> StatementIndex::findStatementAround(Count serial) {
  locateStatements();
  const auto found = statements_.lower_bound(serial);
  if (found == statements_.end()) return std::nullopt;
  const auto& [lastSerial, record] = *found;
  Statement statement{lastSerial - countEntries(record->layout) + 1, lastSerial, {}};
  if (statement.firstSerial > serial || !list_.has(statement.firstSerial - list_.departed()) ||
      !list_.has(lastSerial - list_.departed())) {
    return std::nullopt;
  }
  int offset = static_cast<int>(statement.firstSerial - list_.departed());
  for (const char kind : record->layout | std::views::reverse) {
    if (kind != kBlankLine && offset + list_.departed() <= lastSerial) statement.text += list_.line(offset);
    statement.text += '\n';
    if (kind == kEntryLine) ++offset;
  }
  statement.text.pop_back();
  return statement;
}

}  // namespace keyline::library
