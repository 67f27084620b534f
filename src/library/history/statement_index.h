// Many programs add each line of a statement to their history as an entry of its own. This index says which consecutive
// entries form one statement. It holds checksums and no text, so the program's list stays the only copy.
//
// Its file, format version 1, has a line for each statement: "LAST ALL LAYOUT". LAST is the low 16 bits of the checksum
// of its last entry, and ALL the checksum of all its entries and the two before them, newest first, each with a line
// feed; both are decimal, and the checksum is 32-bit FNV-1a. LAYOUT has a letter for each line, the last line first:
// `e` for the next older entry, `r` for a repetition of that entry, which the program has dropped, and `b` for a blank
// line that it has dropped.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "library/history/entry_list.h"

namespace keyline::library {

// A serial number is an entry's offset plus EntryList::departed().
class StatementIndex {
 public:
  struct Statement {
    Count firstSerial;
    Count lastSerial;
    std::string text;
  };

  explicit StatementIndex(const history_api::EntryList& list) : list_(list) {}

  // The file is read when it is first needed. Errors are ignored: statements are then recalled line by line.
  void setFile(std::string path) { path_ = std::move(path); }
  // Appends the statements of this session that are still in the list.
  void save();

  // Records `text` as one statement if the newest entries, from `firstSerial` on, are its lines.
  bool tryAdd(std::string_view text, Count firstSerial);
  std::optional<Statement> findStatementAround(Count serial);

 private:
  struct Record {
    std::uint32_t checksum;
    std::string layout;
    bool isSaved;
  };

  void load();
  void locateStatements();
  std::uint32_t computeChecksum(int lastOffset, Count entryCount) const;

  const history_api::EntryList& list_;
  std::string path_;
  bool isLoaded_ = false;
  // By the short checksum of the last entry.
  std::unordered_multimap<std::uint16_t, Record> records_;
  // By the serial number of the last entry. Valid for one revision of the list.
  std::map<Count, Record*> statements_;
  std::optional<std::uint64_t> locatedRevision_;
};

}  // namespace keyline::library
