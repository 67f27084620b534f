// The engine's expander and tokeniser, with the syntax that the client's variables give.
#include "history/expansion.h"

#include <utility>

#include "history/reference.h"
#include "library/history/entry.h"
#include "library/history/entry_list.h"
#include "library/history/searching.h"
#include "library/state.h"

namespace keyline::library::history_api {
namespace {

char defaultWordDelimiters[] = " \t\n;&()|<>";
char defaultNoExpandCharacters[] = " \t\n\r=";

class ListEvents final : public history::Events {
 public:
  std::optional<std::string> numbered(Count number) override { return at(number - history_base); }
  std::optional<std::string> recent(Count age) override { return at(entryList().size() - age); }
  // A search starts at the current entry, and leaves none current.
  std::optional<std::string> matching(const history::Query& query) override {
    return at(searchFrom(std::exchange(history_offset, history_length), history::Direction::Older, query).value_or(-1));
  }

  Count lastOffset() const { return lastOffset_; }

 private:
  std::optional<std::string> at(Count offset) {
    lastOffset_ = offset;
    if (!entryList().has(offset)) return std::nullopt;
    return std::string(entryList().line(static_cast<int>(offset)));
  }

  Count lastOffset_ = -1;
};

text::ShellWordRules clientsWordRules() { return {textOrEmpty(history_word_delimiters), history_comment_char}; }

bool clientKeepsOrdinary(std::string_view line, std::size_t place) {
  if (history_inhibit_expansion_function == nullptr) return false;
  std::string writable(line);
  return history_inhibit_expansion_function(writable.data(), static_cast<int>(place)) != 0;
}

history::ExpansionSyntax clientsSyntax() {
  const bool quotesCount = history_quotes_inhibit_expansion != 0;
  const bool startsQuoted = history_quoting_state == '"' || (quotesCount && history_quoting_state == '\'');
  return {.reference = history_expansion_char,
          .quickSubstitution = history_subst_char,
          .ordinaryBefore = textOrEmpty(history_no_expand_chars),
          .prefixEnds = textOrEmpty(history_search_delimiter_chars),
          .singleQuotesProtect = quotesCount,
          .openQuote = startsQuoted ? static_cast<char>(history_quoting_state) : '\0',
          .words = clientsWordRules(),
          .isOrdinary = clientKeepsOrdinary};
}

// Clients show these to their users, and their tests expect GNU's.
const char* messageFor(history::Fault fault) {
  switch (fault) {
    case history::Fault::NoEvent:
      return "event not found";
    case history::Fault::NoWord:
      return "bad word specifier";
    case history::Fault::UnknownModifier:
      return "unrecognized history modifier";
    case history::Fault::NoEarlierSubstitution:
      return "no previous substitution";
    case history::Fault::NothingToReplace:
    case history::Fault::TooLong:
      break;
  }
  return "substitution failed";
}

// -1 is the last word but one.
Count wordIndex(int given, Count words) { return given == '$' ? words - 1 : given < 0 ? words + given - 1 : given; }

}  // namespace

extern "C" {

char history_expansion_char = '!';
char history_subst_char = '^';
char history_comment_char = 0;
char* history_word_delimiters = defaultWordDelimiters;
char* history_no_expand_chars = defaultNoExpandCharacters;
char* history_search_delimiter_chars = nullptr;
int history_quotes_inhibit_expansion = 0;
int history_quoting_state = 0;
rl_linebuf_func_t* history_inhibit_expansion_function = nullptr;

int history_expand(char* line, char** output) {
  if (output == nullptr) return 0;
  *output = nullptr;
  return unlessOutOfMemory(-1, [&] {
    ListEvents events;
    const auto expanded = history::expand(textOrEmpty(line), clientsSyntax(), events, lasting().expansionMemory);
    const auto& error = expanded.error;
    *output = copyForClient(error ? error->part + ": " + messageFor(error->fault) : expanded.text);
    return error ? -1 : expanded.printOnly ? 2 : expanded.hadReferences ? 1 : 0;
  });
}

char* get_history_event(const char* line, int* place, int quote) {
  if (line[*place] == '\0' || line[*place] != history_expansion_char) return nullptr;
  return unlessOutOfMemory<char*>(nullptr, [&] {
    ListEvents events;
    const history::ExpansionSyntax syntax = clientsSyntax();
    history::Reference reference(line + *place + 1, syntax, events, lasting().expansionMemory);
    reference.readEvent(static_cast<char>(quote));
    *place = static_cast<int>(reference.rest().data() - line);
    const HIST_ENTRY* entry = entryList().entry(events.lastOffset());
    return entry != nullptr ? entry->line : nullptr;
  });
}

char** history_tokenize(const char* line) {
  char** tokens = nullptr;
  const bool done = unlessOutOfMemory(false, [&] {
    const auto words = text::splitShellWords(textOrEmpty(line), clientsWordRules());
    if (!words.empty()) tokens = makeArray<char>(words.size());
    for (std::size_t index = 0; index < words.size(); ++index) tokens[index] = copyForClient(words[index]);
    return true;
  });
  if (done || tokens == nullptr) return tokens;
  for (char** token = tokens; *token != nullptr; ++token) std::free(*token);
  std::free(tokens);
  return nullptr;
}

char* history_arg_extract(int first, int last, const char* line) {
  return unlessOutOfMemory<char*>(nullptr, [&]() -> char* {
    const auto words = text::splitShellWords(textOrEmpty(line), clientsWordRules());
    const Count count = std::ssize(words);
    const Count from = wordIndex(first, count);
    const Count to = wordIndex(last, count);
    if (from < 0 || from >= count || to >= count || to < from - 1) return nullptr;
    return copyForClient(history::joinWords(words, from, to));
  });
}

}  // extern "C"

}  // namespace keyline::library::history_api
