// Everything that goes to the user's terminal: the program's output, and the edit area after its prompt.
//
// Screen does no I/O. Each call appends bytes to pending(), which the loop writes once a batch and then clears.
// Every call may come in any state: those that need the edit area gone hide it themselves, and show() brings it back.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "console/echo_colours.h"
#include "console/prompt_tracker.h"
#include "display/frame.h"
#include "text/grid.h"
#include "text/view.h"

namespace keyline::console {

struct TerminalTraits {
  bool dumb = false;     // Knows no escape sequences.
  bool reflows = false;  // Wraps its lines anew when its width changes.

  static TerminalTraits fromEnvironment();
};

class Screen {
 public:
  enum class Typing { No, Yes };
  enum class Scrollback { Keep, Clear };

  // Here and in resize(), a size of zero stands for 80 by 24.
  Screen(text::ScreenSize size, TerminalTraits traits);

  std::string& pending() { return pending_; }
  text::ScreenSize size() const { return size_; }
  // For a front end that does not see all that is written to the terminal.
  void setFooting(display::Footing footing) { footing_ = footing; }
  // Someone else has sent a carriage return: moves the cursor back to where it was left.
  void undoCarriageReturn();

  // Hides the edit area and passes the program's bytes on unchanged. While the user is typing (there is text or a
  // pending mode) at a prompt answered before, whole lines go above that prompt.
  void output(std::string_view bytes, Typing typing);
  // Draws what differs from the last view; an empty view costs no bytes. Gives up on an unfinished sequence.
  void show(const text::View& view);
  // The rows of what show() has drawn, counted from the prompt's. A move down ends at the left margin.
  Count lastRow() const { return shown_ ? std::ssize(shown_->grid.rows) - 1 : 0; }
  void moveToRow(Count row);
  // The bytes that paint the prompt and the edit area once more, on a fresh row. Empty if they take one row.
  std::string picture() const;
  // Leaves the screen, the cursor and the colours as the program left them.
  void hide();
  // Call for each line handed to the program, before its echo arrives. Hides the edit area.
  void markAnswered();
  // If the next output is this row, it is drawn in these colours.
  void colourEcho(text::StyledLine row) { echoColours_.expect(std::move(row)); }

  // The output since the last line feed: as it reads on the screen, and as it was written.
  std::string promptText() { return tracker_.text(); }
  std::string_view promptBytes() const { return tracker_.bytes(); }
  // The line before the prompt, without escape sequences.
  std::string previousLine() const { return tracker_.previousLine(); }
  // Says which texts are prompts that the user has answered. Without it there are none.
  void setKnownPrompts(std::function<bool(std::string_view)> isKnown) { isKnownPrompt_ = std::move(isKnown); }
  // The output stopped inside an escape sequence or a character: wait a moment for the rest before show().
  bool midSequence() const { return tracker_.midSequence(); }

  // Prints the lines and the prompt below them. With `lineAbove`, the prompt and that text stay above them.
  void list(std::optional<std::string_view> lineAbove, const std::vector<text::StyledLine>& lines);
  // Leaves the prompt and this text on the screen for good, and goes to the start of the next row.
  void leave(std::string_view line, std::vector<text::Span> spans = {});
  // A message of our own above the prompt.
  void notice(std::string_view message);
  // Clears the screen and draws the prompt at the top.
  void clear(Scrollback scrollback);
  // Around a program that borrows the terminal. redrawPrompt() alone draws the prompt afresh where it is.
  void erasePrompt();
  void redrawPrompt();
  // Around a stop: note the prompt before the signal key is echoed, and draw it on a fresh row after `fg`.
  // With nothing noted, restorePrompt() draws the present prompt. If the next output repeats it, that replaces it.
  void rememberPrompt();
  void restorePrompt();
  // Erases the prompt and passes these bytes on as if the program had written them instead.
  void replacePrompt(std::string_view bytes);
  // Writes nothing, as the program may have the whole screen. The next show() mends the edit area.
  void resize(text::ScreenSize size);

  // Asks the terminal where the cursor is, if drawing this view depends on that. Returns whether it has.
  bool askForCursor(const text::View& view);
  // The answer to the last question.
  void cursorWasAt(Columns column);
  // Whether the answer decides how to mend the edit area after a resize.
  bool needsCursor() const { return beforeResize_ && beforeResize_->asked; }

  // Whether the program's last word on bracketed paste was to turn it on.
  bool programWantsBracketedPaste() const { return tracker_.requests().bracketedPaste; }
  bool programSetKeypad() const {
    return tracker_.requests().applicationKeypad || tracker_.requests().applicationCursorKeys;
  }
  TerminalNews takeNews() { return tracker_.takeNews(); }
  // Whether the program has sent the terminal a query since the user last answered a prompt.
  bool programAskedTerminal() const { return tracker_.requests().awaitsReply; }

 private:
  // A known prompt that is to come back below the output that interrupted it.
  struct HeldPrompt {
    PromptLine prompt;
    // While the prompt is still on the screen: the unfinished line that has come after it.
    std::optional<PromptLine> fragment;
  };

  // How things were when we last drew, until they are drawn again at the new size.
  struct BeforeResize {
    text::ScreenSize size;
    text::Grid prompt;
    text::Grid drawn;
    // A terminal that cuts its rows has pushed the cursor this far to the left.
    Columns cutColumn;
    bool asked = false;
  };

  // Until it is known in which column the first line began.
  struct StartQuestion {
    Columns supposedColumn;
    std::string paintedSince = {};
  };

  void learnStart(Columns column);
  bool atKnownPrompt();
  void pass(std::string_view bytes);
  void passAbovePrompt(std::string_view bytes);
  void paint(display::Frame frame);
  bool reflowedRight(const text::View& view) const;
  text::Position cursorAfterResize() const;
  void takeOver();
  void wipe(Count rowsAboveCursor);
  PromptLine liftPrompt();
  void drawPrompt(PromptLine prompt);

  text::ScreenSize size_;
  TerminalTraits traits_;
  display::Footing footing_ = display::Footing::Sure;
  std::string pending_;
  PromptTracker tracker_;
  // What is on the screen, unless that is just the prompt.
  std::optional<display::Frame> shown_;
  // On a dumb terminal, the text of the last view if that showed nothing else.
  std::optional<std::string> dumbText_;
  display::Scroll scroll_;
  std::string promptPrefix_;
  std::optional<BeforeResize> beforeResize_;
  std::optional<StartQuestion> startQuestion_;
  bool askedForStart_ = false;
  std::optional<HeldPrompt> held_;
  std::optional<PromptLine> erased_;
  std::optional<PromptLine> remembered_;
  // The text that restorePrompt() has drawn, until the next output.
  std::string restoredPrompt_;
  std::function<bool(std::string_view)> isKnownPrompt_;
  bool awaitingEcho_ = false;
  EchoColours echoColours_;
};

}  // namespace keyline::console
