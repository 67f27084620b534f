// A text that is being edited, as its language reads it. The lexer's state is kept at the rows that were last read, and
// elsewhere every few kilobytes, so that a question costs what has changed, and not the length of the text.
#pragma once

#include <deque>
#include <functional>

#include "language/lexer.h"

namespace keyline::language {

// A longer text is not read: it is complete, plain, and never indented.
inline constexpr Bytes kLongestText{8 * 1024 * 1024};

struct OpenString {
  // Where its content starts.
  Bytes from;
  std::string closer;
};

class Reader {
 public:
  // The language must outlive the reader.
  explicit Reader(const Language& language);

  // Before any question. So many bytes at the start of the text are as they were at the last call.
  void follow(std::string_view text, Bytes unchanged = 0_bytes);

  const Language& language() const { return *language_; }
  std::string_view text() const { return text_; }

  // Those of the whole rows that the stretch touches.
  std::vector<Token> tokens(Bytes from, Bytes to);
  // The first that passes the test, from the start of this row on.
  std::optional<Token> findToken(Bytes from, const std::function<bool(const Token&)>& test);
  // The first on the row, blanks aside.
  std::optional<Token> firstToken(Bytes rowStart);
  // After all tokens that start before this place.
  State stateAt(Bytes position);
  std::optional<OpenString> stringAt(Bytes position);

  // Whether the program would act on the text, rather than wait for more. In doubt, it would.
  bool isComplete();
  // Whether the program would then wait for more. After `select 1; select`, psql has acted and also waits.
  bool leavesInputPending();
  // A few printable words for what keeps it unfinished, as in `(` or `a statement without ;`. Empty if it is complete.
  std::string stillOpen();
  // Whether a bracket or a string is open at its end.
  bool isUnbalanced();
  // Whether blanks at the start of this row could be part of what the text means.
  bool keepsBlanksAt(Bytes rowStart);

 private:
  Lexer atRowOf(Bytes position);
  Token step(Lexer& lexer);
  State stateAfterText();
  bool isCompleteAsRead();
  bool executesLastLine();
  void resetCheckpoints();

  const Language* language_;
  std::string_view text_;
  // Both are at the starts of rows, in order.
  std::vector<State> checkpoints_{State{}};
  std::deque<State> recent_;
  std::vector<Reader> dialects_;
};

}  // namespace keyline::language
