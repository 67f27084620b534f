#include "library/history/statement_recorder.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"

namespace keyline::library {

void StatementRecorder::beginStatement(std::string text) {
  endStatement();
  statement_ = {std::move(text), list_.departed() + list_.size()};
}

void StatementRecorder::endStatement() {
  // clisp appends each further line of a form to its newest entry in place, without calling the library.
  if (lastLine_ && !isLastLineAdded_ && list_.size() > 0) {
    const std::string_view entry = text::trim(list_.line(list_.size() - 1));
    if (entry.contains('\n') && text::trim(entry.substr(entry.rfind('\n'))) == *lastLine_) recordNewestEntry();
  }
  lastLine_.reset();
  if (!statement_ || tryCompleteStatement()) return;
  const Statement statement = *std::exchange(statement_, std::nullopt);
  if (statement.content == Content::Secret) return;
  for (const std::string& entry : statement.addedEntries) persist(entry);
}

void StatementRecorder::recordLine(std::string_view line, Content content, Remaining remaining) {
  constexpr std::size_t kMaxSecretLines = 64;
  lastLine_ = text::trim(line);
  isLastLineAdded_ = false;
  if (content == Content::Secret && !lastLine_->empty()) {
    if (secretLines_.size() == kMaxSecretLines) secretLines_.erase(secretLines_.begin());
    secretLines_.push_back(*lastLine_);
    if (statement_) statement_->content = Content::Secret;
  }
  if (!statement_) return;
  statement_->remaining = remaining;
  // No entry is added for a blank line, and the statement may run for long, or crash.
  if (lastLine_->empty()) tryCompleteStatement();
}

void StatementRecorder::recordLineReadElsewhere() {
  if (statement_) statement_->isJoinable = false;
}

void StatementRecorder::recordEmptyQueue() {
  if (statement_) statement_->remaining = Remaining::None;
  endStatement();
}

void StatementRecorder::recordNewestEntry() {
  if (!lastLine_ || list_.size() == 0) return;
  const std::string_view entry = list_.line(list_.size() - 1);
  // After the last line of a statement, mariadb adds all its lines joined.
  const bool isJoined = entry.size() > lastLine_->size() && text::trim(entry).ends_with(*lastLine_);
  if (std::exchange(isLastLineAdded_, true) && (!isJoined || lastLine_->empty())) return;
  if (!statement_) return persist(entry);
  std::vector<std::string>& addedEntries = statement_->addedEntries;
  // The entry has been extended.
  if (entry.contains('\n') && !addedEntries.empty() && entry.starts_with(addedEntries.back())) addedEntries.pop_back();
  addedEntries.emplace_back(entry);
  tryCompleteStatement();
}

bool StatementRecorder::tryCompleteStatement() {
  if (statement_->remaining == Remaining::Queued || statement_->content == Content::Secret) return false;
  const std::vector<std::string>& addedEntries = statement_->addedEntries;
  if (addedEntries.size() == 1 && addedEntries.front().contains('\n')) {
    persist(addedEntries.front());
  } else if (!addedEntries.empty() && statement_->isJoinable &&
             index_.tryAdd(statement_->text, statement_->firstSerial)) {
    persist(statement_->text);
  } else {
    return false;
  }
  statement_.reset();
  return true;
}

void StatementRecorder::persist(std::string_view entry) const {
  if (std::ranges::none_of(secretLines_, [&](const std::string& line) { return entry.contains(line); }))
    ownership_.persist(entry);
}

}  // namespace keyline::library
