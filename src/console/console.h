// The terminal together with what is on it: decides when the screen's pending bytes are written.
#pragma once

#include <string_view>

#include "console/screen.h"
#include "console/terminal_replies.h"
#include "os/deadline.h"
#include "terminal/terminal.h"

namespace keyline::console {

class Console {
 public:
  enum class Warnings { Shown, Suppressed };
  enum class Editing { No, Yes };

  // On the terminal that this descriptor leads to.
  Console(int device, Warnings warnings);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { release(); }

  terminal::Terminal& terminal() { return terminal_; }
  Screen& screen() { return screen_; }
  bool dumb() const { return traits_.dumb; }

  // On standard error at start-up, later above the prompt.
  void warn(std::string_view message);
  void ringBell(bool visible);
  void followTerminalSize();

  // Holds back the erasing of an entered line for a moment, so that it goes out with the echo and nothing flickers.
  void awaitEcho(os::Time now);
  // For the program's output, which ends that wait.
  void noteOutput(os::Time now);
  // Not while the terminal is behind, an echo is awaited, or the program is in the middle of an escape sequence.
  bool canDraw(os::Time now);
  void setKeyModes(terminal::KeyModes wanted);
  // Draws the view, and asks the terminal where the cursor is if that matters. False if it must be called again.
  bool show(const text::View& view, os::Time now);

  // Sorts what was read from the terminal. The answers to its own questions are gone from the result. Unless lines are
  // edited, all else counts as keys. Call it with no input when inputIsDue().
  SplitInput sortInput(std::string_view input, Editing editing, os::Time now);
  bool inputIsDue(os::Time now) const { return replyAwaitedUntil_ && now >= *replyAwaitedUntil_; }
  // Writes what is pending, unless an echo is awaited.
  void present(os::Time now);
  void presentNow();
  os::Deadline deadline() const {
    return os::earliest(
        {echoAwaitedUntil_, sequenceAwaitedUntil_, flashUntil_, cursorAwaitedUntil_, replyAwaitedUntil_});
  }

  // Leaves the screen as the program left it, and gives the terminal its settings back.
  void release();

 private:
  void endFlash();
  void swallowAnswers();

  Warnings warnings_;
  TerminalTraits traits_;
  terminal::Terminal terminal_;
  Screen screen_;
  os::Time lastOutput_;
  os::Deadline echoAwaitedUntil_;
  os::Deadline sequenceAwaitedUntil_;
  os::Deadline flashUntil_;
  // Questions for the cursor's position that have no answer yet.
  Count openQuestions_ = 0;
  os::Time lastQuestion_;
  os::Time programsLastQuery_;
  os::Deadline cursorAwaitedUntil_;
  std::string undecidedReply_;
  os::Deadline replyAwaitedUntil_;
};

}  // namespace keyline::console
