#include "dialogue/classify_line.h"

#include <gtest/gtest.h>

namespace keyline::dialogue {
namespace {

using enum Classification;
using Progress = Observations::Progress;
using Consumption = Line::Consumption;
using Suspicion = Line::Suspicion;
using Change = os::SettingsChange;

struct Case {
  const char* description;
  Observations observations;
  std::optional<Classification> expected;
  Suspicion suspicion = Suspicion::None;
  bool isStreamed = false;
};

void expectClassifications(Consumption consumption, std::initializer_list<Case> cases) {
  for (const auto& [description, observations, expected, suspicion, isStreamed] : cases) {
    Line line{.entry = nullptr, .from = 0_bytes, .to = 0_bytes};
    line.consumption = consumption;
    line.suspicion = suspicion;
    line.isStreamed = isStreamed;
    EXPECT_EQ(classifyLine(line, observations), expected) << description;
  }
}

TEST(ClassifyLine, ClassifiesALineThatALocalProgramHasRead) {
  expectClassifications(
      Consumption::Read,
      {{"no evidence of a secret", {}, Ordinary},
       {"secret prompt", {.wasSecretRequested = true}, Secret},
       {"primary prompt before the secret prompt",
        {.wasReadAtPrimaryPrompt = true, .wasSecretRequested = true},
        Ordinary},
       {"changed settings", {.settingsChange = Change::Changed}, Secret},
       {"changed settings after a primary prompt",
        {.wasReadAtPrimaryPrompt = true, .settingsChange = Change::Changed},
        Ordinary},
       {"unobservable settings", {.settingsChange = Change::Unknown}, Unknown},
       {"the same at an input prompt", {.settingsChange = Change::Unknown, .mayHaveReadWithoutEcho = true}, Secret},
       {"scrolled secret prompt", {}, Secret, Suspicion::SecretPromptSeen},
       {"answered secret prompt", {}, Secret, Suspicion::SecretPromptAnswered}});
}

TEST(ClassifyLine, IgnoresAChangeOfSettingsAfterTheReadUnlessAnInputPromptAppeared) {
  Line line{.entry = nullptr, .from = 0_bytes, .to = 0_bytes};
  line.consumption = Consumption::Read;
  line.settingsChangeUntilRead = Change::None;
  EXPECT_EQ(classifyLine(line, {.settingsChange = Change::Changed}), Ordinary);
  EXPECT_EQ(classifyLine(line, {.settingsChange = Change::Changed, .mayHaveReadWithoutEcho = true}), Secret);
}

TEST(ClassifyLine, WaitsForAMaskUntilTheProgramWaits) {
  expectClassifications(Consumption::Read,
                        {{"working", {}, std::nullopt, Suspicion::MayBeMasked},
                         {"mask", {.wasMaskShown = true}, Secret, Suspicion::MayBeMasked},
                         {"no mask", {.progress = Progress::Waiting}, Ordinary, Suspicion::MayBeMasked}});
}

TEST(ClassifyLine, WaitsForThePeerOfARelay) {
  expectClassifications(
      Consumption::Read,
      {{"working", {.mayRelay = true}, std::nullopt},
       {"waiting", {.mayRelay = true, .progress = Progress::Waiting}, Ordinary},
       {"spent prompt", {.mayRelay = true, .isPeerPromptSpent = true, .progress = Progress::Waiting}, std::nullopt},
       {"finished", {.mayRelay = true, .isPeerPromptSpent = true, .progress = Progress::Finished}, Ordinary},
       {"secret prompt", {.wasSecretRequested = true, .mayRelay = true}, Secret},
       {"streamed", {.mayRelay = true}, Ordinary, Suspicion::None, true}});
}

TEST(ClassifyLine, NeverStoresADiscardedLine) {
  for (const Consumption consumption : {Consumption::Discarded, Consumption::ReadOrDiscarded}) {
    expectClassifications(
        consumption,
        {{"working", {}, std::nullopt},
         {"waiting", {.progress = Progress::Waiting}, Unread},
         {"finished", {.progress = Progress::Finished}, Unread},
         {"settings changed by the flush", {.settingsChange = Change::Changed, .progress = Progress::Waiting}, Unread},
         {"read without echo", {.settingsChange = Change::Changed, .mayHaveReadWithoutEcho = true}, Secret},
         {"secret prompt", {.wasSecretRequested = true}, Secret}});
  }
}

}  // namespace
}  // namespace keyline::dialogue
