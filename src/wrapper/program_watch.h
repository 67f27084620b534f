// Gathers the facts for the dialogue, from the kernel and from the screen. All who want to know what the program is
// doing ask here. The kernel is asked at most once in a turn of the loop, when the first of them does.
#pragma once

#include <optional>
#include <string>

#include "child/input_queue.h"
#include "child/port.h"
#include "cli/options.h"
#include "console/screen.h"
#include "dialogue/program_state_machine.h"
#include "rlwrap/prompt_cooker.h"

namespace keyline::wrapper {

// The line editor inside the program.
enum class ProgramEditor {
  None,
  LibraryOffered,  // the library is injected, and has not yet read a line
  Own,             // the program has read single keys, and never through the library
  Library,
};

class ProgramWatch final : public child::Pace {
 public:
  ProgramWatch(const cli::Options& options, child::Port& program, dialogue::PendingLineQueue& pendingLines,
               console::Screen& screen, os::Time now);

  // For when the screen shows another prompt than the program wrote.
  void setPromptCooker(const rlwrap::PromptCooker& cooker) { cooker_ = &cooker; }

  void beginTurn(os::Time now);
  os::Time now() const { return now_; }

  void noteOutput(std::string_view bytes);
  // The screen's last row has changed.
  void invalidate() { seenMode_.reset(); }
  // The user has entered something with nothing on its way.
  void noteFreshEntry();
  void noteKeysSent();
  void discardSettingsChanges() { program_.discardSettingsChanges(); }
  void noteLibraryOffered() { programEditor_ = ProgramEditor::LibraryOffered; }
  // The program reads through the library.
  void noteLibrary() { programEditor_ = ProgramEditor::Library; }
  ProgramEditor getProgramEditor() const { return programEditor_; }

  // False while the program reads single keys, which then go straight through.
  bool editsLines() const;
  // The last row of the output, as the program wrote it.
  std::string tail() const;

  // As it appears on the screen, which is cheap.
  dialogue::ProgramStateMachine& getStateMachine();
  // The same with what the kernel knows.
  dialogue::ProgramStateMachine& pollStateMachine();

  // Needs the kernel only if the program was last seen busy, so that it is cheap enough for every key.
  bool languageApplies();
  // By the language, or by --balanced or --terminator.
  bool mayHoldEnter();
  // Whether what is typed now is an answer or data, and no command.
  bool takesText();
  // Identifies the current prompt if an interpreter reads input there, and not statements.
  std::optional<std::string> findInputPrompt();
  // Whether keys that are typed now are most likely to be read by the program's own Readline.
  bool isBetweenOwnReads();

  Answer nextRow() override;
  os::Deadline nextCheck() const override { return isOutdated_ ? now_ : stateMachine_.nextObservation(); }

 private:
  dialogue::Activity activity();
  bool isReadByProgramItself();

  const cli::EditingOptions& options_;
  bool hasLanguage_;
  child::Port& program_;
  dialogue::PendingLineQueue& pendingLines_;
  console::Screen& screen_;
  const rlwrap::PromptCooker* cooker_ = nullptr;
  dialogue::ProgramStateMachine stateMachine_;
  std::optional<os::TtyMode> seenMode_;

  os::Time now_;
  bool isObserved_ = false;
  // This turn's observation was made before there were rows to pace.
  bool isOutdated_ = false;
  os::Time lastSurvey_;
  ProgramEditor programEditor_ = ProgramEditor::None;
  // The executable that read at the first prompt, and whether it is the one that reads at this one.
  std::string ownReader_;
  std::optional<bool> isOwnReader_;
};

}  // namespace keyline::wrapper
