// Collects the observations for lines that were delivered before their reader was known, and classifies them.
//
// A program can turn echo off, read a waiting line and turn echo on again between two polls. So a line is classified
// by all that happened since it was last seen unread, and not by the state in which it is found to have been read.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "dialogue/classify_line.h"
#include "dialogue/pending_line_queue.h"
#include "dialogue/prompt_classifier.h"
#include "text/units.h"

namespace keyline::dialogue {

class LineClassifier {
 public:
  // The program at the time of a poll.
  struct Situation {
    Bytes unreadInput;
    // It waits for input, as shown by more than its silence.
    bool isWaiting = false;
    bool mayRelay = false;
    // The peer has responded, and is not going to show a prompt.
    bool isAnswered = false;
    bool isSecretRequested = false;
    bool readsKeys = false;
    std::string_view tail;
  };
  struct Result {
    // The prompt in the tail has read one of the lines, so the program does not wait at it.
    bool isTailAnswered = false;
    bool hasFoundSecret = false;
  };

  LineClassifier(PendingLineQueue& lines, const PromptClassifier& prompts) : lines_(lines), prompts_(prompts) {}

  // For the first unclassified line. `tail` is the partial output line at its delivery.
  void begin(std::string_view tail);
  // The program's input queue is emptied. `unreadInput` is its size just before, if that is known.
  void recordFlush(std::optional<Bytes> unreadInput);
  void recordOutput(std::string_view bytes);
  void recordSecretRequest();
  void recordSettingsChange(os::SettingsChange change);

  // Classifies the lines that can be, oldest first. All output must have been recorded.
  Result classifyLines(const Situation& situation);

 private:
  using LineIterator = std::deque<Line>::iterator;

  // What has happened since the oldest unclassified line was last seen unread. It is replaced whole.
  struct Window {
    std::string output = {};
    // The leading prompts of `output` that have read their lines.
    Count spentPromptCount = 0;
    bool isTruncated = false;
    bool wasSecretRequested = false;
    os::SettingsChange settingsChange = os::SettingsChange::None;
  };

  struct PromptCounts {
    Count primaryBeforeSecret = 0;
    Count secret = 0;
    Count primaryAfterSecret = 0;
    bool mayHaveReadWithoutEcho = false;
  };

  LineIterator markLinesRead(Bytes unreadInput);
  bool isSecretPrompt(std::string_view row) const;
  PromptCounts countPrompts(const Situation& situation) const;
  Observations observe(const Situation& situation, const PromptCounts& prompts) const;
  bool classifyRange(LineIterator first, LineIterator end, const Situation& situation, PromptCounts& prompts,
                     Result& result);
  void suspectNextLine(Line::Suspicion suspicion);

  PendingLineQueue& lines_;
  const PromptClassifier& prompts_;
  Window window_;
  // The tail when the oldest line was delivered, while that line is unread.
  std::string tailAtDelivery_;
  // The secret prompt that is still shown has read its line.
  bool isSecretPromptSpent_ = false;
  bool isPeerPromptSpent_ = false;
};

}  // namespace keyline::dialogue
