// What the editor wants shown: the one thing that the editor and the display both know.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/units.h"

namespace keyline::text {

// A stretch of text in a style, given as SGR parameters such as "1;31". Later spans add to earlier ones.
struct Span {
  Bytes from;
  Bytes to;
  std::string style;
};

// Control characters in the text are drawn as ^X, never sent.
struct StyledLine {
  std::string text;
  std::vector<Span> spans;
};

struct View {
  // Before the prompt: the mode string, the mark of a modified line. Escape sequences between \1 and \2 are live.
  std::string promptPrefix;
  // In place of the program's prompt: "(arg: 4) ", "(reverse-i-search)`': ", "--More--".
  std::optional<std::string> promptReplacement;
  // Valid until the editor next runs. What lies many screens after the cursor may be left out.
  std::string_view text;
  Bytes cursor;
  std::vector<Span> spans;
  // Drawn after the text without being part of it.
  StyledLine suggestion;
  // Rows under the text, each cut at the margin: a message, a list.
  std::vector<StyledLine> below;
  // If set, each row after a line feed starts with a margin as wide as the prompt, marked in this style.
  std::optional<std::string> marginStyle;
  // Unless empty, the margin is this printable ASCII and a blank instead.
  std::string_view marginMark;
  bool horizontalScroll = false;
  // Draws every byte over 127 as an octal escape.
  bool asciiOnly = false;
};

}  // namespace keyline::text
