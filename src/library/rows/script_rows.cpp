#include "library/rows/script_rows.h"

#include <optional>
#include <utility>
#include <vector>

#include "language/reader.h"
#include "text/ascii.h"

namespace keyline::library {
namespace {

class BlockTypist {
 public:
  explicit BlockTypist(const language::Language& language) : reader_(language) {}

  // Returns whether `row` is part of the statement.
  bool add(std::string_view row) {
    const Bytes start = sizeOf(statement_);
    reader_.follow(statement_ += row, start);
    const bool isInside = reader_.stateAt(start).top.construct != nullptr || reader_.keepsBlanksAt(start);
    const std::optional<language::Token> first = reader_.firstToken(start);
    const bool saysNothing = text::trim(row).empty() || !first || first->kind == language::TokenKind::Comment;
    if (start > 0_bytes && !isInside && saysNothing) {
      undecided_.push_back(row);
      statement_.resize(start.count());
      reader_.follow(statement_, start);
      return true;
    }
    // An empty row before it would end the broken block, and the row would then run by itself.
    bool breaksBlock = false;
    if (!isInside && !saysNothing) {
      const std::string word(slice(statement_, first->from, first->to));
      const bool leavesBlock = start > 0_bytes && !text::isBlank(row.front());
      breaksBlock = leavesBlock && awaitsBody_;
      if (leavesBlock && !breaksBlock && !continuesBlock(word)) {
        endBlock();
        return false;
      }
      followsDecorator_ = !reader_.language().isWordByte(word.front()) && !text::isBlank(row.front());
    }
    for (const std::string_view skipped : std::exchange(undecided_, {})) {
      if (!text::trim(skipped).empty()) rows_.emplace_back(skipped);
    }
    rows_.emplace_back(row);
    awaitsBody_ = endsInColon(start);
    isFinished_ = breaksBlock || reader_.isComplete();
    statement_ += '\n';
    return true;
  }

  bool isFinished() const { return isFinished_; }

  std::deque<std::string> finish() {
    // Blanks alone would not end the block.
    for (const std::string_view row : undecided_) rows_.emplace_back(text::trim(row).empty() ? "" : row);
    return std::move(rows_);
  }

 private:
  bool continuesBlock(std::string_view word) const {
    const language::Roles* roles = reader_.language().rolesOf(word);
    return followsDecorator_ || (roles != nullptr && !roles->alignsWith.empty());
  }

  bool endsInColon(Bytes rowStart) {
    bool endsSo = false;
    for (const language::Token& token : reader_.tokens(rowStart, sizeOf(statement_))) {
      if (token.kind != language::TokenKind::Comment && token.kind != language::TokenKind::Blank)
        endsSo = slice(statement_, token.from, token.to).ends_with(':');
    }
    return endsSo;
  }

  void endBlock() {
    if (undecided_.empty() || !undecided_.front().empty()) rows_.emplace_back();
    for (const std::string_view row : std::exchange(undecided_, {})) rows_.emplace_back(row);
  }

  language::Reader reader_;
  // The rows of the statement under way, each with its line feed.
  std::string statement_;
  // Empty rows and comments: the next code shows whether they are inside the block.
  std::vector<std::string_view> undecided_;
  bool followsDecorator_ = false;
  bool awaitsBody_ = false;
  bool isFinished_ = false;
  std::deque<std::string> rows_;
};

}  // namespace

bool endsBlocksAtEmptyRow(const language::Language* language) {
  return language != nullptr && language->endsAtEmptyRow && !language->hasTerminators;
}

std::size_t rewriteFirstStatement(std::deque<std::string>& rows, const language::Language& language) {
  BlockTypist typist(language);
  auto end = rows.begin();
  while (end != rows.end() && !typist.isFinished() && typist.add(*end)) ++end;
  std::deque<std::string> statement = typist.finish();
  rows.erase(rows.begin(), end);
  const std::size_t unchangedCount = rows.size();
  rows.insert(rows.begin(), statement.begin(), statement.end());
  return unchangedCount;
}

}  // namespace keyline::library
