// Follows what the client adds to its list for each accepted input. The lines of a statement that were delivered one by
// one are joined again: in the statement index, and for keyline's history.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "library/history/ownership.h"
#include "library/history/statement_index.h"

namespace keyline::library {

class StatementRecorder {
 public:
  StatementRecorder(const history_api::EntryList& list, StatementIndex& index, const HistoryOwnership& ownership)
      : list_(list), index_(index), ownership_(ownership) {}

  // `text` is going to be delivered line by line.
  void beginStatement(std::string text);
  // The client reads anew with no line queued.
  void endStatement();

  enum class Content { Ordinary, Secret };
  enum class Remaining { None, Queued };
  // The client gets `line`.
  void recordLine(std::string_view line, Content content, Remaining remaining);
  // A line of the statement has gone to another reader. It may be a secret, so the lines are not joined.
  void recordLineReadElsewhere();
  // The queued lines have been removed without a read.
  void recordEmptyQueue();
  // The client has added an entry, or has replaced its newest one.
  void recordNewestEntry();

 private:
  struct Statement {
    std::string text;
    // The serial number that its first entry gets.
    Count firstSerial;
    Content content = Content::Ordinary;
    Remaining remaining = Remaining::Queued;
    bool isJoinable = true;
    std::vector<std::string> addedEntries = {};
  };

  bool tryCompleteStatement();
  void persist(std::string_view entry) const;

  const history_api::EntryList& list_;
  StatementIndex& index_;
  const HistoryOwnership& ownership_;
  std::optional<Statement> statement_;
  // The last line, trimmed, until the client's next read; and whether the client has added an entry since it got it.
  std::optional<std::string> lastLine_;
  bool isLastLineAdded_ = false;
  // A client may add a secret line later, as part of a statement.
  std::vector<std::string> secretLines_;
};

}  // namespace keyline::library
