// The prompt is the program's output since its last line feed.
//
// Plain output costs a search for an escape and one for the last line feed. Sequences are looked at as they pass,
// for the few whose effect outlasts their line; text is interpreted only on demand.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "console/prompt_line.h"
#include "text/escapes.h"
#include "text/grid.h"

namespace keyline::console {

// What the program has asked of the terminal.
struct TerminalRequests {
  bool bracketedPaste = false;
  bool applicationKeypad = false;
  bool applicationCursorKeys = false;
  bool awaitsReply = false;
};

// What it has done since the last look.
struct TerminalNews {
  bool bracketedPasteSet = false;
  bool keypadSet = false;
  bool asked = false;
};

class PromptTracker {
 public:
  explicit PromptTracker(text::ScreenSize size) : size_(size), line_(size) {}

  void feed(std::string_view output);
  void resize(text::ScreenSize size);

  const text::Grid& grid() { return line_.grid(); }
  std::string text() { return line_.text(); }
  std::string_view bytes() const { return line_.bytes(); }
  // Without escape sequences; of a long line, the end.
  std::string previousLine() const;

  // Until the first line feed, the line may have begun in any column.
  bool onFirstLine() const { return onFirstLine_; }
  const PromptLine& line() const { return line_; }
  // For when the screen has been redrawn to show this line.
  void replaceLine(PromptLine line);

  bool inEscapeSequence() const { return scanner_.inSequence(); }
  bool midSequence() const;
  void abandonSequence();

  const TerminalRequests& requests() const { return requests_; }
  TerminalNews takeNews() { return std::exchange(news_, {}); }
  void forgetQueries() { requests_.awaitsReply = false; }

 private:
  enum class ScreenSwitch { None, ToAlternate, ToMain };

  void record(std::string_view output, Bytes lineStart, std::string_view attributesAtLineStart);
  ScreenSwitch scan(char byte);
  ScreenSwitch noteSequence();
  ScreenSwitch noteModes(std::string_view modes, bool on);
  void switchScreen(ScreenSwitch change);

  text::ScreenSize size_;
  PromptLine line_;
  // Set aside while a full-screen program uses the alternate screen.
  std::optional<PromptLine> mainScreenLine_;
  std::string previousLine_;
  text::EscapeScanner scanner_;
  std::string sequence_;
  std::string attributes_;
  TerminalRequests requests_;
  TerminalNews news_;
  bool onFirstLine_ = true;
};

}  // namespace keyline::console
