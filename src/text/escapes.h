// Escape sequences (ECMA-48) in a program's output, and making text safe to show.
#pragma once

#include <string>
#include <string_view>

#include "text/units.h"

namespace keyline::text {

// Tells text from escape sequences a byte at a time, so a sequence may be cut anywhere.
class EscapeScanner {
 public:
  enum class Kind {
    Text,     // Part of a character to be drawn.
    Control,  // A control character, which acts even in the middle of a sequence.
    Start,    // The ESC that starts a sequence, abandoning any unfinished one.
    Inside,
    End,  // The last byte of a sequence.
  };

  Kind feed(char byte);
  bool inSequence() const { return state_ != State::Ground; }
  // Inside OSC, DCS or the like, where even line feeds are data.
  bool inString() const { return state_ == State::String || state_ == State::StringEscape; }

 private:
  enum class State { Ground, Escape, Intermediate, ControlSequence, String, StringEscape };

  Kind afterEscape(char byte);
  Kind finish();

  State state_ = State::Ground;
};

// The size of the sequence at the start of the text: zero if there is none, all of the text if it is unfinished.
Bytes escapeSequenceSize(std::string_view text);

// Without escape sequences. Control characters outside them stay.
std::string stripEscapes(std::string_view text);

// Control characters as ^X; invalid bytes and C1 controls as \ooo, and with `asciiOnly` all bytes over 127.
std::string printable(std::string_view text, bool asciiOnly = false);

}  // namespace keyline::text
