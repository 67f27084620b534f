// One record for each line, from Enter until it is classified. The input queue, the state machine, the history and the
// log all work on this record, and keep no list of lines of their own.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "history/source.h"
#include "os/settings_change.h"
#include "text/units.h"

namespace keyline::dialogue {

enum class Turn {
  Now,        // As soon as nothing is queued before it.
  AtPrompt,   // When the program is ready for it.
  Confirmed,  // The same, and it is no type-ahead: it outlives a flush.
};

enum class Classification {
  Ordinary,
  Secret,
  ReadByLibrary,  // The program decides whether it is stored.
  Unread,         // No process has read it. It stays in memory only.
  Unknown,        // Echo may have been off, and the system cannot tell. It stays in memory only.
};

struct Range {
  Bytes from;
  Bytes to;
};

// What was entered in one go. Its lines share it.
struct Entry {
  enum class Kind { Lines, EndOfFile, Keys };
  enum class Origin { Keyline, Editor, SecretEditor };

  Kind kind = Kind::Lines;
  // As the program gets it: lines joined by line feeds, or bytes for the line discipline to act on.
  std::string text = {};
  Turn turn = Turn::Now;
  // Takes the place of the last line feed.
  std::optional<char> end = {};
  Origin origin = Origin::Keyline;
  // Its text has gone as keys, and only its end is still to be written.
  bool wasTypedAhead = false;
  // The start of `text` that is a filter's reply.
  Bytes filteredSize = {};

  // For the history, where it waits under this id until its last line is classified.
  std::string remembered = {};
  std::optional<history::EntryId> heldAs = {};
  bool isForSessionOnly = false;
  // A secret pattern matches it, so that only a filter can make it fit for the history.
  bool holdsSecret = false;
  bool awaitsHistoryFilter = false;
  // The lines that are not to be kept.
  std::vector<Range> withheld = {};
  // Those that no process has read. Up still recalls them.
  std::vector<Range> unreadLines = {};
  // The kill ring's clock when it was begun.
  Count kills = 0;
  // Its records that are not yet closed.
  Count openRecords = 1;
  bool isUndecidable = false;

  // Whether its words may be logged and offered for completion.
  bool isPublic() const { return heldAs && !holdsSecret; }
};

struct Line {
  enum class Consumption {
    Unread,
    Read,
    // It was unread at the last poll before the program flushed its input.
    ReadOrDiscarded,
    Discarded,
  };
  // In increasing strength.
  enum class Suspicion {
    None,
    // It has answered an input prompt, but the program may yet display stars for it.
    MayBeMasked,
    // A secret prompt appeared before it was read.
    SecretPromptSeen,
    // It was the next to be read while the program was at a secret prompt.
    SecretPromptAnswered,
  };

  std::shared_ptr<Entry> entry;
  // Until it is sent, all of the entry that is still to go.
  Bytes from;
  Bytes to;
  std::optional<Classification> classification = {};
  bool isClosed = false;

  // What it adds to the program's unread input.
  Bytes unread = {};
  Consumption consumption = Consumption::Unread;
  // As of the first snapshot that showed it to be read.
  std::optional<os::SettingsChange> settingsChangeUntilRead = {};
  Suspicion suspicion = Suspicion::None;
  // It was sent without waiting for the response to the previous line.
  bool isStreamed = false;

  // Its echo comes after so much of the log, and has been struck out there.
  Bytes logPosition = {};
  bool isStruck = false;

  std::string_view text() const { return slice(entry->text, from, to); }
  std::string_view firstRow() const { return text().substr(0, text().find('\n')); }
  bool endsEntry() const { return to == sizeOf(entry->text); }
};

class PendingLineQueue {
 public:
  // ---- Before the program has it ----

  void add(Entry entry);
  bool hasQueued() const { return !queued_.empty(); }
  const Line& next() const { return queued_.front(); }
  // `text` is a filter's reply, and may have several rows.
  void replaceNextRow(std::string_view text);
  // Cuts the first row off next(). It is unclassified at first.
  Line& sendRow();
  // For keys and the end of file, which are not classified.
  void sendKeys() { queued_.pop_front(); }
  // The queued lines that are picked will never be sent. They count as discarded.
  void abandon(const std::function<bool(const Entry&)>& isPicked);

  // ---- Afterwards ----

  // Oldest first, from the oldest that is unclassified or not yet closed.
  std::deque<Line>& sent() { return sent_; }
  bool hasUnclassifiedLines() const { return unclassifiedCount_ > 0; }
  // Null if there is none.
  Line* findOldestUnclassified();
  void classify(Line& line, Classification classification);
  // For a classified line, when its classification is acted on. False if that has been done before.
  bool close(Line& line);
  // Calls back for each classified line that is still to be closed, and then forgets those that are of no further use.
  void closeClassified(const std::function<void(Line&)>& closeLine);

 private:
  std::deque<Line> queued_;
  std::deque<Line> sent_;
  Count unclassifiedCount_ = 0;
  Count unclosedCount_ = 0;
};

}  // namespace keyline::dialogue
