#include "language/lexer.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"
#include "text/replace.h"

namespace keyline::language {
namespace {

using Kind = Construct::Kind;

// Frames are kept one by one to this depth. To twice that, those that differ from the one around them.
constexpr Count kDeepestFrame = 1000;
constexpr std::size_t kMostDocumentsDue = 100;
constexpr Bytes kLongestStatementHead{64 * 1024};
constexpr std::size_t kMaxHeadSize = 80;

bool isSpacing(char byte) { return std::string_view(" \t\r\f\v").contains(byte); }

bool isA(const Frame& frame, Kind kind) { return frame.construct != nullptr && frame.construct->kind == kind; }

std::string withoutShellQuotes(std::string_view word) {
  std::string bare;
  char quote = '\0';
  for (std::size_t at = 0; at < word.size(); ++at) {
    const char byte = word[at];
    if (byte == quote || (quote == '\0' && std::string_view("'\"").contains(byte))) {
      quote = byte == quote ? '\0' : byte;
      continue;
    }
    const bool escapes = byte == '\\' && at + 1 < word.size() &&
                         (quote == '\0' || (quote == '"' && std::string_view("\"\\$`").contains(word[at + 1])));
    bare += word[escapes ? ++at : at];
  }
  return bare;
}

}  // namespace

Token Lexer::next() {
  if (restOfRow().empty()) {
    const Token end = take(TokenKind::RowEnd, 1);
    endRow();
    return end;
  }
  if (isA(state_.top, Kind::Document)) return inDocument();
  return state_.top.holdsCode() ? inCode() : inQuoted();
}

std::string_view Lexer::restOfRow() {
  if (rowEnd_ < state_.at) rowEnd_ = Bytes(std::min(text_.find('\n', state_.at.count()), text_.size()));
  return slice(text_, state_.at, rowEnd_);
}

Token Lexer::take(TokenKind kind, std::size_t size) {
  const Bytes from = std::exchange(state_.at, state_.at + Bytes(size));
  return {kind, from, state_.at};
}

Token Lexer::takeEscape(TokenKind kind) {
  state_.rowEndIsEscaped = restOfRow().size() == 1;
  return take(kind, state_.rowEndIsEscaped ? 1 : 2);
}

void Lexer::endRow() {
  State& state = state_;
  const bool isEscaped = std::exchange(state.rowEndIsEscaped, false);
  const bool wasEmpty = text::trim(slice(text_, state.rowStart, state.at)).empty();
  state.rowStart = state.at;
  state.followsEscapedRowEnd = isEscaped;
  if (wasEmpty && isA(state.top, Kind::Document) && closerOf(state.top).empty()) close();
  while (!isEscaped && !state.inGap && state.top.construct != nullptr && state.top.construct->endsWithRow) {
    state.isLost = state.isLost || state.top.construct->isStrict;
    close();
  }
  if (const auto frame = std::exchange(state.frameBeforeCommand, nullptr)) state.top = *frame;
  state.goesOn = isEscaped || (state.lastRoles != nullptr && state.lastRoles->continuesRow);

  if (wasEmpty && language_.longStatementsHoldEmptyLines && state.statement == Statement::Ordinary) {
    isLongStatement() ? void(state.statement = Statement::Long) : endStatement();
  }
  if (state.statement == Statement::Command && language_.hasClientCommands) closeAll();
  if (state.top.construct == nullptr && !state.goesOn) {
    if (state.statement == Statement::Command) {
      const bool opensBody =
          !language_.hasClientCommands && state.lastRoles != nullptr && state.lastRoles->indentsNextRow;
      state.statement = opensBody ? Statement::Ordinary : Statement::None;
    }
    if (wasEmpty && language_.endsAtEmptyRow && state.statement == Statement::Ordinary)
      state.statement = Statement::None;
  }
  if (!state.top.holdsCode()) return;
  state.rowIsFresh = state.atItemStart = true;
  if (isEscaped) return;
  state.atWordStart = state.atCommandStart = true;
  // The first that was announced comes first, so it goes on top.
  for (; !state.documentsDue.empty(); state.documentsDue.pop_back()) open(state.documentsDue.back());
}

std::string Lexer::closerOf(const Frame& frame) const {
  const std::string& closer = frame.construct->closer;
  if (!frame.construct->pattern) return closer;
  const std::string filled = text::replaceAll(closer, "\\1", slice(text_, frame.groupFrom, frame.groupTo));
  return frame.construct->unquotesCloser ? withoutShellQuotes(filled) : filled;
}

Token Lexer::inDocument() {
  const std::string_view row = restOfRow();
  if (text::trimLeft(row, state_.top.construct->allowsTabsBeforeCloser ? "\t" : "") == closerOf(state_.top)) close();
  return take(TokenKind::String, row.size());
}

Token Lexer::inQuoted() {
  const Construct& construct = *state_.top.construct;
  const TokenKind kind = construct.kind == Kind::String ? TokenKind::String : TokenKind::Comment;
  const std::string closer = closerOf(state_.top);
  if (const std::optional<Token> token = inQuotedAtSpecial(kind, closer)) return *token;

  std::string special{construct.escape, closer.c_str()[0], construct.opener.c_str()[0]};
  // What is embedded starts with punctuation, or at least after it.
  if (!construct.embeds.empty()) special += "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
  for (const std::string& embedded : construct.embeds) special += embedded.c_str()[0];
  if (const Construct* rigid = state_.top.rigid) special += {rigid->opener[0], rigid->closer[0], language_.escape};
  if (construct.holdsStrings) special += "\"'";
  const std::string_view row = restOfRow();
  return take(kind, std::min(row.find_first_of(special, 1), row.size()));
}

std::optional<Token> Lexer::inQuotedAtSpecial(TokenKind kind, std::string_view closer) {
  const Construct& construct = *state_.top.construct;
  const std::string_view row = restOfRow();
  const char escape = state_.top.rigid != nullptr ? language_.escape : construct.escape;
  if (escape != '\0' && row.front() == escape) return escapeInQuoted(kind);
  if (!isSpacing(row.front())) state_.inGap = false;
  if (std::optional<Token> bracket = rigidBracket()) return bracket;
  if (!construct.literal.empty() && row.starts_with(construct.literal)) return take(kind, construct.literal.size());
  if (!closer.empty() && row.starts_with(closer)) {
    if (construct.doublesCloser && row.substr(closer.size()).starts_with(closer)) return take(kind, 2 * closer.size());
    close();
    if (construct.closesOuter && state_.top.construct != nullptr) close();
    state_.atWordStart = false;
    state_.atItemStart = true;
    return take(kind, closer.size());
  }
  if (construct.nests && row.starts_with(construct.opener)) {
    const Token token = take(kind, construct.opener.size());
    open({&construct, token.from, token.to});
    return token;
  }
  std::optional<Token> inner;
  const bool mayBeString = construct.holdsStrings && std::string_view("\"'").contains(row.front());
  if (mayBeString) inner = byPattern();
  if (!inner && (mayBeString || !construct.embeds.empty())) inner = opener();
  if (inner && kind == TokenKind::Comment) inner->kind = kind;
  return inner;
}

Token Lexer::escapeInQuoted(TokenKind kind) {
  const Construct& construct = *state_.top.construct;
  const std::string_view row = restOfRow();
  if (construct.hasGaps && (state_.inGap || row.size() == 1 || isSpacing(row[1]))) {
    state_.inGap = !state_.inGap;
    return take(kind, 1);
  }
  const auto sequence = construct.sequence ? construct.sequence->matchAtStart(row) : std::nullopt;
  if (!sequence) return takeEscape(kind);
  state_.rowEndIsEscaped = sequence->size == row.size();
  return take(kind, sequence->size);
}

Token Lexer::inCode() {
  const std::string_view row = restOfRow();
  if (isSpacing(row.front())) {
    state_.atWordStart = state_.atItemStart = true;
    return take(TokenKind::Blank, std::ranges::find_if_not(row, isSpacing) - row.begin());
  }
  const auto isThisRow = [&](const std::string& word) { return text::equalsIgnoreCase(text::trimRight(row), word); };
  if (state_.rowIsFresh && std::ranges::any_of(language_.terminatingRows, isThisRow)) {
    closeAll();
    state_.statement = Statement::None;
    return take(TokenKind::Keyword, row.size());
  }
  if (!state_.frameBeforeCommand) {
    if (const std::optional<Token> command = readClientCommand()) return *command;
    if (const std::optional<Token> delimiter = readDelimiter()) return *delimiter;
  }
  const bool closesRigid = state_.top.rigid != nullptr && row.starts_with(state_.top.rigid->closer);
  const bool leadsRow = state_.rowIsFresh && !state_.goesOn;
  const Roles* before = state_.lastRoles;
  const Token token = codeToken();
  if (token.kind == TokenKind::Comment) {
    const bool startsStatement = isA(state_.top, Kind::Comment) && state_.top.construct->startsStatement;
    if (startsStatement && state_.statement == Statement::None && !state_.frameBeforeCommand)
      beginStatement(Statement::Ordinary, token.from);
    return token;
  }

  const bool opensCode = token.kind == TokenKind::Opener;
  const bool separates = token.roles != nullptr && token.roles->separatesCommands;
  if (!state_.rowEndIsEscaped) {
    state_.atCommandStart = opensCode || separates;
    state_.atWordStart = state_.atCommandStart || (token.kind == TokenKind::Closer && closesRigid);
    state_.lastRoles = token.roles;
  }
  state_.atItemStart = opensCode || token.kind == TokenKind::Closer;
  if (leadsRow) state_.firstRoles = token.roles;
  followStatement(token, before);
  return token;
}

std::optional<Token> Lexer::readDelimiter() {
  if (state_.delimiter.empty() || !restOfRow().starts_with(state_.delimiter)) return std::nullopt;
  beginToken();
  const Token token = take(TokenKind::Operator, state_.delimiter.size());
  if (state_.statement != Statement::None) {
    const std::string_view statement = text::trimRight(slice(text_, state_.statementStart, token.from));
    for (const os::Regex& pattern : language_.delimiterStatements) {
      if (const auto match = pattern.matchAtStart(statement)) setDelimiter(match->group);
    }
  }
  state_.lastRoles = nullptr;
  endStatement();
  return token;
}

bool Lexer::isAt(ClientCommand::Position position) const {
  using enum ClientCommand::Position;
  if (position == Anywhere) return true;
  if (!state_.rowIsFresh || (position != LineStart && state_.statement != Statement::None)) return false;
  const std::string_view prefix = slice(text_, state_.rowStart, state_.at);
  return position == FirstColumn ? prefix.empty() : std::ranges::all_of(prefix, isSpacing);
}

std::optional<Token> Lexer::readClientCommand() {
  using enum ClientCommand::Effect;
  for (const ClientCommand& command : language_.commands) {
    const auto match = isAt(command.position) ? command.pattern.matchAtStart(restOfRow()) : std::nullopt;
    if (!match) continue;
    beginToken();
    const Token token = take(TokenKind::Name, match->size);
    const Roles* before = std::exchange(state_.lastRoles, nullptr);
    if (command.effect == Terminate) {
      ++state_.tokensSinceTerminator;
      applyTerminator(before);
    } else {
      state_.lastExecutedLine = state_.rowStart;
    }
    if (command.effect == Reset) endStatement();
    if (command.effect == SetDelimiter) setDelimiter(match->group);
    if (command.takesArguments) state_.frameBeforeCommand = std::make_shared<const Frame>(state_.top);
    return token;
  }
  return std::nullopt;
}

void Lexer::setDelimiter(std::string_view argument) {
  const bool isQuoted = argument.size() >= 2 && std::string_view("'\"`").contains(argument.front()) &&
                        argument.back() == argument.front();
  if (isQuoted) argument = argument.substr(1, argument.size() - 2);
  if (!argument.empty() && language_.delimiter) state_.delimiter = argument;
}

Token Lexer::codeToken() {
  const std::string_view row = restOfRow();
  if (std::optional<Token> bracket = rigidBracket()) return *bracket;
  if (std::optional<Token> token = byPattern()) return *token;
  if (isA(state_.top, Kind::Bracket) && row.starts_with(state_.top.construct->closer)) {
    const Construct& bracket = *state_.top.construct;
    beginToken();
    Token token = take(TokenKind::Closer, bracket.closer.size());
    token.partner = close();
    // The `)` of a subshell separates commands, and that of `$(` does not.
    if (language_.rolesOf(bracket.opener) != nullptr) token.roles = language_.rolesOf(bracket.closer);
    return token;
  }
  if (std::optional<Token> token = opener()) return *token;
  beginToken();
  if (language_.escape != '\0' && row.front() == language_.escape) return takeEscape(TokenKind::Name);
  return language_.isWordByte(row.front()) ? word() : punctuation();
}

// Before each token of code, while the frame that it stands in is on top.
void Lexer::beginToken() {
  State& state = state_;
  if (!state.top.holdsCode()) return;
  if (std::exchange(state.rowIsFresh, false) && !state.goesOn) state.leadingRow = state.rowStart;
  if (!std::exchange(state.atItemStart, false)) return;
  if (state.top.items == 0) state.top.firstItem = state.at;
  if (state.top.items == 1) state.top.secondItem = state.at;
  ++state.top.items;
}

std::optional<Token> Lexer::rigidBracket() {
  const Construct* rigid = state_.top.rigid;
  if (rigid == nullptr) return std::nullopt;
  const bool opens = restOfRow().starts_with(rigid->opener);
  if (!opens && !restOfRow().starts_with(rigid->closer)) return std::nullopt;
  beginToken();
  Token token = take(opens ? TokenKind::Opener : TokenKind::Closer, (opens ? rigid->opener : rigid->closer).size());
  if (opens) {
    open({rigid, token.from, token.to});
    return token;
  }
  while (state_.top.construct != rigid) close();
  token.partner = close();
  return token;
}

std::optional<Token> Lexer::byPattern() {
  const std::string_view row = restOfRow();
  for (const auto& [kind, pattern] : language_.patterns) {
    const auto match = pattern.matchAtStart(row);
    if (!match) continue;
    const bool endsInWord = match->size < row.size() && language_.continuesWord(row[match->size]);
    if (kind == TokenKind::Number && endsInWord) continue;
    beginToken();
    return take(kind, match->size);
  }
  return std::nullopt;
}

bool Lexer::isAt(Construct::Place place) const {
  if (place == Construct::Place::Anywhere) return true;
  return state_.atWordStart && (place == Construct::Place::WordStart || state_.atCommandStart);
}

bool Lexer::canOpen(const Construct& construct) const {
  if (construct.kind == Kind::Block) return false;
  if (state_.top.holdsCode() && !construct.isInner) return isAt(construct.place);
  if (state_.top.construct == nullptr) return false;
  const Construct& around = *state_.top.construct;
  // A rigid bracket counts wherever it stands.
  if (state_.top.rigid != nullptr && construct.opener.contains(state_.top.rigid->opener)) return false;
  if (around.holdsStrings && construct.kind == Kind::String) return true;
  return std::ranges::any_of(around.embeds, [&](const std::string& name) { return construct.isCalled(name); });
}

// The longest wins.
std::optional<Token> Lexer::opener() {
  const std::string_view row = restOfRow();
  Frame frame{.from = state_.at, .to = state_.at};
  for (const Construct& construct : language_.constructs) {
    if (!canOpen(construct)) continue;
    std::optional<os::Regex::Match> match;
    if (construct.pattern) {
      match = construct.pattern->matchAtStart(row);
    } else if (row.starts_with(construct.opener)) {
      match = {construct.opener.size(), row.substr(0, 0)};
    }
    if (!match || Bytes(match->size) <= frame.to - frame.from) continue;
    const Bytes group(match->group.data() - text_.data());
    frame = {&construct, state_.at, state_.at + Bytes(match->size), group, group + sizeOf(match->group)};
  }
  if (frame.construct == nullptr) return std::nullopt;
  const auto isLonger = [&](const std::string& spelling) {
    return sizeOf(spelling) > frame.to - frame.from && row.starts_with(spelling);
  };
  if (state_.top.holdsCode() && std::ranges::any_of(language_.operators, isLonger)) return std::nullopt;

  const Kind kind = frame.construct->kind;
  if (kind != Kind::Comment) beginToken();
  Token token = take(kind == Kind::Bracket   ? TokenKind::Opener
                     : kind == Kind::Comment ? TokenKind::Comment
                                             : TokenKind::String,
                     (frame.to - frame.from).count());
  if (kind == Kind::Bracket) {
    token.roles = language_.rolesOf(frame.construct->opener);
    state_.atWordStart = state_.atCommandStart = true;
  }
  if (kind != Kind::Document) {
    open(frame);
  } else if (state_.documentsDue.size() < kMostDocumentsDue) {
    state_.documentsDue.push_back(frame);
  }
  return token;
}

bool Lexer::canOpenBlock(const Construct& block) const {
  if (language_.blockStatements.empty()) return true;
  if (state_.frameBeforeCommand || state_.statement == Statement::None || isA(state_.top, Kind::Bracket)) return false;
  if (isA(state_.top, Kind::Block)) return true;
  return !block.isInner && std::ranges::any_of(language_.blockStatements,
                                               [&](const os::Regex& pattern) { return statementIsLike(pattern); });
}

Token Lexer::word() {
  const std::string_view row = restOfRow();
  // A delimiter also counts inside a word, as in END$$.
  std::size_t size = 1;
  while (size < row.size() && language_.continuesWord(row[size]) &&
         (state_.delimiter.empty() || !row.substr(size).starts_with(state_.delimiter)))
    ++size;
  const std::string_view spelling = row.substr(0, size);
  const std::string_view after = row.substr(spelling.size(), 1);
  Token token = take(TokenKind::Name, spelling.size());
  // In `if)` or `if|` the word is a pattern, and in `if"x"` part of a longer one.
  const bool standsAlone = after.empty() || std::string_view(" \t;&()<>|").contains(after.front());
  Frame& top = state_.top;
  const bool endsHead = isA(top, Kind::Block) && top.items > 0 && spelling == top.construct->headEnd &&
                        !std::exchange(top.isPastHead, true);
  if (language_.keywordsStartCommands && !((state_.atCommandStart || endsHead) && standsAlone)) return token;
  token.roles = language_.rolesOf(spelling);
  if (token.roles == nullptr) return token;
  if (token.roles->isKeyword) token.kind = TokenKind::Keyword;
  if (isA(state_.top, Kind::Block) && token.roles == language_.rolesOf(state_.top.construct->closer))
    token.partner = close();
  const std::string_view next = text::trimLeft(restOfRow()).substr(0, 1);
  const bool isPattern = language_.keywordsStartCommands && (next == ")" || next == "|");
  if (token.roles->opensBlock && !isPattern && canOpenBlock(language_.constructs[*token.roles->opensBlock]))
    open({&language_.constructs[*token.roles->opensBlock], token.from, token.to});
  return token;
}

Token Lexer::punctuation() {
  const std::string_view row = restOfRow();
  if (language_.symbolBytes.contains(row.front())) {
    const std::string_view symbol = row.substr(0, row.find_first_not_of(language_.symbolBytes));
    Token token = take(TokenKind::Operator, symbol.size());
    token.roles = language_.rolesOf(symbol);
    return token;
  }
  for (const std::string& spelling : language_.operators) {
    if (!row.starts_with(spelling)) continue;
    Token token = take(TokenKind::Operator, spelling.size());
    token.roles = language_.rolesOf(spelling);
    return token;
  }
  for (const Construct& construct : language_.constructs) {
    if (construct.kind != Kind::Bracket || construct.isRigid || !row.starts_with(construct.closer)) continue;
    if (state_.top.rigid == nullptr && isA(state_.top, Kind::Bracket)) state_.isLost = true;
    return take(TokenKind::StrayCloser, construct.closer.size());
  }
  return take(TokenKind::Operator, 1);
}

void Lexer::open(Frame frame) {
  Frame& top = state_.top;
  const bool isSame = top.construct == frame.construct && !frame.construct->pattern;
  if (top.depth >= (isSame ? kDeepestFrame : 2 * kDeepestFrame)) {
    ++top.repeats;
    state_.isLost = state_.isLost || !isSame;
    return;
  }
  const bool isRigid = frame.construct->isRigid && frame.construct->kind == Kind::Bracket;
  frame.row = state_.leadingRow;
  frame.depth = top.depth + 1;
  frame.rigid = isRigid ? frame.construct : top.rigid;
  frame.keepsBlanks = top.keepsBlanks || (isRigid && (!top.holdsCode() || !text::trimLeft(restOfRow()).empty()));
  // Python's f"{x = }" prints the whitespace in its replacement field.
  if (frame.construct->isInner && frame.construct->kind == Kind::Bracket) frame.keepsBlanks = true;
  frame.outer = std::make_shared<const Frame>(std::move(top));
  state_.top = std::move(frame);
}

Bytes Lexer::close() {
  if (state_.top.repeats > 0) {
    --state_.top.repeats;
    return state_.top.from;
  }
  const Frame closed = std::move(state_.top);
  state_.top = *closed.outer;
  if (closed.holdsCode() && closed.row != state_.leadingRow) {
    state_.leadingRow = closed.row;
    state_.firstRoles = nullptr;
  }
  return closed.from;
}

void Lexer::closeAll() {
  while (state_.top.construct != nullptr) close();
}

bool Lexer::statementIsLike(const os::Regex& pattern) const {
  if (language_.matchesStatementHead) return pattern.foundIn(state_.statementHead);
  const Bytes end = std::min(state_.at, state_.statementStart + kLongestStatementHead);
  return pattern.foundIn(slice(text_, state_.statementStart, end));
}

bool Lexer::isLongStatement() const {
  const auto matches = [&](const os::Regex& pattern) { return statementIsLike(pattern); };
  return std::ranges::any_of(language_.longStatements, matches) &&
         std::ranges::none_of(language_.shortStatements, matches);
}

bool Lexer::terminates(const Token& token) {
  if (token.roles == nullptr || !token.roles->endsStatement) return false;
  if (state_.top.construct != nullptr && !(language_.terminatesInBrackets && isA(state_.top, Kind::Bracket)))
    return false;
  const std::string_view rest = restOfRow();
  if (language_.terminatesAtLineEnd) return std::ranges::all_of(rest, isSpacing);
  const auto startsComment = [&](const Construct& construct) {
    return construct.kind == Kind::Comment && rest.starts_with(construct.opener);
  };
  return !language_.terminatesBeforeBlank || rest.empty() || isSpacing(rest.front()) ||
         std::ranges::any_of(language_.constructs, startsComment);
}

void Lexer::followStatement(const Token& token, const Roles* before) {
  State& state = state_;
  if (!language_.hasTerminators && !language_.hasStatementWords) return;
  if (state.frameBeforeCommand) return;
  if (state.statement == Statement::None) {
    const bool starts = !language_.hasStatementWords || (token.roles != nullptr && token.roles->startsStatement);
    beginStatement(starts ? Statement::Ordinary : Statement::Command, token.from);
  }
  if (language_.matchesStatementHead && state.statementHead.size() < kMaxHeadSize)
    state.statementHead.append(slice(text_, token.from, token.to).substr(0, kMaxHeadSize)).push_back(' ');
  ++state.tokensSinceTerminator;
  if (state.statement != Statement::Command && terminates(token)) applyTerminator(before);
}

void Lexer::beginStatement(Statement kind, Bytes start) {
  state_.statement = kind;
  state_.statementStart = start;
  state_.statementHead.clear();
}

// `before` has the roles of the token that precedes the terminator.
void Lexer::applyTerminator(const Roles* before) {
  const bool followsLoneWord = std::exchange(state_.tokensSinceTerminator, 0) == 2 && before != nullptr;
  if (state_.statement == Statement::Ordinary && isLongStatement()) {
    state_.statement = Statement::Long;
  } else if (state_.statement != Statement::Long ||
             (followsLoneWord && before->endsLongStatement && statementIsLike(*before->endsLongStatement))) {
    endStatement();
  }
}

void Lexer::endStatement() {
  state_.statement = Statement::None;
  state_.lastExecutedLine = state_.rowStart;
  closeAll();
}

}  // namespace keyline::language
