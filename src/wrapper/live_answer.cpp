#include "wrapper/live_answer.h"

#include <algorithm>
#include <utility>

#include "dialogue/prompt_classifier.h"
#include "text/escapes.h"

namespace keyline::wrapper {
namespace {

constexpr std::size_t kLongestPrompt = 1024;

std::string asInertRows(std::string_view row) {
  const std::string_view body = text::trimRight(row, "\r\n");
  return text::printable(body).append(row.substr(body.size()));
}

}  // namespace

LiveAnswer::LiveAnswer(std::string mark, std::string echo, std::string prompt)
    : mark_(std::move(mark)), echo_(text::EchoMatcher::Mode::First, std::move(echo)), prompt_(std::move(prompt)) {}

std::string LiveAnswer::pass(std::string_view output) {
  // The echo contains the mark too, so it is removed first.
  held_ += echo_.removeEcho(output);
  std::string own;
  while (!isComplete_ && takeNext(own)) {
  }
  if (!own.empty()) prompt_.clear();
  if (isComplete_) takePrompt(own);
  return own;
}

std::string LiveAnswer::release() {
  if (!holdsOutput()) return {};
  prompt_.clear();
  return std::exchange(held_, {}) + echo_.flush();
}

// False when more output is needed.
bool LiveAnswer::takeNext(std::string& own) {
  const std::string_view firstRow = std::string_view(held_).substr(0, std::min(held_.find('\n'), held_.size()) + 1);
  const std::size_t start = text::findPartialMatch(firstRow, mark_);
  // Between the rows of an answer it may be the rest of a name, which must not act on the terminal.
  own += hasBegun_ ? asInertRows(held_.substr(0, start)) : held_.substr(0, start);
  held_.erase(0, start);
  if (start > 0) return true;
  if (!firstRow.ends_with('\n')) return false;
  takeRow(text::trim(firstRow.substr(mark_.size())));
  held_.erase(0, firstRow.size());
  return true;
}

void LiveAnswer::takeRow(std::string_view row) {
  hasBegun_ = true;
  isComplete_ = row.empty();
  if (!isComplete_ && text::printable(row) == row) words_.emplace_back(row);
}

// Some programs put an empty row before their prompt, and some count their prompts.
void LiveAnswer::takePrompt(std::string& own) {
  held_ += echo_.cancel();
  const std::string shape = dialogue::shapeOf(text::trimLeft(prompt_));
  for (std::size_t size = 1; size <= held_.size() && !shape.empty(); ++size) {
    const std::string shown(text::trimLeft(text::stripEscapes(held_.substr(0, size))));
    if (size > kLongestPrompt || !shape.starts_with(dialogue::shapeOf(shown))) break;
    if (dialogue::shapeOf(shown) == shape && shown.back() == prompt_.back()) {
      held_.erase(0, size);
      prompt_.clear();
      break;
    }
    if (size == held_.size()) return;
  }
  own += release();
}

}  // namespace keyline::wrapper
