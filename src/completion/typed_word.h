// The text before the cursor, read as the start of a word.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "completion/request.h"
#include "completion/sources.h"
#include "completion/word_syntax.h"

namespace keyline::completion {

// One guess at where the word starts.
struct Stem {
  std::size_t from;
  std::string text;
  // Set when the stem directly follows an open quote.
  std::string closingQuote;
  Quoting quoting = Quoting::None;
  bool insideQuotes = false;
};

// The command that the cursor is in: it starts after the last `;`, `|`, `&`, line feed or unclosed `(`.
struct CommandContext {
  // Empty while the cursor is in the first word.
  std::string_view command;
  std::string_view previousWord;
};

class TypedWord {
 public:
  TypedWord(std::string_view beforeCursor, const WordSyntax& syntax, std::string_view quotes);

  // A language knows its strings better than the quote characters do.
  void setString(const std::optional<OpenString>& string);

  // Each list has the guesses in the order in which to try them, and is never empty.
  std::vector<Stem> asWord() const;
  std::vector<Stem> asFileName() const;
  // As a shell would cut it: at white space and operators, with backslashes removed.
  Stem asArgument() const;
  // The argument, then what follows each `=` or `:` in it, then the guesses of asWord().
  std::vector<Stem> asArgumentOrPart() const;
  // Guesses that take in earlier words, for file names with spaces or brackets that were typed without quotes.
  std::vector<Stem> asLongerFileName() const;
  Stem after(const CharacterSet& breaks) const { return stemAt(breaks.afterLast(text_)); }
  const CommandContext& context() const { return context_; }

 private:
  void scan(std::string_view quotes);
  Stem stemAt(std::size_t from) const;
  void addStems(std::size_t from, const CharacterSet& joiners, std::vector<Stem>& stems) const;

  std::string_view text_;
  const WordSyntax& syntax_;
  // The offset after the quote that is still open, or 0.
  std::size_t quoted_ = 0;
  std::string closer_;
  std::size_t argument_ = 0;
  CommandContext context_;
};

}  // namespace keyline::completion
