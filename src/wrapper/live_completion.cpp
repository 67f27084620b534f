#include "wrapper/live_completion.h"

#include <algorithm>
#include <utility>

#include "language/reader.h"
#include "os/deadline.h"
#include "text/echo_matcher.h"
#include "text/replace.h"
#include "text/utf8.h"
#include "timeouts.h"

namespace keyline::wrapper {
namespace {

// A canonical terminal cuts a longer line.
constexpr std::size_t kLongestQuery = 4000;
constexpr std::size_t kMostDescribedRows = 500;

}  // namespace

std::string liveQueryFor(std::string_view pattern, std::string_view mark, std::string_view word) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string hex;
  for (const char byte : word) hex += {kDigits[(byte >> 4) & 0xF], kDigits[byte & 0xF]};
  std::string codes;
  for (Bytes at; at < sizeOf(word); at += text::characterAt(word, at).size) {
    codes += (codes.empty() ? "" : " ") + std::to_string(text::characterAt(word, at).code);
  }
  return text::replaceAll(text::replaceAll(text::replaceAll(pattern, "{mark}", mark), "{hex}", hex), "{codes}", codes);
}

LiveCompletion::LiveCompletion(const cli::Options& options, child::Port& program, child::InputQueue& queue,
                               ProgramWatch& watch)
    : pattern_(options.language.liveCompletion && !options.plain ? options.language.liveQuery : ""),
      describingPattern_(options.language.liveCompletion && !options.plain ? options.language.describeQuery : ""),
      program_(program),
      queue_(queue),
      watch_(watch) {}

bool LiveCompletion::ask(std::string_view word) {
  word_ = word;
  answerDue_ = watch_.now() + timeouts::kLiveAnswer;
  query_ = tryToComplete();
  return query_ != Query::Impossible;
}

LiveCompletion::Query LiveCompletion::tryToComplete() {
  return watch_.now() < answerDue_ ? tryToSend(pattern_, word_) : Query::Impossible;
}

LiveCompletion::Query LiveCompletion::tryToSend(std::string_view pattern, std::string_view word) {
  if (!halfRead_.empty() || !text::isValidUtf8(word)) return Query::Impossible;
  if (isUnanswered() && !isOverdue_) return isAnswerDue() ? Query::PutOff : Query::Impossible;
  if (!isUnanswered() && isAnswerDue()) return Query::PutOff;
  if (!queue_.empty()) return Query::Impossible;
  const dialogue::ProgramStateMachine& stateMachine = watch_.pollStateMachine();
  if (!watch_.languageApplies()) return Query::Impossible;
  if (stateMachine.isAboutToWait()) return Query::PutOff;
  if (stateMachine.state() != dialogue::State::AtPrimaryPrompt || stateMachine.hasUnclassifiedLines())
    return Query::Impossible;
  const os::Time now = watch_.now();
  const std::string mark = "KL" + std::to_string(now.time_since_epoch().count() % 1'000'000'000) + "Q";
  const std::string line = liveQueryFor(pattern, mark, word);
  if (!program_.mode().canonical() || line.size() > kLongestQuery) return Query::Impossible;

  answer_.emplace(mark, program_.mode().echoes() ? text::renderEcho(line) + "\r\n" : "", watch_.tail());
  described_.clear();
  sentAnswerDue_ = now + timeouts::kLiveAnswer;
  isOverdue_ = false;
  isOccupied_ = true;
  isProgramUnseen_ = stateMachine.isUnseen();
  queue_.addKeys(line + '\n');
  return Query::Sent;
}

// The old prompt stays on the screen meanwhile, so it does not show that an unseen program waits again.
bool LiveCompletion::isAnswerDue() const {
  if (!isOccupied_ || !answer_ || watch_.now() >= sentAnswerDue_) return false;
  return !answer_->isComplete() || (isProgramUnseen_ && answer_->awaitsPrompt());
}

bool LiveCompletion::occupiesProgram() {
  if (isOccupied_ && !isAnswerDue() && watch_.pollStateMachine().takesRow()) isOccupied_ = false;
  return isOccupied_;
}

bool LiveCompletion::askForDescription(bool tabWaits) {
  nextAttempt_.reset();
  const std::string& name = descriptions_.wanted;
  if (tabWaits || name.empty() || name == described_ || descriptions_.known.contains(name)) return false;
  const Query query = tryToSend(describingPattern_, name);
  if (query == Query::PutOff) nextAttempt_ = nextCheck();
  if (query == Query::Sent) described_ = name;
  return query == Query::Sent;
}

bool LiveCompletion::takeDescription() {
  if (described_.empty() || !answer_ || !answer_->isComplete()) return false;
  std::vector<std::string>& rows = descriptions_.known[std::exchange(described_, {})];
  for (const std::string& row : answer_->words()) {
    // The bar lets a row be empty or indented.
    if (rows.size() < kMostDescribedRows) rows.push_back(row.substr(row.starts_with('|') ? 1 : 0, kLongestQuery));
  }
  return true;
}

std::optional<std::vector<std::string>> LiveCompletion::answer() {
  if (query_ == Query::PutOff) query_ = tryToComplete();
  if (query_ == Query::PutOff) return std::nullopt;
  if (query_ == Query::Impossible || !answer_) return std::vector<std::string>();
  if (watch_.now() < answerDue_ && (!answer_->isComplete() || occupiesProgram())) return std::nullopt;
  return answer_->isComplete() ? answer_->words() : std::vector<std::string>();
}

os::Time LiveCompletion::deadline() const {
  const bool awaitsRead = query_ == Query::PutOff || (answer_ && answer_->isComplete());
  return os::earliest({answerDue_, awaitsRead ? nextCheck() : std::nullopt}).value_or(answerDue_);
}

std::string_view LiveCompletion::pass(std::string_view output) {
  if (!answer_) return output;
  passed_ = answer_->pass(output);
  if (answer_->isComplete()) sentAnswerDue_ = std::min(sentAnswerDue_, watch_.now() + timeouts::kPromptAfterAnswer);
  holdsUntil_ = answer_->holdsOutput() ? os::Deadline(watch_.now() + timeouts::kRestOfOutput) : std::nullopt;
  return passed_;
}

std::string LiveCompletion::release() {
  holdsUntil_.reset();
  return answer_ ? answer_->release() : "";
}

void LiveCompletion::noteEntry(std::string_view text, const language::Language* language) {
  if (pattern_.empty() && describingPattern_.empty()) return;
  isOverdue_ = true;
  // Any entry may define a name anew, or change what it refers to.
  descriptions_ = {};
  described_.clear();
  if (language == nullptr || (halfRead_.empty() && !watch_.languageApplies())) return;
  halfRead_.append(text);
  language::Reader reader(*language);
  reader.follow(halfRead_);
  halfRead_ = reader.leavesInputPending() ? halfRead_ + '\n' : "";
}

void LiveCompletion::noteFlush() {
  halfRead_.clear();
  isOverdue_ = true;
  isOccupied_ = false;
}

}  // namespace keyline::wrapper
