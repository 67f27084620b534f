#include "dialogue/prompt_classifier.h"

#include <algorithm>
#include <ranges>
#include <utility>

#include "text/ascii.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::dialogue {
namespace {

constexpr std::size_t kMostPrompts = 1000;
// A failed login asks its question twice, but with another between.
constexpr Count kQuestionsThatMakeAPrompt = 3;

constexpr Count kAnswersThatShowAPrompt = 2;
constexpr std::size_t kMaxStatementSize = 256;

// A prompt may go on to show a folder, a transaction or the depth of a debugger.
bool areAkin(std::string_view shape, std::string_view other) {
  constexpr std::size_t kSharedStart = 3;
  return shape.back() == other.back() && shape.substr(0, kSharedStart) == other.substr(0, kSharedStart);
}

bool hasWords(std::string_view shape) {
  return std::ranges::any_of(
      shape, [](char byte) { return !text::isAscii(byte) || (text::isAlphanumeric(byte) && !text::isDigit(byte)); });
}

// The punctuation after the last word: "=>" in "user=>".
std::string_view getTerminator(std::string_view shape) {
  const auto isWordByte = [](char byte) { return !text::isAscii(byte) || text::isAlphanumeric(byte); };
  return {std::find_if(shape.rbegin(), shape.rend(), isWordByte).base(), shape.end()};
}

// Clients show what is open just before the last character: "shop-#", "shop'#", "...>".
bool addsContinuationMark(std::string_view shape, std::string_view primaryShape) {
  return std::ranges::any_of(std::string_view("-.'\"`($^"), [&](char mark) {
    return getTerminator(shape).contains(mark) && !getTerminator(primaryShape).contains(mark);
  });
}

bool matchesAny(const std::vector<os::Regex>& patterns, std::string_view tail) {
  const std::string_view trimmed = text::trimRight(tail);
  return std::ranges::any_of(patterns, [&](const os::Regex& pattern) {
    return pattern.search(trimmed) == os::Regex::Finding::Found ||
           (trimmed != tail && pattern.search(tail) == os::Regex::Finding::Found);
  });
}

}  // namespace

std::string shapeOf(std::string_view prompt) {
  std::string shape(text::trimRight(prompt));
  std::replace_if(shape.begin(), shape.end(), text::isDigit, '0');
  const auto bothDigits = [](char left, char right) { return left == '0' && right == '0'; };
  shape.erase(std::unique(shape.begin(), shape.end(), bothDigits), shape.end());
  return shape;
}

bool endsLikePrompt(std::string_view tail) {
  tail = text::trimRight(tail);
  return tail == "%" || (!tail.empty() && std::string_view(">$#*]").contains(tail.back()));
}

PromptClassifier::PromptClassifier(text::PromptSettings settings)
    : settings_(std::move(settings)),
      primaryPatterns_(settings_.primaryPatterns.begin(), settings_.primaryPatterns.end()),
      inputPatterns_(settings_.inputPatterns.begin(), settings_.inputPatterns.end()),
      setterPatterns_(settings_.setterPatterns.begin(), settings_.setterPatterns.end()),
      questions_(settings_.secretPatterns, settings_.passwordPrompt),
      expectsFirstPrompt_(settings_.startsAtPrimaryPrompt) {}

PromptKind PromptClassifier::classify(std::string_view prompt, Answer previousAnswer) const {
  if (isSecret(prompt, "", previousAnswer)) return PromptKind::Secret;
  if (acceptsAnyPrimaryPrompt() ? !isQuestion(prompt) : isOwn(prompt) || isOwnReadlinePrompt(prompt))
    return PromptKind::Primary;
  return isContinuation(shapeOf(prompt)) ? PromptKind::Continuation : PromptKind::Input;
}

bool PromptClassifier::isSecret(std::string_view prompt, std::string_view previousRow, Answer previousAnswer) const {
  return questions_.asksForSecret(prompt, previousRow) ||
         (previousAnswer == Answer::Secret && secrets::Questions::asksAgain(prompt));
}

bool PromptClassifier::isDeclared(std::string_view tail) const { return matchesAny(primaryPatterns_, tail); }

