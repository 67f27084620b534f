// The history of one run: what the file held at start-up, then the lines entered since.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "history/compaction.h"
#include "history/source.h"
#include "text/units.h"

namespace keyline::history {

class FileWriter;
class Snapshot;

// The values 0, 1 and 2 of -D.
enum class Duplicates { Keep, DropConsecutive, DropEarlier };

struct StoreOptions {
  std::string path;            // empty: entries live in memory only. A missing file or folder is made when needed
  std::string copyFrom;        // rlwrap's file: copied to `path` if that does not exist yet, and never written
  std::optional<Count> limit;  // -s: only the newest entries are shown, and close() trims the file to them
  bool readOnly = false;
  Duplicates duplicates = Duplicates::DropConsecutive;
  // Gets a printable line that names the file and the cause, without "keyline: " or a line feed. Called at most
  // once.
  std::function<void(const std::string&)> warn;
  // Stands for a line feed in the entries that are read, as 0x01 does in psql's file.
  std::optional<char> lineBreak = {};
  // `copyFrom` is read in place until the first entry is added, so that cancelImport() can still prevent the copy.
  bool isImportDeferred = false;
  // Gets all entries of `copyFrom`, oldest first, and returns those that are not to be copied.
  std::function<EntrySet(const std::vector<std::string>&)> findSecrets = {};
};

// Trouble with the file is never thrown: it is a warning, and the entries of this run stay in memory.
class Store final : public Source {
 public:
  explicit Store(StoreOptions options = {});
  ~Store() override;

  std::optional<Entry> find(Position from, Direction direction, const Query& query) override;
  void limitTo(std::optional<Count> entries) override;

  // Call when a line is begun: does a part of the next add() early.
  void expectEntry();
  // The entry is in the file when this returns. Empty text, and a duplicate that the options drop, are ignored.
  // SIGXFSZ must be ignored or blocked, or a limit on file sizes ends the process.
  void add(std::string_view text);
  // The same in memory alone, until keep() or withdraw() or for good. Nothing is written that may have to be taken
  // back.
  std::optional<EntryId> hold(std::string_view text);
  enum class Scope { Session, File };
  // Adds this text, which may be a part of the held one, in its place.
  void keep(EntryId held, std::string_view text, Scope scope = Scope::File);
  void withdraw(EntryId held);
  bool isHeld(EntryId id) const override { return held_.contains(id); }
  bool erase(const std::string& text) override { return eraseAll({text}); }
  bool eraseAll(const EntrySet& texts);
  void cancelImport() { copyIsDue_ = false; }
  // Call at exit: trims the file to the limit and removes the duplicates that DropEarlier has dropped.
  void close();

  // The newest entries, at most `most`, oldest first: what a filter's hotkey is shown.
  std::vector<Entry> recentEntries(Count most);
  // Puts these in place of the entries that are shown. The file loses those that are gone and gains the new ones at its
  // end; what other runs have added stays.
  void replaceEntries(const std::vector<std::string>& entries);

  std::vector<std::string> entriesOfOtherRuns() override;
  std::optional<EntryId> scan(Position from, Bytes budget, const Query& query, const Visitor& visit) override;

 private:
  void openFile();
  void reopen();
  void saveReplacement(const std::vector<std::string>& entries);
  bool repeatsEntryBefore(EntryId id, std::string_view text);
  void addAs(EntryId id, std::string_view text, Scope scope);
  void importIfDue();
  void applyLimits();
  Count shownLimit() const;
  Visitor skippingRepeated(const Visitor& visit) const;
  bool attempt(const std::function<void()>& action);

  StoreOptions options_;
  std::optional<Count> shownLimit_;
  std::unique_ptr<Snapshot> snapshot_;  // empty if there is nothing to read
  std::unique_ptr<FileWriter> writer_;  // empty if nothing is to be written
  bool copyIsDue_ = false;
  bool warned_ = false;
  // This run's entries, with ids above any offset in a file.
  std::map<EntryId, std::string> own_;
  std::set<EntryId> held_;
  EntryId nextId_{std::int64_t{1} << 60};
  // With DropEarlier: each text entered in this run, and the one entry that may show it.
  std::map<std::string, EntryId, std::less<>> latest_;
  // The snapshot still has these.
  EntrySet erased_;
};

// All entries of the file at `path`, oldest first. A missing file has none. Throws os::Error.
std::vector<std::string> readEntries(const std::string& path, std::optional<char> lineBreak = {});

}  // namespace keyline::history
