// Readline's variables, with their defaults. variables.h gives them their inputrc names and says what each does.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "editor/key_notation.h"
#include "text/charset.h"
#include "text/units.h"

namespace keyline::editor {

enum class EditingMode { Emacs, Vi };
enum class BellStyle { None, Audible, Visible };

struct Settings {
  // Keys.
  EditingMode editingMode = EditingMode::Emacs;
  // Zero or less waits for the next key without limit.
  std::chrono::milliseconds keyseqTimeout{500};
  bool bindTtySpecialChars = true;
  bool byteOriented = false;
  // No variable: only a front end that follows the locale sets it.
  text::Charset charset;
  bool convertMeta = false;
  bool forceMetaPrefix = false;
  bool inputMeta = true;
  bool enableBracketedPaste = true;
  bool enableKeypad = false;
  bool enableMetaKey = true;
  std::string commentBegin = "#";

  // Display.
  BellStyle bellStyle = BellStyle::Audible;
  bool blinkMatchingParen = false;
  std::chrono::microseconds blinkTime{500'000};
  bool echoControlCharacters = true;
  bool horizontalScrollMode = false;
  bool markModifiedLines = false;
  bool outputMeta = true;
  bool showModeInPrompt = false;
  std::string emacsModeString = "@";
  std::string viCmdModeString = "(cmd)";
  std::string viInsModeString = "(ins)";
  bool enableActiveRegion = true;
  // Escape sequences, as the user wrote them; activeRegionStyle() is what a text::Span needs.
  std::string activeRegionStartColor = "\033[7m";
  std::string activeRegionEndColor = "\033[27m";

  // History.
  // Entries that can be recalled; all of them when absent.
  std::optional<Count> historySize;
  bool historyPreservePoint = false;
  bool revertAllAtNewline = false;
  bool searchIgnoreCase = false;
  // Each byte ends an incremental search without also being run as a command.
  std::string isearchTerminators = "\033\n";

  // Completion.
  bool coloredCompletionPrefix = false;
  bool coloredStats = false;
  bool completionIgnoreCase = false;
  bool completionMapCase = false;
  bool disableCompletion = false;
  bool expandTilde = false;
  bool markDirectories = true;
  bool markSymlinkedDirectories = false;
  bool matchHiddenFiles = true;
  bool menuCompleteDisplayPrefix = false;
  bool pageCompletions = true;
  bool printCompletionsHorizontally = false;
  bool showAllIfAmbiguous = false;
  bool showAllIfUnmodified = false;
  bool skipCompletedText = false;
  bool visibleStats = false;
  // Negative, or more than the terminal has: the terminal's width. Zero: one candidate a row.
  Count completionDisplayWidth = -1;
  Count completionPrefixDisplayLength = 0;
  // Zero never asks.
  Count completionQueryItems = 100;

  // In UTF-8 no key can send a byte with the top bit.
  MetaAs metaAs() const { return forceMetaPrefix || convertMeta || !byteOriented ? MetaAs::Escape : MetaAs::TopBit; }
  // The SGR parameters in activeRegionStartColor, such as "1;33".
  std::string activeRegionStyle() const;
};

}  // namespace keyline::editor
