#include "history/reference.h"

#include <algorithm>
#include <vector>

#include "history/modifiers.h"
#include "text/ascii.h"

namespace keyline::history {

std::string joinWords(std::span<const std::string_view> words, Count first, Count last) {
  std::string text;
  for (Count i = first; i <= last; ++i) text.append(i > first ? " " : "").append(words[i]);
  return text;
}

std::string Reference::resolve(std::string_view lineSoFar, char quote) {
  auto event = take('#') ? std::string(lineSoFar) : nextIsOneOf(":$*%^") ? events_.recent(1) : readEvent(quote);
  if (!event) throw ExpansionFailure{Fault::NoEvent};
  lastPart_ = rest_;
  std::string text = selectWords(std::move(*event));
  lastPart_ = rest_;
  printOnly_ = applyModifiers(rest_, text, syntax_.words, memory_);
  return text;
}

std::optional<std::string> Reference::readEvent(char quote) {
  if (take(syntax_.reference)) return events_.recent(1);
  if (nextIsDigit()) return events_.numbered(takeNumber());
  if (nextIsDigit(1) && take('-')) return events_.recent(takeNumber());
  if (take('?')) return searchAnywhere();
  const std::string ends = std::string(" \t\n:^$*%").append(syntax_.prefixEnds) + quote;
  return events_.matching({takeUpTo(std::min(rest_.find_first_of(ends), rest_.find('-', 1))), Match::Prefix});
}

bool Reference::take(char wanted) { return takeCharacter(rest_, wanted); }

bool Reference::nextIsOneOf(std::string_view set, std::size_t at) const {
  return at < rest_.size() && set.contains(rest_[at]);
}

std::string_view Reference::takeUpTo(std::size_t end) {
  const std::string_view taken = rest_.substr(0, end);
  rest_.remove_prefix(taken.size());
  return taken;
}

Count Reference::takeNumber() {
  const Count beyondAny = Count{1} << 60;
  return std::min(text::parseInteger(takeUpTo(rest_.find_first_not_of("0123456789"))).value_or(beyondAny), beyondAny);
}

std::optional<std::string> Reference::searchAnywhere() {
  std::string needle(takeUpTo(rest_.find_first_of("?\n")));
  take('?');
  if (needle.empty()) needle = memory_.searched;
  auto entry = events_.matching({needle});
  if (!entry) return std::nullopt;
  const char* found = entry->data() + entry->rfind(needle);
  memory_.searched = std::move(needle);
  memory_.foundWord.clear();
  for (const std::string_view word : text::splitShellWords(*entry, syntax_.words)) {
    if (word.data() <= found && found < word.data() + word.size()) memory_.foundWord = word;
  }
  return entry;
}

std::string Reference::selectWords(std::string event) {
  if (nextIsOneOf(":") && (nextIsOneOf("^$*%-", 1) || nextIsDigit(1))) {
    take(':');
  } else if (!nextIsOneOf("^$*%-")) {
    return event;
  }
  if (take('%')) return memory_.foundWord;
  const std::vector<std::string_view> words = text::splitShellWords(event, syntax_.words);
  const Count lastWord = std::ssize(words) - 1;
  if (take('*')) return joinWords(words, 1, lastWord);
  if (take('$')) return words.empty() ? event : std::string(words.back());

  const Count first = take('^') ? 1 : nextIsDigit() ? takeNumber() : 0;
  Count last = first;
  bool endIsOpen = false;
  if (take('*')) {
    last = lastWord;
  } else if (take('^')) {
    last = 1;
  } else if (take('-')) {
    endIsOpen = !nextIsDigit() && !nextIsOneOf("$^");
    last = endIsOpen ? lastWord - 1 : take('$') ? lastWord : take('^') ? 1 : takeNumber();
  }
  if (first > lastWord || last > lastWord || (last < first && !endIsOpen)) throw ExpansionFailure{Fault::NoWord};
  return joinWords(words, first, last);
}

}  // namespace keyline::history
