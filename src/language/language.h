// All that keyline knows of a language. It is data: docs/languages.md describes the file that it is read from.
#pragma once

#include <bitset>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "os/regex.h"
#include "text/ascii.h"
#include "text/units.h"

namespace keyline::language {

enum class TokenKind { Blank, RowEnd, Name, Keyword, Number, String, Comment, Operator, Opener, Closer, StrayCloser };

// Something that opens and closes.
struct Construct {
  // A block is opened and closed by words. A document begins on the row after its opener.
  enum class Kind { Bracket, Block, String, Comment, Document };
  enum class Place { Anywhere, WordStart, CommandStart };

  Kind kind;
  std::string opener;
  // \1 stands for what the pattern's group has matched. Empty: the end of the row.
  std::string closer;
  std::optional<os::Regex> pattern = {};
  Place place = Place::Anywhere;
  char escape = '\0';
  bool nests = false;
  bool endsWithRow = false;
  // Inside it, its own brackets count even in strings and comments.
  bool isRigid = false;
  // Its rows stand under the one that opens it.
  bool isFlat = false;
  bool holdsStrings = false;
  bool doublesCloser = false;
  // Blanks and row ends between two escapes are no part of the string.
  bool hasGaps = false;
  // A document's closer is a word of the shell, whose quotes do not count.
  bool unquotesCloser = false;
  bool allowsTabsBeforeCloser = true;
  // It opens only inside what embeds it. A block opens only inside another block.
  bool isInner = false;
  // Its closer also closes the construct that embeds it.
  bool closesOuter = false;
  // Leaving this one-line string unclosed is a syntax error, which the program reports at once.
  bool isStrict = false;
  // The program buffers this comment as the start of a statement.
  bool startsStatement = false;
  // Plain text in this string, although it starts like an embedded opener.
  std::string literal = {};
  // An escape that is longer than two characters.
  std::optional<os::Regex> sequence = {};
  // As the `in` of `case`: this keyword counts once in the block, although it starts no command.
  std::string headEnd = {};
  std::vector<std::string> labels = {};
  // The openers or labels of what can open inside this string or comment.
  std::vector<std::string> embeds = {};

  bool holdsCode() const { return kind == Kind::Bracket || kind == Kind::Block; }
  bool isCalled(std::string_view name) const;
};

struct TokenPattern {
  TokenKind kind;
  os::Regex pattern;
};

// A command that the client executes itself as soon as it reads the line, such as psql's \echo.
struct ClientCommand {
  // InputStart is LineStart with no statement pending. FirstColumn is InputStart without leading whitespace.
  enum class Position { Anywhere, LineStart, InputStart, FirstColumn };
  // Terminate acts as a terminator does. Reset ends the pending statement at any nesting depth.
  enum class Effect { None, Terminate, Reset, SetDelimiter };

  os::Regex pattern;
  Position position = Position::Anywhere;
  Effect effect = Effect::None;
  // The remainder of the line is its arguments.
  bool takesArguments = false;
};

// What a word or an operator means.
struct Roles {
  bool isKeyword = false;
  bool separatesCommands = false;
  bool continuesRow = false;
  bool startsStatement = false;
  bool endsStatement = false;
  // Alone between two terminators, it ends a long statement that starts like this.
  std::optional<os::Regex> endsLongStatement;
  bool indentsNextRow = false;
  bool outdentsNextRow = false;
  bool dividesBlock = false;
  bool bindsFunctions = false;
  // An index into the constructs.
  std::optional<std::size_t> opensBlock;
  std::optional<Count> argumentsBeforeBody;
  std::vector<std::string> alignsWith;
};

enum class Indentation { None, Blocks, Lisp };

struct Language {
  // Only brackets, and strings between the given quotes; a backslash hides the next character.
  static Language ofBrackets(std::string_view quotes);
  // Puts such strings in place of the language's own.
  void useQuotes(std::string_view quotes);

  bool isWordByte(char byte) const { return wordBytes[byte & 0xFF]; }
  bool continuesWord(char byte) const { return isWordByte(byte) || wordContinuers.contains(byte); }
  const Roles* rolesOf(std::string_view token) const;
  // Those that are words, between blanks.
  std::string keywords() const;

  std::bitset<256> wordBytes = lettersAndDigits();
  std::string wordContinuers;
  // A run of these is one token.
  std::string symbolBytes;
  // Completion tries a name whole, and then from after each of these.
  std::string nameJoiners;
  std::string wordList;
  bool ignoresCase = false;
  char escape = '\0';

  std::vector<Construct> constructs;
  std::vector<TokenPattern> patterns;
  std::map<std::string, Roles, std::less<>> roles;
  // The tokens with roles that are no words, the longest first.
  std::vector<std::string> operators;
  bool keywordsStartCommands = false;

  bool hasStatementWords = false;
  bool hasTerminators = false;
  bool hasClientCommands = false;
  bool terminatesInBrackets = false;
  bool terminatesBeforeBlank = false;
  bool endsAtEmptyRow = false;
  bool bracketsHoldEmptyRows = false;
  std::vector<std::string> terminatingRows;
  std::vector<os::Regex> longStatements;
  std::vector<os::Regex> shortStatements;
  // If not empty, blocks open only in these statements, and only outside brackets.
  std::vector<os::Regex> blockStatements;
  // Statement patterns match the leading tokens instead of the source text.
  bool matchesStatementHead = false;
  bool terminatesAtLineEnd = false;
  bool longStatementsHoldEmptyLines = false;
  // The client executes a terminated statement even if an unterminated one follows on its line.
  bool executesEagerly = false;
  std::vector<ClientCommand> commands;
  // The first group of each is the new delimiter.
  std::vector<os::Regex> delimiterStatements;
  // The terminator that the user can redefine, as of the start of the next input; null if there is none. It is the only
  // run-time state of a language: DelimiterTracker writes it, and dialects share it.
  std::shared_ptr<std::string> delimiter;

  Indentation indentation = Indentation::None;
  Columns indentStep{2};
  bool alignsInBrackets = false;
  std::vector<std::pair<std::string, Count>> bodyPrefixes;

  std::vector<os::Regex> secrets;

  // How other programs read the same text. Where the readings differ, Enter sends and no row is indented.
  std::vector<Language> dialects;

 private:
  static std::bitset<256> lettersAndDigits();
};

}  // namespace keyline::language
