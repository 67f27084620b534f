#include "dialogue/line_classifier.h"

#include <algorithm>
#include <utility>

#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::dialogue {
namespace {

using Consumption = Line::Consumption;
using Progress = Observations::Progress;

constexpr std::size_t kWindowSize = std::size_t{16} * 1024;
// Beyond about this much, the kernel does not count all that is unread.
constexpr Bytes kMaxCountedInput(4000);
constexpr std::size_t kMaxQuestionSize = 256;
constexpr std::string_view kMasks[] = {"***", "•••", "●●●"};

}  // namespace

void LineClassifier::begin(std::string_view tail) {
  window_ = {.output = std::string(tail)};
  tailAtDelivery_ = tail;
  isPeerPromptSpent_ = false;
}

void LineClassifier::recordFlush(std::optional<Bytes> unreadInput) {
  if (unreadInput) markLinesRead(*unreadInput);
  for (Line& line : lines_.sent()) {
    line.unread = 0_bytes;
    if (line.consumption == Consumption::Unread)
      line.consumption = unreadInput ? Consumption::Discarded : Consumption::ReadOrDiscarded;
  }
  tailAtDelivery_.clear();
}

void LineClassifier::recordOutput(std::string_view bytes) {
  if (!lines_.hasUnclassifiedLines()) return;
  isPeerPromptSpent_ = false;
  window_.output += bytes;
  if (window_.output.size() <= 2 * kWindowSize) return;
  // A secret prompt at the start of long output must still count.
  if (!std::exchange(window_.isTruncated, true) && countPrompts({}).secret > 0) window_.wasSecretRequested = true;
  window_.output.erase(0, window_.output.size() - kWindowSize);
}

void LineClassifier::recordSecretRequest() { window_.wasSecretRequested = lines_.hasUnclassifiedLines(); }

void LineClassifier::recordSettingsChange(os::SettingsChange change) {
  if (lines_.hasUnclassifiedLines()) window_.settingsChange = std::max(window_.settingsChange, change);
}

// Returns the first line that is still in the program's input queue.
LineClassifier::LineIterator LineClassifier::markLinesRead(Bytes unreadInput) {
  std::deque<Line>& lines = lines_.sent();
  if (unreadInput >= kMaxCountedInput) return lines.begin();
  auto firstUnread = lines.end();
  for (Bytes size; firstUnread != lines.begin() && size < unreadInput;) size += (--firstUnread)->unread;
  for (Line& line : std::ranges::subrange(lines.begin(), firstUnread)) {
    if (line.consumption == Consumption::Unread) line.consumption = Consumption::Read;
  }
  return firstUnread;
}

bool LineClassifier::isSecretPrompt(std::string_view row) const {
  const secrets::Questions& questions = prompts_.questions();
  if (!questions.askedIn(row)) {
    // The echo of a line may have split the prompt.
    const bool mayBeSecondHalf =
        !tailAtDelivery_.empty() && !row.starts_with(tailAtDelivery_) && !prompts_.isPrimary(tailAtDelivery_);
    return mayBeSecondHalf && questions.askedIn(tailAtDelivery_ + std::string(row));
  }
  // The echo of "GET token:1", or a response that quotes it, is no prompt.
  for (const Line& line : lines_.sent()) {
    const std::size_t start = row.find(line.firstRow());
    if (start != std::string_view::npos && !isQuestion(line.firstRow()) && questions.askedIn(line.firstRow()))
      return questions.askedIn(row.substr(0, start)) || questions.askedIn(row.substr(start + line.firstRow().size()));
  }
  return true;
}

LineClassifier::PromptCounts LineClassifier::countPrompts(const Situation& situation) const {
  const std::string_view tail = situation.tail;
  PromptCounts counts{.primaryBeforeSecret = -window_.spentPromptCount};
  // A prompt that has never been answered is recognized by its return.
  const bool isTailNew = situation.isWaiting && endsLikePrompt(tail) && !prompts_.wasAnswered(tail) &&
                         tail.find_first_of(":?") == std::string_view::npos && !isSecretPrompt(tail);
  // "Password: > ": the answer was typed ahead, so no line feed follows the secret prompt.
  const auto countAfterQuestion = [this](std::string_view row) -> Count {
    const std::size_t end = row.rfind(": ", kMaxQuestionSize);
    if (end == std::string_view::npos || isSecretPrompt(row.substr(end + 2))) return 0;
    return prompts_.countAtStart(row.substr(end + 2));
  };
  const std::string output = text::stripEscapes(window_.output);
  for (const std::string_view row : text::splitWords(output, "\r\n")) {
    const Count primaryCount = isTailNew && row.starts_with(tail) ? 1 : prompts_.countAtStart(row);
    (counts.secret > 0 ? counts.primaryAfterSecret : counts.primaryBeforeSecret) += primaryCount;
    if (isSecretPrompt(row)) {
      ++counts.secret;
      counts.primaryAfterSecret = countAfterQuestion(row);
      continue;
    }
    // With echo off, any input prompt is a secret one, and its row ends without the answer.
    const bool mayLackEcho =
        window_.settingsChange != os::SettingsChange::None && (isQuestion(row) || row.ends_with(' '));
    if (mayLackEcho && counts.secret == 0 && !prompts_.isPrimary(row) && !(isTailNew && row == tail)) {
      counts.mayHaveReadWithoutEcho = row != tail || !isQuestion(row);
      return counts;
    }
  }
  // The prompt at which the program now waits has read nothing.
  Count& last = counts.secret > 0 ? counts.primaryAfterSecret : counts.primaryBeforeSecret;
  if (situation.isWaiting && last > 0 && (isTailNew || prompts_.countAtStart(tail) + countAfterQuestion(tail) > 0))
    --last;
  return counts;
}

