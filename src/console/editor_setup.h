// What the editor works with: the history, completion, the extras and the inputrc.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "console/completion_service.h"
#include "console/external_editor.h"
#include "console/language_setup.h"
#include "editor/configuration.h"
#include "extras/answer_history.h"
#include "extras/descriptions.h"
#include "extras/highlighting.h"
#include "extras/multi_line.h"
#include "history/store.h"
#include "inputrc/reader.h"
#include "language/delimiter_tracker.h"
#include "secrets/offered_history.h"

namespace keyline::console {

// All that is not a function or a pointer reaches the library too: see handoff.cpp.
struct SetupOptions {
  std::string application;  // for the inputrc's `$if NAME`
  std::string inputrc;      // empty: none
  history::StoreOptions history;
  completion::Sources completion;
  LanguageSetup language = {};
  secrets::PatternSources secrets = {};
  ExternalEditor externalEditor;
  std::optional<extras::MultiLineOptions> multiLine;
  bool historyExpansion = false;
  bool extras = false;
  // Suggestions, the fuzzy search, highlighting and the menu, none of which a dumb terminal can show.
  bool drawnExtras = false;
  // The front end's own, added before the inputrc is read. May be empty.
  std::function<void(editor::Configuration&)> addCommands;
  // Null unless the front end can ask the program, which the library cannot.
  extras::Descriptions* descriptions = nullptr;
  extras::AnswerHistory::FindInputPrompt findInputPrompt = {};
};

// An extra that an inputrc can switch.
struct Extra {
  enum class Group { Rows, Undrawn, Drawn };

  std::string_view variable;
  Group group;
  // Those that have default keys, for a front end that keeps the keymaps itself.
  std::string_view commands = {};
};

inline constexpr Extra kExtras[] = {
    {"history-suggestions", Extra::Group::Drawn, "accept-suggestion"},
    {"fuzzy-history-search", Extra::Group::Drawn, "fuzzy-search-history"},
    {"syntax-highlighting", Extra::Group::Drawn},
    {"completion-menu", Extra::Group::Drawn},
    {"continuation-margin", Extra::Group::Drawn},
    {"secret-note", Extra::Group::Drawn},
    {"multi-line-editing", Extra::Group::Rows,
     "insert-line-break open-row-below open-row-above join-rows beginning-of-text end-of-text"},
    {"unmarked-pastes", Extra::Group::Undrawn},
    {"loose-completion", Extra::Group::Undrawn},
    {"form-commands", Extra::Group::Undrawn,
     "forward-form backward-form kill-form transpose-forms backward-up-form close-forms"},
    {"vim-keys", Extra::Group::Undrawn, "vi-goto-row"},
    {"interrupt-discards-text", Extra::Group::Undrawn, "discard-text"},
    {"auto-pair", Extra::Group::Drawn},
    {"key-help", Extra::Group::Undrawn, "describe-extras"},
};

// Reads an inputrc, as inputrc::Context wants it.
std::optional<std::string> readIfPresent(const std::string& path);

// Those of the files, and the language's own.
secrets::Patterns loadPatterns(const secrets::PatternSources& sources, const LanguageSetup& language,
                               const extras::Syntax& syntax);

class EditorSetup {
 public:
  using Warn = std::function<void(const std::string&)>;

  // With a configuration and a history store of its own.
  EditorSetup(SetupOptions options, Warn warn);
  // With the front end's. The extras that are not asked for are there too, switched off, for an inputrc to turn on.
  EditorSetup(SetupOptions options, editor::Configuration& configuration, history::Source& history, Warn warn);

  editor::Configuration& configuration() { return configuration_; }
  // Only where it has its own.
  history::Store& history() { return own_->store; }
  secrets::Guard& guard() { return guard_; }
  // Call while the prompt at which `line` was entered is still current.
  void recordAcceptedLine(std::string_view line) { suggestedHistory_.recordAcceptedLine(line); }
  // For all input that the program gets, also while its prompt is current.
  void trackDelimiter(std::string_view input);
  CompletionService& completion() { return completion_; }
  const extras::Syntax& syntax() const { return *syntax_; }
  // For a text that has been entered. None if it holds a secret.
  std::vector<text::Span> keptColours(std::string_view text) const;
  const ExternalEditor& externalEditor() const { return options_.externalEditor; }
  const inputrc::Report& inputrcReport() const { return report_; }
  void readInputrc();
  // Of each bad or costly pattern, once.
  void warnOfPatterns() const;
  void warn(const std::string& message) const { warn_(message); }

 private:
  struct Own {
    explicit Own(history::StoreOptions options) : store(std::move(options)) {}

    editor::Configuration configuration;
    history::Store store;
  };

  bool isAskedFor(Extra::Group group) const;
  bool isOffered(Extra::Group group) const { return !own_ || isAskedFor(group); }
  void configure();
  void addExtras();
  void addUndrawnExtras();
  void addDrawnExtras();

  SetupOptions options_;
  Warn warn_;
  std::shared_ptr<const extras::Syntax> syntax_;
  secrets::Guard guard_;
  std::unique_ptr<Own> own_;
  editor::Configuration& configuration_;
  secrets::OfferedHistory history_;
  extras::AnswerHistory suggestedHistory_{history_, options_.findInputPrompt};
  CompletionService completion_;
  extras::KeptColours keptColours_;
  inputrc::Report report_;
  std::optional<language::DelimiterTracker> delimiterTracker_;
};

}  // namespace keyline::console
