#include "dialogue/prompt_classifier.h"

#include <gtest/gtest.h>

namespace keyline::dialogue {
namespace {

struct PromptCase {
  // Prompts and the lines that answered them.
  std::vector<std::pair<std::string, std::string>> history;
  std::string prompt;
  bool isPrimary;
};

void expectPrimary(const text::PromptSettings& settings, std::initializer_list<PromptCase> cases) {
  for (const auto& [history, prompt, isPrimary] : cases) {
    PromptClassifier classifier(settings);
    for (const auto& [earlier, line] : history)
      classifier.recordAnswer(earlier, PromptClassifier::Answer::Ordinary, line);
    EXPECT_EQ(classifier.classify(prompt, PromptClassifier::Answer::Ordinary) == PromptKind::Primary, isPrimary)
        << prompt << " after " << history.size() << " lines";
  }
}

TEST(PromptClassifier, TakesAnInterpretersFirstPromptAsPrimary) {
  expectPrimary({.primaryPatterns = {"^>>>$"}, .startsAtPrimaryPrompt = true},
                {{{}, "py: ", true},
                 {{}, "Password: ", false},
                 {{{"In [9]: ", "1"}}, "In [10]: ", true},
                 {{{"~/src λ ", "os.chdir('a')"}}, "~/src/a λ ", true},
                 {{{"py> ", "ask()"}}, "Name: ", false},
                 {{{"py> ", "ask()"}}, "Name> ", false},
                 {{{"py> ", "if a:"}}, "... ", false},
                 {{{"Name: ", "Ada"}}, ">>> ", true},
                 {{{"Name: ", "Ada"}, {">>> ", "ask()"}}, "Name: ", false}});
  expectPrimary({.primaryPatterns = {"^>>>$"}}, {{{}, "move> ", false}});
}

TEST(PromptClassifier, FollowsAStatementThatSetsThePrompt) {
  expectPrimary({.primaryPatterns = {"^>>>$"}, .setterPatterns = {"^sys.ps1 ="}, .startsAtPrimaryPrompt = true},
                {{{{">>> ", "sys.ps1 = 'py: '"}}, "py: ", true},
                 {{{">>> ", "sys.ps1 = 'py: '"}, {"py: ", "1"}}, "py: ", true},
                 {{{">>> ", "sys.ps1 = 'py: '"}, {"py: ", "ask()"}}, "Name: ", false},
                 {{{">>> ", "input('py: ')"}}, "py: ", false},
                 {{{"py > ", "input('py name> ')"}}, "py name> ", false},
                 {{{"shop ", "begin;"}}, "shop* ", true},
                 {{}, "shop^# ", false}});
}

TEST(PromptClassifier, AcceptsAVariantAtOnce) {
  expectPrimary({.primaryPatterns = {">$"}}, {{{{"user=> ", "(switch)"}}, "app=> ", true},
                                              {{{"> ", "(in-package :app)"}}, "APP> ", true},
                                              {{{"> ", "(in-package :app)"}, {"APP> ", "1"}}, "APP> ", true},
                                              {{{"> ", "(princ \"Mood> \")"}}, "Mood> ", false},
                                              {{{"> ", "(mood)"}}, "MOOD> ", false},
                                              {{{"user=> ", "(ask)"}}, "Mood> ", false}});
}

TEST(PromptClassifier, TellsAClientsCustomPromptFromItsContinuationPrompts) {
  const std::vector<std::pair<std::string, std::string>> history{{"postgres> ", "\\c :name"}};
  expectPrimary({.primaryPatterns = {"=[*!?]?[#>]$"}, .readsOnlyStatements = true, .startsAtPrimaryPrompt = true},
                {{history, "shop> ", true},
                 {history, "postgres*> ", true},
                 {history, "postgres-> ", false},
                 {history, "postgres'> ", false},
                 {history, "postgres(# ", false}});
}

}  // namespace
}  // namespace keyline::dialogue
