#include "secrets/offered_history.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "secrets/questions.h"
#include "text/ascii.h"

namespace keyline::secrets {
namespace {

using history::Entry;
using history::EntryId;

bool mayBeRowOfKey(std::string_view entry) { return entry.size() >= 60 && entry.size() <= 80 && !entry.contains(' '); }

}  // namespace

std::vector<bool> OfferedHistory::harmlessAmong(const std::vector<std::string>& entries) const {
  const auto secrets = guard_.secretsOf(entries);
  std::vector<bool> harmless(entries.size());
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const bool followsQuestion = keeper_ == Keeper::Program && index > 0 && asksThroughReadline(entries[index - 1]);
    harmless[index] = secrets[index].empty() && !followsQuestion && !guard_.isAnswer(entries[index]);
  }
  return harmless;
}

bool OfferedHistory::offers(const Entry& entry) {
  constexpr Count kEntriesOfContext = 3;
  constexpr std::size_t kRowsOfLongestKey = 250;
  constexpr std::size_t kLongestInContext = 1024;
  if (whole_.isHeld(entry.id) || guard_.patterns().foundIn(entry.text)) return false;
  std::vector<std::string> run{entry.text.substr(0, kLongestInContext)};
  EntryId place = entry.id;
  for (Count left = kEntriesOfContext; left > 0 && run.size() < kRowsOfLongestKey;) {
    std::optional<Entry> earlier = whole_.enteredBefore(place);
    if (!earlier || earlier->text.size() > kLongestInContext) break;
    if (!mayBeRowOfKey(earlier->text)) --left;
    place = earlier->id;
    run.push_back(std::move(earlier->text));
  }
  std::ranges::reverse(run);
  return harmlessAmong(run).back();
}

std::optional<Entry> OfferedHistory::find(history::Position from, history::Direction direction,
                                          const history::Query& query) {
  std::optional<Entry> entry = whole_.find(from, direction, query);
  while (entry && !offers(*entry)) entry = whole_.find(entry->id, direction, query);
  return entry;
}

// Judging an entry reads its neighbours, which cannot be done in the midst of a scan. So candidates are gathered first,
// in growing batches: most searches want only one.
std::optional<EntryId> OfferedHistory::scan(history::Position from, Bytes budget, const history::Query& query,
                                            const Visitor& visit) {
  constexpr std::chrono::milliseconds kForPassingOver(10);
  const auto isWanted = [&](std::string_view text) { return !query.isWanted || query.isWanted(text); };
  const auto start = std::chrono::steady_clock::now();
  Count passedOver = 0;
  for (std::size_t most = 1;; most *= 4) {
    std::vector<Entry> batch;
    from = whole_.scan(from, budget, query, [&](EntryId id, std::string_view text) {
      budget -= sizeOf(text);
      if (isWanted(text)) batch.push_back({id, std::string(text)});
      return batch.size() < most;
    });
    for (const Entry& entry : batch) {
      if (!isWanted(entry.text)) continue;
      if (offers(entry) ? !visit(entry.id, entry.text)
                        : ++passedOver > 8 && std::chrono::steady_clock::now() - start > kForPassingOver) {
        return entry.id;
      }
    }
    if (!from || batch.size() < most || budget <= 0_bytes) return from;
  }
}

std::vector<std::string> OfferedHistory::entriesOfOtherRuns() {
  std::vector<std::string> entries = whole_.entriesOfOtherRuns();
  const std::vector<bool> harmless = harmlessAmong(entries);
  std::vector<std::string> offered;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (harmless[index]) offered.push_back(std::move(entries[index]));
  }
  return offered;
}

std::string OfferedHistory::newestAsText(Bytes limit) {
  std::vector<std::string> entries;
  std::vector<EntryId> ids;
  for (auto entry = whole_.enteredBefore({}); entry && limit > 0_bytes; entry = whole_.enteredBefore(ids.back())) {
    limit -= sizeOf(entry->text) + 1_bytes;
    ids.push_back(entry->id);
    entries.push_back(std::move(entry->text));
  }
  std::ranges::reverse(entries);
  std::ranges::reverse(ids);
  const std::vector<bool> harmless = harmlessAmong(entries);
  std::string text;
  for (std::size_t index = entries.size(); index-- > 0;) {
    if (harmless[index] && !whole_.isHeld(ids[index])) text.append(entries[index]).push_back('\n');
  }
  return text;
}

}  // namespace keyline::secrets
