// What the options and the program file say about prompts. Both front ends build their PromptClassifier from this.
#pragma once

#include <string>
#include <vector>

namespace keyline::text {

struct PromptSettings {
  // Regular expressions, which must compile: --own-prompt, input-prompt and --secret-prompt.
  std::vector<std::string> primaryPatterns = {};
  std::vector<std::string> inputPatterns = {};
  std::vector<std::string> secretPatterns = {};
  // Statements after which the next prompt is the primary one: prompt-setter.
  std::vector<std::string> setterPatterns = {};
  // The literal value of -a.
  std::string passwordPrompt = {};
  std::string continuationPrompt = {};
  // The program reads statements at its primary prompt, and input at others.
  bool isInterpreter = false;
  // Through Readline it reads input only at the prompts of `inputPatterns`.
  bool readsOnlyStatements = false;
  // No script runs before its first prompt, which is then primary whatever its text.
  bool startsAtPrimaryPrompt = false;
  // --language is on the command line, so it applies at prompts that `primaryPatterns` does not name.
  bool isLanguageRequested = false;
};

}  // namespace keyline::text
