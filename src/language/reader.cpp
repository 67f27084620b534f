#include "language/reader.h"

#include <algorithm>

#include "text/ascii.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::language {
namespace {

constexpr Bytes kCheckpointSpacing{8 * 1024};
// More than a window shows, and than indentation looks back.
constexpr std::size_t kRecentRows = 512;

}  // namespace

Reader::Reader(const Language& language) : language_(&language) {
  for (const Language& dialect : language.dialects) dialects_.emplace_back(dialect);
  resetCheckpoints();
}

void Reader::resetCheckpoints() {
  checkpoints_.resize(1);
  recent_.clear();
  if (language_->delimiter) checkpoints_.front().delimiter = *language_->delimiter;
}

void Reader::follow(std::string_view text, Bytes unchanged) {
  text_ = sizeOf(text) > kLongestText ? "" : text;
  if (language_->delimiter && *language_->delimiter != checkpoints_.front().delimiter) resetCheckpoints();
  const Bytes valid = std::min(unchanged, sizeOf(text_));
  while (checkpoints_.back().at > valid) checkpoints_.pop_back();
  while (!recent_.empty() && recent_.back().at > valid) recent_.pop_back();
  for (Reader& dialect : dialects_) dialect.follow(text, unchanged);
}

Token Reader::step(Lexer& lexer) {
  const Token token = lexer.next();
  if (token.kind != TokenKind::RowEnd) return token;
  if (token.to >= checkpoints_.back().at + kCheckpointSpacing) checkpoints_.push_back(lexer.state());
  if (recent_.empty() || token.to > recent_.back().at) recent_.push_back(lexer.state());
  if (recent_.size() > kRecentRows) recent_.pop_front();
  return token;
}

Lexer Reader::atRowOf(Bytes position) {
  const Bytes rowStart(text_.substr(0, position.count()).rfind('\n') + 1);
  const State& checkpoint = *std::prev(std::ranges::upper_bound(checkpoints_, rowStart, {}, &State::at));
  const auto after = std::ranges::upper_bound(recent_, rowStart, {}, &State::at);
  const bool isRecent = after != recent_.begin() && std::prev(after)->at >= checkpoint.at;
  Lexer lexer(*language_, text_, isRecent ? *std::prev(after) : checkpoint);
  if (!isRecent) recent_.assign(1, checkpoint);
  while (lexer.state().at < rowStart) step(lexer);
  return lexer;
}

std::vector<Token> Reader::tokens(Bytes from, Bytes to) {
  std::vector<Token> found;
  for (Lexer lexer = atRowOf(from); !lexer.isDone();) {
    const Token token = step(lexer);
    if (token.kind == TokenKind::RowEnd && token.from >= to) break;
    if (token.kind != TokenKind::RowEnd && token.kind != TokenKind::Blank) found.push_back(token);
  }
  return found;
}

std::optional<Token> Reader::findToken(Bytes from, const std::function<bool(const Token&)>& test) {
  for (Lexer lexer = atRowOf(from); !lexer.isDone();) {
    if (const Token token = step(lexer); test(token)) return token;
  }
  return std::nullopt;
}

std::optional<Token> Reader::firstToken(Bytes rowStart) {
  const auto first = findToken(rowStart, [](const Token& token) { return token.kind != TokenKind::Blank; });
  return first && first->kind != TokenKind::RowEnd ? first : std::nullopt;
}

State Reader::stateAt(Bytes position) {
  Lexer lexer = atRowOf(position);
  while (!lexer.isDone() && lexer.state().at < position) step(lexer);
  return lexer.state();
}

std::optional<OpenString> Reader::stringAt(Bytes position) {
  const Frame top = stateAt(position).top;
  if (top.construct == nullptr || top.to > position) return std::nullopt;
  if (top.construct->kind == Construct::Kind::Document) return OpenString{top.to, ""};
  if (top.construct->kind != Construct::Kind::String) return std::nullopt;
  return OpenString{top.to, top.construct->closer.contains("\\1") ? "" : top.construct->closer};
}

State Reader::stateAfterText() {
  Lexer lexer(*language_, text_, stateAt(sizeOf(text_)));
  lexer.endRow();
  return lexer.state();
}

bool Reader::isComplete() { return !leavesInputPending() || executesLastLine(); }

bool Reader::leavesInputPending() {
  return !isCompleteAsRead() && std::ranges::all_of(dialects_, &Reader::leavesInputPending);
}

bool Reader::executesLastLine() {
  if (!language_->executesEagerly) return false;
  const State state = stateAt(sizeOf(text_));
  return state.lastExecutedLine == state.rowStart;
}

bool Reader::isCompleteAsRead() {
  const State state = stateAfterText();
  const bool endsWithEmptyRow = text::trim(text_.substr(text_.rfind('\n') + 1)).empty();
  const bool holdsEmptyRow = language_->bracketsHoldEmptyRows ? state.top.construct != nullptr : !state.top.holdsCode();
  const bool isInLongStatement = language_->longStatementsHoldEmptyLines && state.statement == Statement::Long;
  if (state.isLost || (language_->endsAtEmptyRow && endsWithEmptyRow && !holdsEmptyRow && !isInLongStatement))
    return true;
  return state.top.construct == nullptr && state.statement == Statement::None && !state.goesOn;
}

std::string Reader::stillOpen() {
  constexpr Bytes kLongestOpener{40};
  if (isComplete()) return "";
  const State state = stateAfterText();
  if (state.top.construct != nullptr) {
    const Bytes to = std::min(state.top.to, state.top.from + kLongestOpener);
    return text::printable(text::trim(slice(text_, state.top.from, to)));
  }
  if (state.goesOn) return "a row that goes on";
  std::string end = "an empty row";
  if (state.statement == Statement::Long && !language_->terminatingRows.empty()) {
    end = language_->terminatingRows.front();
  } else if (!state.delimiter.empty()) {
    end = state.delimiter;
  } else if (language_->hasTerminators) {
    end = std::ranges::find_if(language_->roles, [](const auto& entry) { return entry.second.endsStatement; })->first;
  }
  return text::printable("a statement without " + end);
}

bool Reader::isUnbalanced() {
  const State state = stateAfterText();
  for (const Frame* frame = &state.top; frame->construct != nullptr; frame = frame->outer.get()) {
    if (frame->construct->kind != Construct::Kind::Block) return std::ranges::all_of(dialects_, &Reader::isUnbalanced);
  }
  return false;
}

bool Reader::keepsBlanksAt(Bytes rowStart) {
  const State state = stateAt(rowStart);
  return !state.top.holdsCode() || state.top.keepsBlanks || state.followsEscapedRowEnd || state.isLost ||
         std::ranges::any_of(dialects_, [&](Reader& dialect) { return dialect.keepsBlanksAt(rowStart); });
}

}  // namespace keyline::language
