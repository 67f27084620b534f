#include "dialogue/wait_detector.h"

#include <algorithm>

#include "timeouts.h"

namespace keyline::dialogue {
namespace {

// Lines without a prompt before the remaining ones are streamed. One that needed a timeout counts as several.
constexpr Count kPacedLinesWithoutPrompts = 16;
constexpr Count kPacedLinesBetweenPrompts = 512;
constexpr Count kCostOfTimeout = 8;

}  // namespace

bool looksLikePrompt(std::string_view tail, const PromptClassifier& prompts) {
  return endsLikePrompt(tail) || isQuestion(tail) || prompts.isPrimary(tail);
}

void WaitDetector::recordOutput(Time now) {
  lastOutput_ = now;
  isWaiting_ = false;
}

std::chrono::microseconds WaitDetector::getRequiredSilence(std::string_view tail, Expected expected) const {
  using namespace timeouts;
  if (!mayRelay()) return {};
  const bool isPrimary = prompts_.isPrimary(tail);
  if (activity_ == Activity::Running || (activity_ == Activity::Sleeping && traits_.watchesTerminal))
    return isPrimary || endsLikePrompt(tail) ? kLongSilence : kLastResort;
  if (isPrimary) return {};
  if (expected == Expected::Continuation && tail.empty()) return promptlessLineCount_ > 0 ? milliseconds() : kPause;
  if (looksLikePrompt(tail, prompts_) || expected == Expected::Secret || promptlessLineCount_ > 0) return kMoment;
  return traits_.omitsPrompts || (!prompts_.anyAnswered() && isListening()) ? kPause : kLongSilence;
}

void WaitDetector::recordSnapshot(const ProcessSnapshot& snapshot, std::string_view tail, Expected expected, Time now) {
  activity_ = snapshot.activity;
  if (activity_ == Activity::Waiting) traits_.hasBackgroundWork = false;
  if (activity_ == Activity::Attending && (isEntryFresh_ || prompts_.isPrimary(tail))) traits_.hasBackgroundWork = true;
  const bool watchesTerminal = isListening() || activity_ == Activity::Waiting;
  const bool hasInput = snapshot.unreadInput > 0_bytes;
  if (hasInput) lastInput_ = now;
  if (watchesTerminal && !hasInput) traits_.watchesTerminal = true;

  const auto silence = now - std::max(lastOutput_, lastInput_);
  // The output of a peer without prompts does not delay the start of what the user has just entered.
  const bool mayInterrupt = isEntryFresh_ && isListening() && !prompts_.anyAnswered();
  const bool hasEndlessOutput = (watchesTerminal || activity_ == Activity::Unseen) &&
                                now - lastInput_ >= (mayInterrupt ? timeouts::kPause : timeouts::kLongestChatter);
  isWaiting_ =
      !hasInput && ((silence >= getRequiredSilence(tail, expected) && !snapshot.hasUnreadOutput) || hasEndlessOutput);
  nextPoll_ = now + std::min<Time::duration>(silence / 4 + timeouts::kSoonestLook, timeouts::kLatestLook);
  if (hasInput || isWaiting_) nextPoll_.reset();
}

void WaitDetector::recordLine(bool hadPrompt, bool isSecretRequested, Time now) {
  const bool wasSeenWaiting = isWaiting_ && activity_ == Activity::Waiting;
  promptlessLineCount_ =
      hadPrompt || isSecretRequested ? 0 : promptlessLineCount_ + (wasSeenWaiting ? 1 : kCostOfTimeout);
  if (isWaiting_ && !hadPrompt && !wasSeenWaiting) traits_.omitsPrompts = true;
  if (isWaiting_ && activity_ == Activity::Sleeping) traits_.watchesTerminal = false;
  isWaiting_ = isEntryFresh_ = false;
  activity_ = Activity::Running;
  lastInput_ = now;
  nextPoll_ = now + timeouts::kSoonestLook;
}

void WaitDetector::recordFreshEntry() {
  promptlessLineCount_ = 0;
  isEntryFresh_ = true;
}

bool WaitDetector::mayRelay() const {
  return activity_ != Activity::Waiting && !(activity_ == Activity::Attending && traits_.hasBackgroundWork);
}

bool WaitDetector::isPromptless() const {
  return promptlessLineCount_ >= (prompts_.anyAnswered() ? kPacedLinesBetweenPrompts : kPacedLinesWithoutPrompts);
}

}  // namespace keyline::dialogue
