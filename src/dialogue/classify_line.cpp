#include "dialogue/classify_line.h"

namespace keyline::dialogue {

std::optional<Classification> classifyLine(const Line& line, const Observations& observations) {
  using enum Observations::Progress;
  using os::SettingsChange;
  const bool wasRead = line.consumption == Line::Consumption::Read;

  if (wasRead && line.suspicion == Line::Suspicion::MayBeMasked) {
    if (observations.wasMaskShown) return Classification::Secret;
    return observations.progress == Working ? std::nullopt : std::optional(Classification::Ordinary);
  }
  if (observations.wasReadAtPrimaryPrompt) return Classification::Ordinary;
  if (observations.wasSecretRequested || line.suspicion >= Line::Suspicion::SecretPromptSeen)
    return Classification::Secret;

  // By itself, a change of settings says nothing if it came with a flush or after the read, as many programs make one
  // when they exit.
  SettingsChange change = observations.settingsChange;
  if (!observations.mayHaveReadWithoutEcho)
    change = wasRead ? line.settingsChangeUntilRead.value_or(change) : SettingsChange::None;
  if (change == SettingsChange::Changed || (change == SettingsChange::Unknown && observations.mayHaveReadWithoutEcho))
    return Classification::Secret;

  // The user may have typed a discarded line for the secret prompt that comes next.
  if (!wasRead) return observations.progress == Working ? std::nullopt : std::optional(Classification::Unread);

  // A peer may show its secret prompt after it has received the line.
  const bool awaitsPeer = observations.mayRelay && !line.isStreamed && observations.progress != Finished;
  if (awaitsPeer && (observations.progress == Working || observations.isPeerPromptSpent)) return std::nullopt;
  return change == SettingsChange::Unknown ? Classification::Unknown : Classification::Ordinary;
}

}  // namespace keyline::dialogue
