// One reference to the history: an event, then perhaps words of it, then modifiers.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "history/expansion.h"

namespace keyline::history {

class Reference {
 public:
  // `rest` starts after the `!`.
  Reference(std::string_view rest, const ExpansionSyntax& syntax, Events& events, ExpansionMemory& memory)
      : rest_(rest), syntax_(syntax), events_(events), memory_(memory) {}

  // Throws ExpansionFailure.
  std::string resolve(std::string_view lineSoFar, char quote);
  // Only the first step of that. An open quote ends `!text` too.
  std::optional<std::string> readEvent(char quote);

  std::string_view rest() const { return rest_; }
  // What has been read of the designator or the modifiers, whichever was begun last.
  std::string_view lastPart() const { return lastPart_.substr(0, lastPart_.size() - rest_.size()); }
  bool printOnly() const { return printOnly_; }

 private:
  bool take(char wanted);
  bool nextIsOneOf(std::string_view set, std::size_t at = 0) const;
  bool nextIsDigit(std::size_t at = 0) const { return nextIsOneOf("0123456789", at); }
  std::string_view takeUpTo(std::size_t end);
  Count takeNumber();
  std::optional<std::string> searchAnywhere();
  std::string selectWords(std::string event);

  std::string_view rest_;
  std::string_view lastPart_;
  const ExpansionSyntax& syntax_;
  Events& events_;
  ExpansionMemory& memory_;
  bool printOnly_ = false;
};

// From `first` to `last`, with a space between each two.
std::string joinWords(std::span<const std::string_view> words, Count first, Count last);

}  // namespace keyline::history
