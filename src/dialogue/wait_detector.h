// Decides whether the program waits for input: from what its threads do or, where that is not enough, from how long it
// has been silent.
#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "dialogue/prompt_classifier.h"
#include "os/settings_change.h"
#include "text/units.h"

namespace keyline::dialogue {

using Time = std::chrono::steady_clock::time_point;

// What the threads of the foreground job do.
enum class Activity {
  Running,    // One runs, and none watches the terminal.
  Sleeping,   // None runs, and none watches the terminal.
  Listening,  // One watches the terminal, but the job may also run, or waits for a timer or a socket.
  Attending,  // One waits for the terminal alone, while others run or sleep.
  Waiting,    // Only input can wake it.
  Unseen,     // Another user's program, or a system that does not tell.
};

// What the kernel knows. `activity` must be determined after `unreadInput` and before `hasUnreadOutput`.
struct ProcessSnapshot {
  Bytes unreadInput;
  Activity activity = Activity::Running;
  bool hasUnreadOutput = false;
  // Before `unreadInput` was counted, and since.
  os::SettingsChange earlierSettingsChange = os::SettingsChange::None;
  os::SettingsChange laterSettingsChange = os::SettingsChange::None;
};

// A primary prompt, or text that ends as a prompt does.
bool looksLikePrompt(std::string_view tail, const PromptClassifier& prompts);

class WaitDetector {
 public:
  // What the program is expected to read next.
  enum class Expected { Anything, Continuation, Secret };

  WaitDetector(const PromptClassifier& prompts, Time start)
      : prompts_(prompts), lastOutput_(start), lastInput_(start) {}

  void recordOutput(Time now);
  // `tail` is the unanswered part of the partial output line.
  void recordSnapshot(const ProcessSnapshot& snapshot, std::string_view tail, Expected expected, Time now);
  void recordLine(bool hadPrompt, bool isSecretRequested, Time now);
  // The user has entered a line while none was queued.
  void recordFreshEntry();
  void recordFlush() { isWaiting_ = false; }
  void recordEnd() { activity_ = Activity::Waiting; }

  bool isWaiting() const { return isWaiting_; }
  Activity getActivity() const { return activity_; }
  bool isListening() const { return activity_ == Activity::Listening || activity_ == Activity::Attending; }
  // Whether the program may pass its input on to a reader that cannot be observed.
  bool mayRelay() const;
  // So many lines have had no prompt that the remaining ones need not wait for one.
  bool isPromptless() const;
  Time getLastOutputTime() const { return lastOutput_; }
  // No value: when the program has read its input.
  std::optional<Time> getNextPollTime() const { return nextPoll_; }
  void schedulePoll(Time time) { nextPoll_ = time; }

 private:
  // What has been learned about the program.
  struct Traits {
    // It has been seen to watch the terminal, so it works while it sleeps.
    bool watchesTerminal = false;
    bool omitsPrompts = false;
    // Other threads were at work before the last line, so their work is no response to it.
    bool hasBackgroundWork = false;
  };

  std::chrono::microseconds getRequiredSilence(std::string_view tail, Expected expected) const;

  const PromptClassifier& prompts_;
  Traits traits_;
  Activity activity_ = Activity::Running;
  bool isWaiting_ = false;
  bool isEntryFresh_ = false;
  Count promptlessLineCount_ = 0;
  Time lastOutput_;
  Time lastInput_;
  std::optional<Time> nextPoll_;
};

}  // namespace keyline::dialogue
