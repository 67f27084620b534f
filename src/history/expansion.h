// History expansion: `!!`, `!-2:1:s/a/b/`, `^old^new`. The wrapper has bash's syntax; the library's clients choose.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "history/source.h"
#include "text/shell_words.h"

namespace keyline::history {

// What one expansion leaves for later ones: `:&`, `:s//new/`, `!??` and `%` refer to it.
struct ExpansionMemory {
  std::string searched;
  std::string foundWord;
  std::string pattern;
  std::string replacement;
};

struct ExpansionSyntax {
  char reference = '!';  // 0 turns expansion off
  char quickSubstitution = '^';
  std::string_view ordinaryBefore;  // a `!` before one of these stays
  std::string_view prefixEnds;      // what ends `!text`, besides blanks and the start of a word designator
  bool singleQuotesProtect = false;
  char openQuote = 0;  // at the start of the line
  text::ShellWordRules words;
  std::function<bool(std::string_view line, std::size_t place)> isOrdinary;  // the last word on a `!`; may be empty
};

// The entries that references name. Nothing, where there is no such entry.
class Events {
 public:
  virtual ~Events() = default;
  virtual std::optional<std::string> numbered(Count number) = 0;
  // 1 is the newest.
  virtual std::optional<std::string> recent(Count age) = 0;
  // An empty needle matches nothing.
  virtual std::optional<std::string> matching(const Query& query) = 0;
};

enum class Fault { NoEvent, NoWord, UnknownModifier, NoEarlierSubstitution, NothingToReplace, TooLong };

struct ExpansionError {
  Fault fault;
  std::string reference;  // as typed, up to the fault
  std::string part;       // the event, designator or modifiers at fault
};

struct ExpandedLine {
  std::string text;  // the line as it was, after a failure
  std::optional<ExpansionError> error;
  bool hadReferences = false;
  bool printOnly = false;  // :p asks to show and remember the text, but not to send it
};

ExpandedLine expand(std::string_view line, const ExpansionSyntax& syntax, Events& events, ExpansionMemory& memory);

// With bash's syntax and keyline's messages.
struct Expansion {
  std::string text;
  std::optional<std::string> error;  // such as "!x: event not found"; may hold control characters
  bool printOnly = false;
};

Expansion expand(std::string_view line, Source& history, ExpansionMemory& memory);

}  // namespace keyline::history
