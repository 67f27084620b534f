// Follows the library's notices, and so knows which output is the dialogue: the library's drawings are not, and the
// line that they showed is.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "console/notices.h"
#include "wrapper/program_watch.h"
#include "wrapper/transcript.h"

namespace keyline::wrapper {

class LibraryReads {
 public:
  LibraryReads(ProgramWatch& watch, Transcript& transcript) : watch_(watch), transcript_(transcript) {}

  void note(const console::Notice& notice);

  // Whether a suggestion or a menu must be erased before the next output. True once.
  bool takeErasure() { return std::exchange(isErasureDue_, false); }

  bool isReading() const { return read_ != Read::None; }
  // The program has stopped, and the shell will print.
  void noteStop() { isPushedUp_ = true; }
  // Whether the rows that the library has drawn are no longer at the cursor.
  bool isPushedUp() const { return isPushedUp_; }

  // A key has discarded the program's input, and with it go the rows that the library holds.
  void dropRows();
  // Whether the library has queued rows that any reader of the terminal may get, and is not reading itself.
  bool hasSharedRow() const { return !sharedRows_.empty() && !isReading(); }
  // Requires hasSharedRow(). The library learns of it with the next answer.
  std::string takeSharedRow();
  // To be written to the program.
  std::string takeAnswers() { return std::exchange(answers_, {}); }
  // For keyline's history.
  std::vector<console::Notice> takeHistoryNotices() { return std::exchange(historyNotices_, {}); }

  // For output that is no secret. The terminal is by now in a mode that may have been set after it was written.
  void record(std::string_view bytes, bool isRaw);
  // The program has been given a key in raw mode. Outside a read, it then has a screen of its own.
  void noteRawKey();
  // The terminal is not raw, or the program has ended.
  void releaseUndecided();

 private:
  enum class Read { None, Drawn, Undrawn };

  void noteLine(std::string_view text);

  ProgramWatch& watch_;
  Transcript& transcript_;
  Read read_ = Read::None;
  std::string prompt_;
  // The last read had no prompt of its own, and came after a secret one, which the library cannot see.
  bool followsSecretPrompt_ = false;
  std::string answers_;
  std::deque<std::string> sharedRows_;
  // Since the last answer.
  std::size_t takenRowCount_ = 0;
  std::vector<console::Notice> historyNotices_;
  bool areRowsDropped_ = false;
  bool isDrawing_ = false;
  bool isErasureDue_ = false;
  bool isPushedUp_ = false;
  bool hasOwnScreen_ = false;
  bool isMidRow_ = false;
  // Seen in raw mode, and perhaps written just before a read began.
  std::string undecided_;
};

}  // namespace keyline::wrapper