bool PromptClassifier::isContinuation(std::string_view shape) const {
  return shape == "..." || (!shape.empty() && shape == settings_.continuationPrompt);
}

void PromptClassifier::recordAnswer(std::string_view prompt, Answer answer, std::string_view text) {
  const std::string shape = shapeOf(prompt);
  const bool wasOwn = answer == Answer::Ordinary && isOwn(prompt);
  if (wasOwn && isFirstPrompt(prompt) && !isDeclared(prompt)) customShape_ = shape;
  // A start-up file has asked a question, and the usual prompt follows.
  if (lastShape_ == customShape_ && answered_.size() == 1 && consecutiveAnswerCount_ == 1 && isDeclared(prompt) &&
      !matchesAny(inputPatterns_, prompt))
    customShape_.clear();
  if (answer == Answer::Ordinary && !shape.empty())
    expectsFirstPrompt_ = wasOwn && matchesAny(setterPatterns_, text.substr(0, kMaxStatementSize));
  lastStatement_ = wasOwn ? text::foldCase(text.substr(0, kMaxStatementSize)) : "";
  consecutiveAnswerCount_ = shape == lastShape_ ? consecutiveAnswerCount_ + 1 : 1;
  lastShape_ = shape;
  if (shape.empty()) return;
  if (answered_.size() == kMostPrompts)
    std::erase_if(answered_, [](const auto& each) { return each.second.answerCount == 1; });
  if (answered_.size() == kMostPrompts) answered_.clear();
  Record& record = answered_[shape];
  const bool cameBack = ++record.answerCount > 1;
  if (answer == Answer::Secret) return;
  record.isOwn = record.isOwn || (wasOwn && isDeclared(prompt));
  if (firstShape_.empty()) firstShape_ = shape;
  if (firstDeclaredShape_.empty() && isDeclared(prompt)) firstDeclaredShape_ = shape;
  if (shape == customShape_) {
    record.isPrimary = true;
  } else if (isQuestion(shape)) {
    record.isPrimary =
        record.isPrimary || (confidence_ == Confidence::None && consecutiveAnswerCount_ >= kQuestionsThatMakeAPrompt);
  } else {
    record.isPrimary = record.isPrimary || confidence_ != Confidence::Recurring ||
                       (cameBack && endsLikePrompt(shape)) || consecutiveAnswerCount_ >= kQuestionsThatMakeAPrompt;
  }
  if (record.isPrimary) confidence_ = std::max(confidence_, cameBack ? Confidence::Recurring : Confidence::SeenOnce);
}

bool PromptClassifier::wasAnswered(std::string_view tail) const { return answered_.contains(shapeOf(tail)); }

bool PromptClassifier::startsWithAnsweredQuestion(std::string_view shape) const {
  for (std::size_t blank = shape.find(' '); blank != std::string_view::npos; blank = shape.find(' ', blank + 1)) {
    if (!isQuestion(shape.substr(0, blank))) continue;
    const std::string_view rest = shape.substr(blank + 1);
    const auto follows = [&](const auto& each) { return each.second.isPrimary && rest.starts_with(each.first); };
    if (std::ranges::any_of(answered_, follows)) return true;
  }
  return false;
}

bool PromptClassifier::isPrimary(std::string_view tail) const {
  if (isDeclared(tail)) return true;
  const auto found = answered_.find(shapeOf(tail));
  return found != answered_.end() && found->second.isPrimary && !startsWithAnsweredQuestion(found->first);
}

bool PromptClassifier::isFirstPrompt(std::string_view tail) const {
  if (!expectsFirstPrompt_ || primaryPatterns_.empty()) return false;
  const std::string shape = shapeOf(tail);
  // psql shows "^" in single-line mode, in which no lines may be joined.
  return !shape.empty() && !isContinuation(shape) && !getTerminator(shape).contains('^') &&
         !matchesAny(inputPatterns_, tail) && !questions_.asksForSecret(tail, "");
}

