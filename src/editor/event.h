// What the editor asks of the world. It does no I/O itself.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "completion/request.h"
#include "text/view.h"

namespace keyline::editor {

// When a line began, by the kill ring's clock.
struct LineStamp {
  Count kills = 0;
};

// The editor is already on a fresh line. Add the text to the history before calling run() again.
struct LineAccepted {
  std::string text;
  bool remember = true;
  LineStamp stamp{};
};

struct EndOfFile {};

// One of SpecialKeys::signals was typed. The line is untouched: call discardLine() if it should go.
struct SignalKey {
  char key;
};

// Never sent while bell-style is none.
struct Bell {
  bool visible = false;
};

struct ClearScreen {
  bool scrollbackToo = false;
};

// Draw the prompt and the line again where they are.
struct Redraw {};

// Lines to print for good; the prompt and the line are then drawn again under them.
struct Listing {
  // The text to leave behind the prompt above the listing. If absent, the listing takes the edit area's place.
  std::optional<std::string> lineAbove;
  std::vector<text::StyledLine> lines;
};

// Edit the text in the user's editor, then call setText() and, if asked and the editor succeeded, acceptLine().
struct ExternalEdit {
  std::string text;
  Bytes cursor;
  bool accept = true;
};

struct ReloadInputrc {};

// Keys wait until finishCompletion() is called.
struct CompletionWanted {
  completion::Request request;
};

// A command that the front end has added wants its turn. Keys wait in the mode that the command has pushed.
struct FrontEndCommand {};

using Event = std::variant<LineAccepted, EndOfFile, SignalKey, Bell, ClearScreen, Redraw, Listing, ExternalEdit,
                           ReloadInputrc, CompletionWanted, FrontEndCommand>;

}  // namespace keyline::editor
