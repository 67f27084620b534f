// What the library tells the wrapper, in among the program's output so that the two stay in order.
//
// A notice is ESC _, a body, and ESC \. The body is the run's token, a kind and a text, with each half of a
// byte written as a UTF-8 continuation byte. No text starts with those, so a notice that is cut short swallows nothing.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace keyline::console {

struct Notice {
  enum class Kind : char {
    // The text is the prompt.
    ReadBegins,
    // The same, and the program itself draws the line.
    ReadBeginsUndrawn,
    // The text is the line.
    LineRead,
    // With no line to tell of: at the end of input, with echo off, or when the program gives up.
    ReadEnds,
    // Between these the output is the library's own. The text of the first is a conditional drawing: NoticeReader
    // outputs it unless the program has printed a line feed since the last drawing, and otherwise erases to the end of
    // the screen.
    DrawingBegins,
    DrawingEnds,
    // The same, and all after the cursor is a suggestion or a menu, to be erased before any further output.
    ErasableDrawingEnds,
    // The library holds further rows of a text.
    RowsQueued,
    // It waits for kRowMayGo or kRowsAreDropped among its input.
    RowWanted,
    // The text is for keyline's history.
    EntryAdded,
    // The program has removed this entry of the session from its list.
    EntryRemoved,
    HistoryCleared,
    // The program persists its own history.
    ProgramOwnsHistory,
    // The next drawing changes a picture of several rows. The text paints it again, for when it has been pushed up.
    DrawingPresumes,
    // The text is the queued rows, each with its line feed. The wrapper gives them to whatever reads the terminal
    // without the library, and precedes its next answer with one kRowWasRead for each.
    RowsShared,
    // The text is the number of shared rows that are still queued.
    RowsRemaining,
  };

  Kind kind;
  std::string text = {};

  bool operator==(const Notice&) const = default;
};

// The second if a key has discarded the input since RowsQueued. No UTF-8 has these bytes.
inline constexpr char kRowMayGo = '\xF7';
inline constexpr char kRowsAreDropped = '\xFE';
inline constexpr char kRowWasRead = '\xF8';

// Made anew for each run, so that no program prints a notice by accident.
std::string newNoticeToken();

std::string encode(const Notice& notice, std::string_view token);

// Takes the notices out of output that may be cut anywhere. What has another token is the program's own.
class NoticeReader {
 public:
  using OnOutput = std::function<void(std::string_view)>;
  using OnNotice = std::function<void(const Notice&)>;

  explicit NoticeReader(std::string_view token);

  void read(std::string_view bytes, const OnOutput& onOutput, const OnNotice& onNotice);
  // At the end: what was held back as the possible start of a notice.
  std::string release();

 private:
  enum class Place { Outside, Body, Closer };

  std::string_view readOutside(std::string_view bytes, const OnOutput& onOutput);
  void deliver(const OnOutput& onOutput, const OnNotice& onNotice);
  void passOutput(std::string_view bytes, const OnOutput& onOutput);

  std::string opener_;
  Place place_ = Place::Outside;
  // Outside: how much of the opener has come.
  std::size_t matched_ = 0;
  std::string body_;
  bool isInDrawing_ = false;
  bool hasLineFeedSinceDrawing_ = false;
};

}  // namespace keyline::console
