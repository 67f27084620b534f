// The expander with bash's syntax, on a Source.
#include "history/expansion.h"
#include "text/ascii.h"

namespace keyline::history {
namespace {

class SourceEvents final : public Events {
 public:
  explicit SourceEvents(Source& source) : source_(source) {}

  std::optional<std::string> numbered(Count number) override { return textOf(source_.nth(number)); }
  std::optional<std::string> recent(Count age) override { return textOf(source_.nth(-age)); }
  std::optional<std::string> matching(const Query& query) override {
    return query.needle.empty() ? std::nullopt : textOf(source_.find(std::nullopt, Direction::Older, query));
  }

 private:
  static std::optional<std::string> textOf(std::optional<Entry> entry) {
    if (!entry) return std::nullopt;
    return std::move(entry->text);
  }

  Source& source_;
};

// The shell's own $!, ${!name} and [!abc].
bool belongsToTheShell(std::string_view line, std::size_t place) {
  const std::string_view before = line.substr(0, place);
  return before.ends_with('$') || before.ends_with("${") ||
         (before.ends_with('[') && line[place + 1] != '!' && line.substr(place).contains(']'));
}

const char* explanationOf(Fault fault) {
  switch (fault) {
    case Fault::NoEvent:
      return "event not found";
    case Fault::NoWord:
      return "no such word";
    case Fault::UnknownModifier:
      return "unknown modifier";
    case Fault::NoEarlierSubstitution:
      return "no earlier substitution";
    case Fault::NothingToReplace:
      return "the text to replace was not found";
    case Fault::TooLong:
      break;
  }
  return "the line would be longer than the limit of 64 MB";
}

}  // namespace

Expansion expand(std::string_view line, Source& history, ExpansionMemory& memory) {
  const ExpansionSyntax bash = {.ordinaryBefore = " \t\n\r=(",
                                .prefixEnds = ";&()|<>",
                                .singleQuotesProtect = true,
                                .isOrdinary = belongsToTheShell};
  SourceEvents events(history);
  ExpandedLine expanded = expand(line, bash, events, memory);
  Expansion result = {std::move(expanded.text), std::nullopt, expanded.printOnly};
  if (expanded.error) result.error = expanded.error->reference + ": " + explanationOf(expanded.error->fault);
  return result;
}

}  // namespace keyline::history
