#include "library/completion/spelling.h"

#include "library/completion/client_text.h"
#include "library/completion/held.h"

namespace {

// The closing quote comes with the ending.
char* openWithFirstQuote(char* text, int /*matchType*/, char* quote) {
  using namespace keyline::library;
  const std::string_view first = viewOf(rl_completer_quote_characters).substr(0, 1);
  if (quote != nullptr) *quote = first.empty() ? '\0' : first.front();
  return allocatedCopy(std::string(first) + text);
}

}  // namespace

int rl_completion_append_character = ' ';
int rl_completion_suppress_append = 0;
int rl_completion_suppress_quote = 0;
int rl_filename_quoting_desired = 1;
int rl_full_quoting_desired = 0;
const char* rl_filename_quote_characters = nullptr;
rl_quote_func_t* rl_filename_quoting_function = openWithFirstQuote;

namespace keyline::library {
namespace {

bool matchNeedsQuoting(std::string_view match) {
  const bool isDesired =
      rl_full_quoting_desired != 0 || (rl_filename_completion_desired != 0 && rl_filename_quoting_desired != 0);
  return isDesired && rl_completer_quote_characters != nullptr && rl_filename_quoting_function != nullptr &&
         match.find_first_of(viewOf(rl_filename_quote_characters)) != std::string_view::npos;
}

std::string endingAfter(std::string_view before, char quote, char delimiter) {
  std::string ending;
  if (quote != '\0' && rl_completion_suppress_quote == 0 && !before.ends_with(quote)) ending += quote;
  if (delimiter != '\0') {
    ending += delimiter;
  } else if (rl_completion_suppress_append == 0 && rl_completion_append_character != 0) {
    ending += toByte(rl_completion_append_character);
  }
  return ending;
}

}  // namespace

Bytes startOfReplacement(const CompletedWord& word) {
  const editor::Line& line = engine().line();
  // The client's hooks may have changed the line.
  const Bytes start = std::min(word.start, line.cursor());
  return word.quote != '\0' && line.text(0_bytes, start).ends_with(word.quote) ? start - 1_bytes : start;
}

completion::Spelling spellMatch(const char* match, const CompletedWord& word, Spelt spelt) {
  const Held<ClientText> quoted;
  quoted->assign(match);
  char quote = word.quote;
  if (matchNeedsQuoting(match)) {
    const int matchType = spelt == Spelt::CommonPart ? MULT_MATCH : SINGLE_MATCH;
    quoted->adopt(callClient(rl_filename_quoting_function, quoted->get(), matchType, &quote));
  }
  std::string text(quoted->view());
  if (spelt == Spelt::OneOfAll) return {text};

  const editor::Line& line = engine().line();
  const bool replacesQuote = startOfReplacement(word) < std::min(word.start, line.cursor());
  if (replacesQuote && quote == word.quote && !text.starts_with(quote)) text.insert(0, 1, quote);
  if (*match == '\0')
    return {std::nullopt, quote, endingAfter(line.text(0_bytes, line.cursor()), quote, word.delimiter)};
  return {text, quote, endingAfter(text, quote, word.delimiter)};
}

}  // namespace keyline::library