bool PromptClassifier::isCustom(std::string_view shape) const {
  if (customShape_.empty() || shape.empty() || isContinuation(shape)) return false;
  // psql's %x appends the state of a transaction.
  if (text::trimRight(shape, "*!?") == text::trimRight(customShape_, "*!?")) return true;
  return areAkin(shape, customShape_) && !addsContinuationMark(shape, customShape_) && !isQuotedByLastStatement(shape);
}

bool PromptClassifier::isQuotedByLastStatement(std::string_view shape) const {
  return shapeOf(lastStatement_).contains(text::foldCase(shape));
}

bool PromptClassifier::isNamedByLastStatement(std::string_view shape) const {
  const std::string prompt = text::foldCase(shape);
  const std::string statement = shapeOf(lastStatement_);
  if (isQuotedByLastStatement(shape)) return false;
  constexpr std::string_view kDelimiters = " \t\"'()[]<>=#:;@*!?";
  const std::vector<std::string_view> words = text::splitWords(statement, kDelimiters);
  return std::ranges::any_of(text::splitWords(prompt, kDelimiters), [&](std::string_view name) {
    return words.size() > 1 && std::ranges::contains(words | std::views::drop(1), name);
  });
}

bool PromptClassifier::isOwn(std::string_view tail) const {
  const std::string shape = shapeOf(tail);
  if (isFirstPrompt(tail) || isCustom(shape)) return true;
  if (!isDeclared(tail)) return false;
  if (!hasWords(shape)) return true;
  const std::string& firstShape = firstDeclaredShape_.empty() ? customShape_ : firstDeclaredShape_;
  if (firstShape.empty() || areAkin(shape, firstShape) || isNamedByLastStatement(shape)) return true;
  // An input prompt ends in one character, such as ">", and not in the interpreter's "=>".
  if (getTerminator(shape).size() > 1 && getTerminator(shape) == getTerminator(firstShape)) return true;
  const auto found = answered_.find(shape);
  return found != answered_.end() && (found->second.isOwn || found->second.answerCount >= kAnswersThatShowAPrompt);
}

bool PromptClassifier::isOwnReadlinePrompt(std::string_view prompt) const {
  const std::string shape = shapeOf(prompt);
  if (!settings_.readsOnlyStatements || shape.empty() || isContinuation(shape)) return false;
  return isDeclared(prompt) ||
         (!customShape_.empty() && shape.back() == customShape_.back() && !addsContinuationMark(shape, customShape_));
}

std::optional<std::string> PromptClassifier::findInputPrompt(std::string_view tail) const {
  std::string shape = shapeOf(tail);
  if (matchesAny(inputPatterns_, tail)) return shape;
  if (!settings_.isInterpreter || firstShape_.empty() || isDeclared(tail) || isCustom(shape) || isFirstPrompt(tail) ||
      isContinuation(shape))
    return std::nullopt;
  // A customized prompt matches no pattern and may show a directory or a database, but its last character is constant.
  if (firstDeclaredShape_.empty() && shape.ends_with(firstShape_.back())) return std::nullopt;
  return shape;
}

std::optional<std::string> PromptClassifier::findReadlineInputPrompt(std::string_view prompt) const {
  return settings_.readsOnlyStatements && !matchesAny(inputPatterns_, prompt) ? std::nullopt : findInputPrompt(prompt);
}

bool PromptClassifier::mayBePrimary(std::string_view tail) const {
  if (isPrimary(tail) || isFirstPrompt(tail) || isCustom(shapeOf(tail))) return true;
  if (text::trim(tail).empty()) return confidence_ == Confidence::None;
  if (isQuestion(tail)) return false;
  return confidence_ != Confidence::Recurring || (wasAnswered(tail) && endsLikePrompt(tail));
}

Count PromptClassifier::countAtStart(std::string_view row) const {
  const std::string shape = shapeOf(row);
  Count count = 0;
  for (std::string_view rest = shape; !rest.empty(); ++count) {
    const auto found = std::find_if(answered_.begin(), answered_.end(), [&](const auto& each) {
      return each.second.isPrimary && rest.starts_with(each.first) && !startsWithAnsweredQuestion(each.first);
    });
    if (found == answered_.end()) break;
    rest = text::trimLeft(rest.substr(found->first.size()));
  }
  return count;
}

}  // namespace keyline::dialogue
