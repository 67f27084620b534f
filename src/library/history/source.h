// The client's history list, as the engine sees a history. Under the wrapper, the entries of keyline's file precede it.
#pragma once

#include <memory>
#include <unordered_set>

#include "history/store.h"
#include "library/history/entry_list.h"
#include "library/history/statement_index.h"

namespace keyline::library {

// The id of a client's entry is derived from its serial number, so ids stay valid while the list is stifled. Empty
// entries are skipped, and the entries of an indexed statement appear as one, with the id of the last.
class ListSource final : public history::Source {
 public:
  ListSource(const history_api::EntryList& list, StatementIndex& statements) : list_(list), statements_(statements) {}

  std::optional<history::Entry> find(history::Position from, history::Direction direction,
                                     const history::Query& query) override;
  std::optional<history::EntryId> scan(history::Position from, Bytes budget, const history::Query& query,
                                       const Visitor& visit) override;
  std::vector<std::string> entriesOfOtherRuns() override;
  // The client sees the limit too, so it is set with stifle_history.
  void limitTo(std::optional<Count>) override {}

  // The editor of a secret has no history.
  void setHidden(bool hidden) { isHidden_ = hidden; }

  enum class Duplicates { Shown, Hidden };
  // `duplicates` applies to the entries of the file that the client's list has too.
  void openKeylineFile(history::StoreOptions options, Duplicates duplicates);
  void closeKeylineFile() { keylineFile_.reset(); }
  // Whether the client itself has put several lines in this entry.
  bool isMultiLineClientEntry(history::Position position) const;

  // The offset of an entry, as where_history counts; history_length for the line being typed.
  int offsetOf(history::Position position) const;
  // No value at or beyond history_length.
  history::Position positionAt(int offset) const;

 private:
  Count getSerial(history::Position position) const;
  bool isHiddenDuplicate(std::string_view entry, const history::Query& query);
  std::optional<history::Entry> findInKeylineFile(history::Position from, history::Direction direction,
                                                  const history::Query& query);
  std::optional<history::Entry> findInList(Count serial, history::Direction direction, const history::Query& query);

  const history_api::EntryList& list_;
  StatementIndex& statements_;
  bool isHidden_ = false;
  std::unique_ptr<history::Store> keylineFile_;
  Duplicates duplicates_ = Duplicates::Shown;
  // The hashes of the client's newest entries and statements, computed on first use.
  std::optional<std::unordered_set<std::size_t>> listHashes_;
};

}  // namespace keyline::library
