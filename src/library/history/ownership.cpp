#include "library/history/ownership.h"

#include <algorithm>
#include <filesystem>
#include <ranges>
#include <utility>

#include "os/file.h"
#include "os/open_file.h"
#include "text/ascii.h"

namespace keyline::library {
namespace {

// Either file may be missing.
bool isSamePath(const std::string& path, const std::string& otherPath) {
  std::error_code error;
  const auto resolve = [&](const std::string& name) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name, error), error);
  };
  return resolve(path) == resolve(otherPath) && !error;
}

}  // namespace

// By its first read the client has loaded its own history, if it has one.
void HistoryOwnership::beginRead() {
  if (!wrapper_.isOnItsTerminal() || std::exchange(hasBegunReading_, true)) return;
  list_.beginSession();
  history::StoreOptions keylineFile = wrapper_.handoff().setup.history;
  if (isOwnedByProgram()) {
    wrapper_.tell({console::Notice::Kind::ProgramOwnsHistory});
    // ~/.NAME_history is then the program's file, not rlwrap's.
    keylineFile.copyFrom.clear();
    // Such a client adds a statement as one entry.
    if (!wrapper_.handoff().takesRows) statements_.setFile(policy().statementIndexFile);
  }
  if (keylineFile.path.empty() || sharesKeylineFile_) return;
  using Duplicates = ListSource::Duplicates;
  source_.openKeylineFile(std::move(keylineFile), isOwnedByProgram() ? Duplicates::Hidden : Duplicates::Shown);
}

void HistoryOwnership::recordFileAccess(const std::string& path, Access access) {
  if (!wrapper_.isThere()) return;
  if (access == Access::Read) pathsRead_.insert(path);
  if (hasBegunReading_ && !isOwnedByProgram()) wrapper_.tell({console::Notice::Kind::ProgramOwnsHistory});
  hasAccessedFile_ = true;
  if (policy().savesAlways && isSamePath(path, wrapper_.handoff().setup.history.path)) {
    sharesKeylineFile_ = true;
    source_.closeKeylineFile();
  }
}

void HistoryOwnership::recordFileWritten(const std::string& path) {
  if (!isPrivate() && os::isRegularFile(path)) statements_.save();
}

void HistoryOwnership::recordRemoval(int offset, int count) const {
  if (!isOwnedByKeyline()) return;
  for (int removed = offset; removed < offset + count; ++removed) {
    // Some clients add an entry and then remove its older duplicates.
    const std::string_view entry = list_.line(removed);
    const auto isDuplicate = [&](int other) { return list_.line(other) == entry; };
    if (list_.isFromSession(removed) &&
        std::ranges::none_of(std::views::iota(offset + count, list_.size()), isDuplicate))
      wrapper_.tell({console::Notice::Kind::EntryRemoved, std::string(entry)});
  }
}

void HistoryOwnership::recordClearing() {
  source_.closeKeylineFile();
  if (isOwnedByKeyline()) wrapper_.tell({console::Notice::Kind::HistoryCleared});
}

void HistoryOwnership::recordSecretAnswer(std::string_view answer) {
  if (!text::trim(answer).empty()) secretAnswers_.emplace(text::trim(answer));
}

// mariadb and gdb write a temporary file and rename it. In a private session that file must get the older entries, or
// they would be lost.
bool HistoryOwnership::mayReplaceFile(const std::string& path) const {
  if (!isPrivate()) return true;
  const std::optional<os::FileStatus> status = os::statusOf(path);
  return !pathsRead_.contains(path) && (!status || status->size == 0);
}

bool HistoryOwnership::mayWriteEntry(int offset) const {
  if (!list_.isFromSession(offset)) return true;
  return !isPrivate() && !secretAnswers_.contains(text::trim(list_.line(offset)));
}

void HistoryOwnership::persist(std::string_view entry) const {
  if (hasBegunReading_ && !isPrivate() && !sharesKeylineFile_ && (policy().savesAlways || !isOwnedByProgram()))
    wrapper_.tell({console::Notice::Kind::EntryAdded, std::string(entry)});
}

}  // namespace keyline::library
