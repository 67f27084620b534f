// Whether a line may be stored, from what was observed between its delivery and now. Pure.
#pragma once

#include <optional>

#include "dialogue/pending_line_queue.h"
#include "os/settings_change.h"

namespace keyline::dialogue {

struct Observations {
  enum class Progress {
    Working,
    Waiting,
    // Nothing more will be learned: a peer has responded and stayed silent, or the program has ended.
    Finished,
  };

  // A primary prompt accounts for the line.
  bool wasReadAtPrimaryPrompt = false;
  // A secret prompt appeared, or echo was seen to be off.
  bool wasSecretRequested = false;
  // The output has a run of stars or bullets.
  bool wasMaskShown = false;
  os::SettingsChange settingsChange = os::SettingsChange::None;
  // The program went on after an input prompt at which echo may have been off.
  bool mayHaveReadWithoutEcho = false;
  // The program may have passed the line on to a reader that cannot be observed.
  bool mayRelay = false;
  // The peer's current prompt already accounts for an earlier line.
  bool isPeerPromptSpent = false;
  Progress progress = Progress::Working;
};

// For a line that has left the program's input queue. No value while a secret prompt may still follow.
std::optional<Classification> classifyLine(const Line& line, const Observations& observations);

}  // namespace keyline::dialogue
