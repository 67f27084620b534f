#include "history/store.h"

#include <algorithm>

#include "history/file_writer.h"
#include "history/snapshot.h"
#include "os/file.h"
#include "text/escapes.h"

namespace keyline::history {
namespace {

constexpr Bytes kNoBudget(kUnlimited);
constexpr EntryId kAfterAll{kUnlimited};
// When the file has been rewritten, new entries cannot be told from old ones: so much of its end counts as new.
constexpr Bytes kNewPartOfRewrittenFile(os::kMegabyte);

}  // namespace

Store::Store(StoreOptions options) : options_(std::move(options)) {
  if (!options_.path.empty()) openFile();
  applyLimits();
}

Store::~Store() = default;

void Store::openFile() {
  copyIsDue_ = !options_.copyFrom.empty() && !os::exists(options_.path) && os::isRegularFile(options_.copyFrom);
  if (!options_.readOnly) writer_ = std::make_unique<FileWriter>(options_.path);
  if (writer_ && !options_.isImportDeferred) attempt([&] { importIfDue(); });
  attempt([&] {
    snapshot_ = std::make_unique<Snapshot>(copyIsDue_ ? options_.copyFrom : options_.path, options_.lineBreak);
  });
}

void Store::importIfDue() {
  if (!copyIsDue_) return;
  const EntrySet secrets = options_.findSecrets ? options_.findSecrets(readEntries(options_.copyFrom)) : EntrySet();
  writer_->createFrom(options_.copyFrom, {.never = secrets});
  copyIsDue_ = false;
}

std::optional<Entry> Store::find(Position from, Direction direction, const Query& query) {
  std::optional<Entry> found;
  const Visitor take = [&](EntryId id, std::string_view text) {
    found = Entry{id, std::string(text)};
    return false;
  };
  if (direction == Direction::Older) {
    scan(from, kNoBudget, query, take);
  } else if (from) {
    const Matcher matcher(query);
    if (snapshot_) attempt([&] { snapshot_->visitNewer(*from, matcher, skippingRepeated(take)); });
    for (auto entry = own_.upper_bound(*from); !found && entry != own_.end(); ++entry) {
      if (matcher.matches(entry->second)) take(entry->first, entry->second);
    }
  }
  return found;
}

std::optional<EntryId> Store::scan(Position from, Bytes budget, const Query& query, const Visitor& visit) {
  const Matcher matcher(query);
  const EntryId start = from.value_or(kAfterAll);
  for (auto entry = std::make_reverse_iterator(own_.lower_bound(start)); entry != own_.rend(); ++entry) {
    const auto& [id, text] = *entry;
    budget -= sizeOf(text);
    if ((matcher.matches(text) && !visit(id, text)) || budget <= 0_bytes) return id;
  }
  std::optional<EntryId> next;
  if (snapshot_) attempt([&] { next = snapshot_->visitOlder(start, matcher, budget, skippingRepeated(visit)); });
  return next;
}

void Store::limitTo(std::optional<Count> entries) {
  shownLimit_ = entries && *entries >= 0 ? entries : std::nullopt;
  applyLimits();
}

void Store::expectEntry() {
  if (writer_) writer_->lookAhead();
}

bool Store::repeatsEntryBefore(EntryId id, std::string_view text) {
  if (options_.duplicates == Duplicates::Keep) return false;
  const auto own = own_.lower_bound(id);
  if (own != own_.begin()) return std::prev(own)->second == text && !isHeld(std::prev(own)->first);
  const std::optional<Entry> entry = before(id);
  return entry && entry->text == text;
}

void Store::add(std::string_view text) { addAs(EntryId{nextId_.value++}, text, Scope::File); }

std::optional<EntryId> Store::hold(std::string_view text) {
  if (text.empty() || shownLimit() == 0) return std::nullopt;
  const EntryId id{nextId_.value++};
  // Up is to show a repeated line once.
  if (options_.duplicates != Duplicates::Keep && !own_.empty() && own_.rbegin()->second == text &&
      isHeld(own_.rbegin()->first)) {
    withdraw(own_.rbegin()->first);
  }
  if (repeatsEntryBefore(id, text)) return id;
  own_.emplace_hint(own_.end(), id, text);
  held_.insert(id);
  return id;
}

void Store::keep(EntryId held, std::string_view text, Scope scope) {
  withdraw(held);
  addAs(held, text, scope);
}

void Store::withdraw(EntryId held) {
  if (held_.erase(held) > 0) own_.erase(held);
}

void Store::addAs(EntryId id, std::string_view text, Scope scope) {
  if (text.empty() || shownLimit() == 0 || repeatsEntryBefore(id, text)) return;
  if (options_.duplicates == Duplicates::DropEarlier) {
    const auto [known, isNew] = latest_.try_emplace(std::string(text), id);
    if (!isNew) own_.erase(std::exchange(known->second, id));
  }
  own_.insert_or_assign(id, std::string(text));
  applyLimits();
  if (!writer_ || scope == Scope::Session) return;
  attempt([&] {
    // A new file would keep the copy from ever being made.
    importIfDue();
    writer_->append(text);
  });
}

bool Store::eraseAll(const EntrySet& texts) {
  if (options_.readOnly) return false;
  std::erase_if(own_, [&](const auto& entry) { return texts.contains(entry.second); });
  if (writer_) {
    attempt([&] {
      importIfDue();
      writer_->compact({.never = texts, .lineBreak = options_.lineBreak});
    });
  }
  erased_.insert(texts.begin(), texts.end());
  return true;
}

void Store::close() {
  if (!writer_) return;
  Retention retention{options_.limit};
  for (const auto& [text, id] : latest_) retention.once.insert(retention.once.end(), text);
  attempt([&] { writer_->compact(retention); });
}

std::vector<Entry> Store::recentEntries(Count most) {
  std::vector<Entry> entries;
  scan(std::nullopt, kNoBudget, {}, [&](EntryId id, std::string_view text) {
    if (std::ssize(entries) < most && !isHeld(id)) entries.push_back({id, std::string(text)});
    return std::ssize(entries) < most;
  });
  std::reverse(entries.begin(), entries.end());
  return entries;
}

void Store::saveReplacement(const std::vector<std::string>& entries) {
  EntrySet old;
  for (Entry& entry : recentEntries(kUnlimited)) old.insert(std::move(entry.text));
  Retention retention{.never = old};
  for (const std::string& text : entries) {
    retention.never.erase(text);
    if (!text.empty() && old.insert(text).second) writer_->append(text);
  }
  writer_->compact(retention);
}

void Store::replaceEntries(const std::vector<std::string>& entries) {
  if (writer_ && !copyIsDue_) attempt([&] { saveReplacement(entries); });
  snapshot_.reset();
  own_.clear();
  for (const std::string& text : entries) {
    if (text.empty()) continue;
    if (const auto known = latest_.find(text); known != latest_.end()) known->second = nextId_;
    own_.emplace_hint(own_.end(), nextId_, text);
    ++nextId_.value;
  }
  applyLimits();
}

std::vector<std::string> Store::entriesOfOtherRuns() {
  std::vector<std::string> entries;
  if (!snapshot_ || copyIsDue_) return entries;
  attempt([&] {
    Snapshot current(options_.path, options_.lineBreak);
    current.limitTo(shownLimit());
    const std::optional<EntryId> firstNew = snapshot_->continuationIn(current);
    const auto collect = [&](EntryId id, std::string_view text) {
      if (firstNew && id < *firstNew) return false;
      entries.emplace_back(text);
      return true;
    };
    current.visitOlder(kAfterAll, Matcher({}), firstNew ? kNoBudget : kNewPartOfRewrittenFile, collect);
  });
  std::reverse(entries.begin(), entries.end());
  return entries;
}

Count Store::shownLimit() const {
  return std::min(options_.limit.value_or(kUnlimited), shownLimit_.value_or(kUnlimited));
}

void Store::applyLimits() {
  const Count limit = shownLimit();
  while (std::ssize(own_) > limit) own_.erase(own_.begin());
  if (snapshot_) snapshot_->limitTo(limit == kUnlimited ? limit : limit - std::ssize(own_));
}

Store::Visitor Store::skippingRepeated(const Visitor& visit) const {
  if (latest_.empty() && erased_.empty()) return visit;
  return [this, &visit](EntryId id, std::string_view text) {
    return latest_.contains(text) || erased_.contains(text) || visit(id, text);
  };
}

bool Store::attempt(const std::function<void()>& action) {
  try {
    try {
      action();
    } catch (const os::Error& error) {
      if (error.code() != ESTALE) throw;
      reopen();
      action();
    }
    return true;
  } catch (const os::Error& error) {
    if (!std::exchange(warned_, true) && options_.warn) options_.warn("history file " + text::printable(error.what()));
    return false;
  }
}

// On NFS, a file that another host has replaced can no longer be read or written.
void Store::reopen() {
  if (writer_) writer_ = std::make_unique<FileWriter>(options_.path);
  // It then shows this run's entries a second time, so the old one is kept for as long as it serves.
  if (!snapshot_ || copyIsDue_ || !snapshot_->isStale()) return;
  snapshot_ = std::make_unique<Snapshot>(options_.path, options_.lineBreak);
  applyLimits();
}

std::vector<std::string> readEntries(const std::string& path, std::optional<char> lineBreak) {
  std::vector<std::string> entries;
  Snapshot(path, lineBreak).visitOlder(kAfterAll, Matcher({}), kNoBudget, [&](EntryId, std::string_view text) {
    entries.emplace_back(text);
    return true;
  });
  std::ranges::reverse(entries);
  return entries;
}

}  // namespace keyline::history
