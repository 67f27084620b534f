// As much of the shell's syntax as a file of `complete` lines needs.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace keyline::completion {

class SyntaxError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Reads commands, each ended by a line feed or `;`. Quotes are removed; $(...) and its like stay as they are.
class CommandReader {
 public:
  explicit CommandReader(std::string_view text) : text_(text) {}

  bool atEnd() const { return offset_ >= text_.size(); }
  // The line on which the next command starts.
  int line() const { return line_; }
  // Empty for a blank line or a comment. Throws SyntaxError, having skipped one line.
  std::vector<std::string> next();

 private:
  std::vector<std::string> readWords();
  void skipToLineEnd();

  std::string_view text_;
  std::size_t offset_ = 0;
  int line_ = 1;
};

// The value of -W, split and with its braces and tildes expanded.
struct ExpandedWords {
  std::vector<std::string> literal;
  // Words with variables or commands in them, as shell source.
  std::vector<std::string> forShell;
};

// Throws SyntaxError.
ExpandedWords expandWordList(std::string_view list);

}  // namespace keyline::completion
