// What the wrapper has asked of the library, in a program that it started.
#pragma once

#include "console/editor_requests.h"
#include "console/handoff.h"
#include "console/notices.h"
#include "console/repeat_prompts.h"
#include "dialogue/prompt_classifier.h"

namespace keyline::library {

class Wrapper {
 public:
  // At load.
  void receive();
  bool isThere() const { return isThere_; }
  // Without a wrapper it asks for nothing.
  const console::Handoff& handoff() const { return handoff_; }
  // The handoff's, with what only the library can tell.
  console::SetupOptions setupOptions() const;

  // These judge by rl_prompt.
  void beginLine();
  void endLine();
  console::Privacy privacy() const { return isAtSecretPrompt_ ? console::Privacy::Secret : console::Privacy::Public; }
  // For a line that is not public. False at the program's own prompt, where echo may be off for another reason.
  bool mayBeAtSecretPrompt() const;

  // Whether this read is from the wrapper's terminal.
  bool isOnItsTerminal() const { return isOnItsTerminal_; }
  bool mayHandOverRows() const;
  bool isAtRepeatPrompt() const;
  // Whether the prompt matches an input-prompt of a program whose other prompts all read statements.
  bool isAtDeclaredInputPrompt() const;
  // A client turns the marks off because it cannot take several rows, which it does not get where texts are held.
  void noteClientSetsPasteMode() { clientSetsPasteMode_ = true; }
  bool wantsPastesMarked() const;

  // Whether this leads to the wrapper.
  bool isReachedBy(int descriptor) const;
  void tell(const console::Notice& notice) const;
  // In one write, which no other thread's can cut.
  static void writeAfterStream(int descriptor, std::string_view bytes);

 private:
  bool mayHoldText() const;
  bool isAtOwnPrompt() const;

  bool isThere_ = false;
  bool isOnItsTerminal_ = false;
  bool clientSetsPasteMode_ = false;
  console::Handoff handoff_;
  dialogue::PromptClassifier prompts_;
  console::RepeatPrompts repeatPrompts_;
  bool isAtSecretPrompt_ = false;
  dialogue::PromptClassifier::Answer previousAnswer_ = dialogue::PromptClassifier::Answer::Ordinary;
};

}  // namespace keyline::library