Observations LineClassifier::observe(const Situation& situation, const PromptCounts& prompts) const {
  const bool isFinished = situation.isAnswered || window_.isTruncated;
  return {
      .wasSecretRequested = prompts.secret > 0 || window_.wasSecretRequested || situation.isSecretRequested,
      .wasMaskShown = std::ranges::any_of(kMasks, [&](std::string_view mask) { return window_.output.contains(mask); }),
      .settingsChange = window_.settingsChange,
      .mayHaveReadWithoutEcho = prompts.mayHaveReadWithoutEcho,
      .mayRelay = situation.mayRelay,
      .progress = isFinished            ? Progress::Finished
                  : situation.isWaiting ? Progress::Waiting
                                        : Progress::Working};
}

// Gives each line that was read the next primary prompt. Returns whether all lines are classified.
bool LineClassifier::classifyRange(LineIterator first, LineIterator end, const Situation& situation,
                                   PromptCounts& prompts, Result& result) {
  Count readCount = std::ranges::count(first, end, Consumption::Read, &Line::consumption);
  // If each line has a primary or a secret prompt, those after the last secret prompt are ordinary.
  const bool allHavePrompts = situation.isWaiting && !situation.mayRelay && prompts.primaryBeforeSecret >= 0 &&
                              prompts.primaryBeforeSecret + prompts.secret + prompts.primaryAfterSecret == readCount &&
                              !std::ranges::contains(first, end, Consumption::ReadOrDiscarded, &Line::consumption);
  Observations observations = observe(situation, prompts);
  for (Line& line : std::ranges::subrange(first, end)) {
    const bool wasRead = line.consumption == Consumption::Read;
    // A line that vanished in a flush was read if the program's prompts outnumber the lines that are known to be read.
    const bool takesPrompt = line.suspicion != Line::Suspicion::SecretPromptAnswered &&
                             (wasRead || (line.consumption == Consumption::ReadOrDiscarded && situation.isWaiting &&
                                          prompts.primaryBeforeSecret > readCount));
    observations.wasReadAtPrimaryPrompt = takesPrompt && (prompts.primaryBeforeSecret-- > 0 ||
                                                          (allHavePrompts && readCount <= prompts.primaryAfterSecret));
    observations.isPeerPromptSpent = isPeerPromptSpent_;
    if (wasRead) --readCount;
    if (!line.classification) {
      const std::optional<Classification> classification = classifyLine(line, observations);
      if (!classification) return false;
      lines_.classify(line, *classification);
      if (wasRead && classification == Classification::Secret) {
        result.hasFoundSecret = isSecretPromptSpent_ = true;
      } else if (wasRead && situation.mayRelay && observations.progress == Progress::Waiting &&
                 !observations.wasReadAtPrimaryPrompt) {
        isPeerPromptSpent_ = true;
      }
    }
    if (observations.wasReadAtPrimaryPrompt) ++window_.spentPromptCount;
  }
  return true;
}

void LineClassifier::suspectNextLine(Line::Suspicion suspicion) {
  if (Line* next = lines_.findOldestUnclassified()) next->suspicion = std::max(next->suspicion, suspicion);
}

LineClassifier::Result LineClassifier::classifyLines(const Situation& situation) {
  const LineIterator firstUnread = markLinesRead(situation.unreadInput);
  const auto first =
      std::find_if(lines_.sent().begin(), firstUnread, [](const Line& line) { return !line.classification; });
  for (Line& line : std::ranges::subrange(first, firstUnread)) {
    if (!line.settingsChangeUntilRead) line.settingsChangeUntilRead = window_.settingsChange;
  }
  // The library reports what it has read before the program waits again.
  if (first != firstUnread && situation.readsKeys && !situation.isWaiting && !situation.isAnswered) return {};

  Result result;
  PromptCounts prompts = countPrompts(situation);
  Window next{.output = std::string(situation.tail)};
  if (first != firstUnread) {
    if (!classifyRange(first, firstUnread, situation, prompts, result)) return result;
    tailAtDelivery_.clear();
    const bool isTailUnspent = prompts.primaryBeforeSecret > 0 && !observe(situation, prompts).wasSecretRequested;
    next.spentPromptCount = std::max<Count>(prompts_.countAtStart(situation.tail) - (isTailUnspent ? 1 : 0), 0);
  } else {
    if (prompts.secret > 0) suspectNextLine(Line::Suspicion::SecretPromptSeen);
    if (!window_.output.contains('\n')) {
      // `situation.tail` lacks the prompts that have been answered, so those that follow would count as the spent ones.
      next = {.output = window_.output, .spentPromptCount = window_.spentPromptCount};
    } else if (prompts_.isPrimary(tailAtDelivery_)) {
      // The line's own echo has scrolled up the prompt that is about to read it.
      next.output.insert(0, tailAtDelivery_ + '\n');
    }
  }
  window_ = std::move(next);

  if (situation.isSecretRequested) recordSecretRequest();
  if (!situation.isSecretRequested || !lines_.hasUnclassifiedLines()) isSecretPromptSpent_ = false;
  if (situation.isSecretRequested && !isSecretPromptSpent_) suspectNextLine(Line::Suspicion::SecretPromptAnswered);
  result.isTailAnswered = !situation.isWaiting && window_.spentPromptCount > 0 &&
                          window_.spentPromptCount == prompts_.countAtStart(situation.tail);
  return result;
}

}  // namespace keyline::dialogue
