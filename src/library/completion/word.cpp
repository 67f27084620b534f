#include "library/completion/word.h"

#include "library/completion/held.h"
#include "library/conversions.h"
#include "text/ascii.h"
#include "text/utf8.h"

const char* rl_basic_word_break_characters = " \t\n\"\\'`@$><=;|&{(";
const char* rl_completer_word_break_characters = nullptr;
const char* rl_basic_quote_characters = "\"'";
const char* rl_completer_quote_characters = nullptr;
const char* rl_special_prefixes = nullptr;
rl_cpvfunc_t* rl_completion_word_break_hook = nullptr;
rl_linebuf_func_t* rl_char_is_quoted_p = nullptr;
rl_dequote_func_t* rl_filename_dequoting_function = nullptr;
int rl_completion_found_quote = 0;
int rl_completion_quote_character = 0;

namespace keyline::library {
namespace {

// The bits of rl_completion_found_quote.
constexpr int kFoundSingleQuote = 1;
constexpr int kFoundDoubleQuote = 2;
constexpr int kFoundBackslash = 4;
constexpr int kFoundOtherQuote = 8;

struct QuoteScan {
  int found = 0;
  char open = '\0';
  Bytes afterOpen;
};

struct WordSearch {
  std::string beforeCursor;
  std::string breaks;
};

QuoteScan scanQuotes(std::string_view line) {
  QuoteScan scan;
  if (rl_completer_quote_characters == nullptr) return scan;
  for (std::size_t index = 0; index < line.size(); ++index) {
    const char byte = line[index];
    if (byte == '\\' && scan.open != '\'') {
      scan.found |= kFoundBackslash;
      ++index;
    } else if (scan.open != '\0') {
      if (byte == scan.open) scan.open = '\0';
    } else if (viewOf(rl_completer_quote_characters).contains(byte)) {
      scan.found |= byte == '\'' ? kFoundSingleQuote : byte == '"' ? kFoundDoubleQuote : kFoundOtherQuote;
      scan.open = byte;
      scan.afterOpen = Bytes(index + 1);
    }
  }
  return scan;
}

const char* wordBreaksInForce() {
  if (rl_completion_word_break_hook != nullptr) {
    if (const char* breaks = callClient(rl_completion_word_break_hook)) return breaks;
  }
  return rl_completer_word_break_characters != nullptr ? rl_completer_word_break_characters
                                                       : rl_basic_word_break_characters;
}

Bytes sizeOfCharacterAt(std::string_view line, Bytes position) {
  return settings().byteOriented ? 1_bytes : text::characterAt(line, position).size;
}

Bytes sizeOfCharacterBefore(std::string_view line, Bytes position) {
  return settings().byteOriented ? 1_bytes : text::characterBefore(line, position).size;
}

}  // namespace

CompletedWord findCompletedWord() {
  const Held<WordSearch> search;
  const Bytes end = engine().line().cursor();
  if (end > 0_bytes) search->breaks = viewOf(wordBreaksInForce());
  // The hook may move the cursor to say where the word starts, as gdb's does. The word still ends where it did.
  const Bytes hinted = engine().line().cursor();
  engine().line().moveTo(end);
  const bool isHinted = hinted < engine().line().cursor();
  search->beforeCursor = engine().line().text(0_bytes, engine().line().cursor());
  const std::string_view line = search->beforeCursor;
  const QuoteScan quotes = scanQuotes(line);
  rl_completion_found_quote = quotes.found;
  rl_completion_quote_character = toKey(quotes.open);

  const auto breaksAt = [&](Bytes position) {
    if (!search->breaks.contains(slice(line, position, position + sizeOfCharacterAt(line, position)))) {
      return false;
    }
    if (quotes.found == 0 || rl_char_is_quoted_p == nullptr) return true;
    publish();
    return rl_char_is_quoted_p(rl_line_buffer, toInt(position)) == 0;
  };

  CompletedWord word{.start = quotes.open != '\0' ? quotes.afterOpen : std::min(hinted, sizeOf(line)),
                     .quote = quotes.open};
  // As in Readline, a break that directly follows the open quote is left out of the word.
  bool isAtBreak = word.start < sizeOf(line) && breaksAt(word.start);
  while (quotes.open == '\0' && !isHinted && !isAtBreak && word.start > 0_bytes) {
    word.start -= sizeOfCharacterBefore(line, word.start);
    isAtBreak = breaksAt(word.start);
  }
  if (!isAtBreak) return word;
  const char first = line[word.start.count()];
  if (viewOf(rl_basic_quote_characters).contains(first) && word.start + 1_bytes < sizeOf(line)) {
    word.delimiter = first;
  }
  if (!viewOf(rl_special_prefixes).contains(first)) word.start += sizeOfCharacterAt(line, word.start);
  return word;
}

bool wordNeedsDequoting() { return rl_completion_found_quote != 0 && rl_filename_dequoting_function != nullptr; }

void dequoteIfNeeded(ClientText& text) {
  if (!wordNeedsDequoting()) return;
  text.adopt(callClient(rl_filename_dequoting_function, text.get(), rl_completion_quote_character));
}

}  // namespace keyline::library
