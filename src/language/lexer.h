// One lexer for all languages. No token crosses a row's end, and all that is known there is in a small State.
#pragma once

#include <memory>

#include "language/language.h"

namespace keyline::language {

struct Token {
  TokenKind kind;
  Bytes from;
  Bytes to;
  const Roles* roles = nullptr;
  // For what closes a bracket or a block: where that was opened.
  std::optional<Bytes> partner = {};
};

// A construct that is open. All places are offsets into the text.
struct Frame {
  // Null at the top level.
  const Construct* construct = nullptr;
  Bytes from = {};
  Bytes to = {};
  Bytes groupFrom = {};
  Bytes groupTo = {};
  // The row whose indentation it takes.
  Bytes row = {};
  // States share their outer frames, so a state costs the same at any depth. Null at the top level.
  std::shared_ptr<const Frame> outer = {};
  Count depth = 0;
  // Very deep down, more of the same construct inside it are only counted.
  Count repeats = 0;
  const Construct* rigid = nullptr;
  // Its rows may be data, whose blanks count.
  bool keepsBlanks = false;
  bool isPastHead = false;
  Count items = 0;
  Bytes firstItem = {};
  Bytes secondItem = {};

  bool holdsCode() const { return construct == nullptr || construct->holdsCode(); }
};

// A command ends with its row, an ordinary statement at a terminator, and a long one at a terminating row.
enum class Statement { None, Command, Ordinary, Long };

struct State {
  Bytes at;
  Frame top;
  std::vector<Frame> documentsDue;
  Statement statement = Statement::None;
  Bytes statementStart;
  Count tokensSinceTerminator = 0;
  // The statement's leading tokens, each followed by a space. Only with Language::matchesStatementHead.
  std::string statementHead;
  // Empty if the language has none.
  std::string delimiter;
  // The start of the last line on which a statement ended or a client command occurred.
  std::optional<Bytes> lastExecutedLine;
  // While a client command's arguments are read: the frame that was on top before it.
  std::shared_ptr<const Frame> frameBeforeCommand;

  Bytes rowStart;
  bool rowIsFresh = true;
  // The last row that began something; the rows that go on with it do not count.
  Bytes leadingRow;
  const Roles* firstRoles = nullptr;
  const Roles* lastRoles = nullptr;

  bool atWordStart = true;
  bool atCommandStart = true;
  bool atItemStart = true;
  bool rowEndIsEscaped = false;
  bool followsEscapedRowEnd = false;
  bool inGap = false;
  bool goesOn = false;
  // A bracket was closed by one of another kind, or too much is open to keep track of.
  bool isLost = false;
};

class Lexer {
 public:
  Lexer(const Language& language, std::string_view text, State state = {})
      : language_(language), text_(text), state_(std::move(state)) {}

  const State& state() const { return state_; }
  bool isDone() const { return state_.at >= sizeOf(text_); }
  Token next();
  // Does what a line feed would do here.
  void endRow();
  // Empty if the end of the row closes it.
  std::string closerOf(const Frame& frame) const;

 private:
  std::string_view restOfRow();
  Token take(TokenKind kind, std::size_t size);
  Token takeEscape(TokenKind kind);
  Token inDocument();
  Token inQuoted();
  std::optional<Token> inQuotedAtSpecial(TokenKind kind, std::string_view closer);
  Token escapeInQuoted(TokenKind kind);
  Token inCode();
  std::optional<Token> readDelimiter();
  std::optional<Token> readClientCommand();
  bool isAt(ClientCommand::Position position) const;
  void setDelimiter(std::string_view argument);
  Token codeToken();
  std::optional<Token> rigidBracket();
  std::optional<Token> byPattern();
  std::optional<Token> opener();
  bool canOpen(const Construct& construct) const;
  bool canOpenBlock(const Construct& block) const;
  Token word();
  Token punctuation();

  void open(Frame frame);
  Bytes close();
  void closeAll();
  void beginToken();
  void followStatement(const Token& token, const Roles* before);
  void beginStatement(Statement kind, Bytes start);
  void applyTerminator(const Roles* before);
  void endStatement();
  bool terminates(const Token& token);
  bool statementIsLike(const os::Regex& pattern) const;
  bool isLongStatement() const;
  bool isAt(Construct::Place place) const;

  const Language& language_;
  std::string_view text_;
  State state_;
  Bytes rowEnd_{-1};
};

}  // namespace keyline::language
