#include "wrapper/editor_options.h"

#include <algorithm>

namespace keyline::wrapper {
namespace {

std::optional<completion::CustomBreaks> customBreaks(const std::optional<cli::BreakChars>& option) {
  if (!option) return std::nullopt;
  return completion::CustomBreaks{option->characters, option->precisely};
}

bool isBundledFile(const cli::Options& options, const std::string& file) {
  return !options.dataFolder.empty() && file.starts_with(options.dataFolder + "/completions/");
}

bool hasOwnWordList(const cli::Options& options) {
  const std::vector<cli::WordList>& lists = options.completion.wordLists;
  return std::any_of(lists.begin(), lists.end(),
                     [&](const cli::WordList& list) { return !isBundledFile(options, list.file); });
}

completion::Learning learningFor(const cli::Options& options) {
  using completion::Learning;
  if (options.completion.remember) return Learning::AsList;
  if (options.plain || options.completion.takesText) return Learning::Off;
  // What the user asked for is not to be crowded by guesses. A bundled list is itself a guess.
  return options.completion.fileNames || hasOwnWordList(options) ? Learning::AsLastResort : Learning::BesideLists;
}

history::Duplicates duplicatesPolicy(cli::Duplicates chosen) {
  if (chosen == cli::Duplicates::Keep) return history::Duplicates::Keep;
  return chosen == cli::Duplicates::DropEarlier ? history::Duplicates::DropEarlier
                                                : history::Duplicates::DropConsecutive;
}

history::StoreOptions storeOptions(const cli::Options& options) {
  // Listing the bindings must not make or copy a history file.
  if (options.action != cli::Action::Run) return {};
  const cli::HistoryOptions& history = options.history;
  return {.path = history.file,
          .copyFrom = history.rlwrapFile,
          .limit = history.limit,
          .readOnly = history.readOnly,
          .duplicates = duplicatesPolicy(history.duplicates),
          .lineBreak = options.known.history.lineBreak};
}

console::ExternalEditor externalEditor(const cli::Options& options) {
  console::ExternalEditor editor{.lineBreak = options.editing.newlineSubstitute.value_or("\n"),
                                 .extension = options.editing.editorExtension};
  if (options.runAsRlwrap) std::reverse(editor.variables.begin(), editor.variables.end());
  editor.variables.insert(editor.variables.begin(), "RLWRAP_EDITOR");
  return editor;
}

}  // namespace

console::LanguageSetup languageSetup(const cli::Options& options) {
  return {.file = options.language.file,
          .dataFolder = options.dataFolder,
          .quotes = options.editing.quotes,
          .replacesStrings = options.editing.hasOwnQuotes,
          .addsWords = options.language.isAskedFor};
}

text::PromptSettings getPromptSettings(const cli::Options& options) {
  return {.primaryPatterns = options.language.ownPrompts,
          .inputPatterns = options.known.inputPrompts,
          .secretPatterns = options.editing.secretPrompts,
          .setterPatterns = options.known.promptSetters,
          .passwordPrompt = options.editing.passwordPrompt,
          .continuationPrompt = options.language.continuationPrompt,
          .isInterpreter = cli::isInterpreter(options),
          .readsOnlyStatements = options.known.readsOnlyStatements,
          .startsAtPrimaryPrompt = options.known.startsAtPrimaryPrompt,
          .isLanguageRequested = options.language.isAskedFor};
}

secrets::PatternSources patternSources(const cli::Options& options) {
  return {options.secrets.bundledFile, options.secrets.files};
}

completion::Sources completionSources(const cli::Options& options) {
  const cli::CompletionOptions& given = options.completion;
  completion::Sources sources{
      .rulesFile = given.rulesFile,
      .breaks = customBreaks(given.breakChars),
      .dialect = {.rlwrap = options.runAsRlwrap, .fileNames = given.fileNames},
      .quotes = options.editing.quotes,
      .suffix = given.appended,
      .ignoreCase = given.ignoreCase,
      .onlyBundled = !options.plain && !hasOwnWordList(options) &&
                     (given.rulesFile.empty() || isBundledFile(options, given.rulesFile)),
      .listsBeforeRules = hasOwnWordList(options) && isBundledFile(options, given.rulesFile),
      .mostlyText = given.takesText,
      .learning = learningFor(options),
  };
  for (const cli::WordList& list : given.wordLists) {
    sources.lists.push_back({list.file, customBreaks(list.breakChars), list.isHistory});
  }
  return sources;
}

console::SetupOptions setupOptions(const cli::Options& options, Drawing drawing, const rlwrap::Hooks& hooks) {
  const cli::EditingOptions& editing = options.editing;
  const rlwrap::DefaultKeys keys{.callEditor = editing.newlineSubstitute.has_value(),
                                 .acceptAndForget = options.runAsRlwrap};
  console::SetupOptions setup{
      .application = options.name,
      .inputrc = editing.inputrc,
      .history = storeOptions(options),
      .completion = completionSources(options),
      .language = languageSetup(options),
      .secrets = patternSources(options),
      .externalEditor = externalEditor(options),
      .historyExpansion = options.history.expansion,
      .extras = !options.plain,
      .drawnExtras = !options.plain && drawing == Drawing::Possible,
      .addCommands =
          [keys, hooks](editor::Configuration& configuration) { rlwrap::registerCommands(configuration, keys, hooks); },
  };
  if (!options.plain || editing.balanced || editing.terminator)
    setup.multiLine = extras::MultiLineOptions{editing.balanced, editing.terminator, editing.newlineSubstitute};
  return setup;
}

}  // namespace keyline::wrapper
