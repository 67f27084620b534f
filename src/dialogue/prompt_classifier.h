// Classifies a program's prompts, by the settings and by which prompts have been answered. All text here is without
// escape sequences.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "os/regex.h"
#include "secrets/questions.h"
#include "text/prompt_settings.h"
#include "text/question.h"
#include "text/units.h"

namespace keyline::dialogue {

// All numbers are alike, so that a prompt that counts its lines is still known. Blanks at the end do not count.
std::string shapeOf(std::string_view prompt);
using text::isQuestion;
// "in>", "sh$", "0]"; not "Connecting..." or "50%".
bool endsLikePrompt(std::string_view tail);

enum class PromptKind { Primary, Continuation, Input, Secret };

class PromptClassifier {
 public:
  enum class Answer { Ordinary, Secret };

  explicit PromptClassifier(text::PromptSettings settings = {});

  // For a prompt at which the program reads through Readline. "Again:" is secret after a secret `previousAnswer`.
  PromptKind classify(std::string_view prompt, Answer previousAnswer) const;
  // A secret prompt never becomes the primary one, however often it comes.
  void recordAnswer(std::string_view prompt, Answer answer, std::string_view text);

  // ---- For the wrapper, which sees output and cannot be sure that it is a prompt ----

  const secrets::Questions& questions() const { return questions_; }
  // `previousRow` counts if the prompt ends in a line feed.
  bool isSecret(std::string_view prompt, std::string_view previousRow, Answer previousAnswer) const;
  // The settings name it, or it has kept coming back.
  bool isPrimary(std::string_view tail) const;
  // Whether a program that waits after `tail` is more likely at its primary prompt than at an input prompt.
  bool mayBePrimary(std::string_view tail) const;
  bool isDeclared(std::string_view tail) const;
  // Whether statements are read there: it is an interpreter's first prompt, or a variant of that. A declared prompt is
  // also one if it is the first, or has no words, or keeps coming back.
  bool isOwn(std::string_view tail) const;
  // Whether the program's language applies at any primary prompt, and not only at a declared one.
  bool acceptsAnyPrimaryPrompt() const { return settings_.isLanguageRequested || primaryPatterns_.empty(); }
  // The shape of `tail`, if an interpreter that waits there reads input and not a statement.
  std::optional<std::string> findInputPrompt(std::string_view tail) const;
  // The same for a prompt at which it reads through Readline.
  std::optional<std::string> findReadlineInputPrompt(std::string_view prompt) const;
  // How many primary prompts `row` starts with: one for each line that was read there without an echo.
  Count countAtStart(std::string_view row) const;

  bool wasAnswered(std::string_view tail) const;
  bool anyAnswered() const { return !answered_.empty(); }
  bool anyOwnAnswered() const { return !firstDeclaredShape_.empty() || !customShape_.empty(); }

 private:
  struct Record {
    Count answerCount = 0;
    bool isPrimary = false;
    bool isOwn = false;
  };
  // How much is known of the primary prompt.
  enum class Confidence { None, SeenOnce, Recurring };

  // `tail` is the first prompt of an interpreter, or the first since a statement has set its prompt.
  bool isFirstPrompt(std::string_view tail) const;
  bool isCustom(std::string_view shape) const;
  // The last statement has printed it.
  bool isQuotedByLastStatement(std::string_view shape) const;
  // The last statement has changed a namespace or a database to one that `shape` shows.
  bool isNamedByLastStatement(std::string_view shape) const;
  // Where every prompt reads statements, it only remains to rule out a continuation prompt.
  bool isOwnReadlinePrompt(std::string_view prompt) const;
  bool isContinuation(std::string_view shape) const;
  // "Word: >". The answer was typed ahead or hidden, so no line feed separates the input prompt from the next prompt.
  bool startsWithAnsweredQuestion(std::string_view shape) const;

  text::PromptSettings settings_;
  std::vector<os::Regex> primaryPatterns_;
  std::vector<os::Regex> inputPatterns_;
  std::vector<os::Regex> setterPatterns_;
  secrets::Questions questions_;

  // By shape.
  std::map<std::string, Record, std::less<>> answered_;
  std::string firstShape_;
  std::string firstDeclaredShape_;
  // The first prompt, if it is primary and matches no pattern.
  std::string customShape_;
  std::string lastShape_;
  // Its start, in folded case.
  std::string lastStatement_;
  bool expectsFirstPrompt_;
  Count consecutiveAnswerCount_ = 0;
  Confidence confidence_ = Confidence::None;
};

}  // namespace keyline::dialogue
