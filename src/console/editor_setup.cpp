#include "console/editor_setup.h"

#include <algorithm>
#include <iterator>
#include <ranges>

#include "completion/file_finder.h"
#include "console/bursts.h"
#include "extras/auto_pair.h"
#include "extras/completion_menu.h"
#include "extras/discarding.h"
#include "extras/form_commands.h"
#include "extras/fuzzy_search.h"
#include "extras/highlighting.h"
#include "extras/history_expansion.h"
#include "extras/key_help.h"
#include "extras/row_recall.h"
#include "extras/secret_note.h"
#include "extras/suggestions.h"
#include "extras/vim_keys.h"
#include "os/environment.h"
#include "os/file.h"
#include "text/ascii.h"

namespace keyline::console {
namespace {

using Keeper = secrets::OfferedHistory::Keeper;

history::StoreOptions addCallbacks(history::StoreOptions options, const secrets::Guard& guard,
                                   const EditorSetup::Warn& warn) {
  options.warn = warn;
  options.findSecrets = [&guard](const std::vector<std::string>& entries) {
    history::EntrySet secretEntries;
    for (const auto& [entry, secrets] : std::views::zip(entries, guard.secretsOf(entries))) {
      if (!secrets.empty()) secretEntries.insert(entry);
    }
    return secretEntries;
  };
  return options;
}

}  // namespace

std::optional<std::string> readIfPresent(const std::string& path) {
  constexpr std::size_t kLargestInputrc = 16 * os::kMegabyte;
  if (os::isMissing(path)) return std::nullopt;
  return os::readFile(path, kLargestInputrc);
}

secrets::Patterns loadPatterns(const secrets::PatternSources& sources, const LanguageSetup& language,
                               const extras::Syntax& syntax) {
  secrets::Patterns patterns(sources);
  if (!syntax.language) return patterns;
  for (const os::Regex& regex : syntax.language->secrets) patterns.add(language.file, regex);
  return patterns;
}

EditorSetup::EditorSetup(SetupOptions options, Warn warn)
    : options_(std::move(options)),
      warn_(std::move(warn)),
      syntax_(std::make_shared<extras::Syntax>(loadSyntax(options_.language, warn_))),
      guard_(loadPatterns(options_.secrets, options_.language, *syntax_)),
      own_(std::make_unique<Own>(addCallbacks(options_.history, guard_, warn_))),
      configuration_(own_->configuration),
      history_(own_->store, guard_),
      completion_(withLanguage(options_.completion, options_.language, syntax_), history_, guard_, warn_) {
  configure();
}

EditorSetup::EditorSetup(SetupOptions options, editor::Configuration& configuration, history::Source& history,
                         Warn warn)
    : options_(std::move(options)),
      warn_(std::move(warn)),
      syntax_(std::make_shared<extras::Syntax>(loadSyntax(options_.language, warn_))),
      guard_(loadPatterns(options_.secrets, options_.language, *syntax_)),
      configuration_(configuration),
      history_(history, guard_, options_.extras ? Keeper::Program : Keeper::Keyline),
      completion_(withLanguage(options_.completion, options_.language, syntax_), history_, guard_, warn_) {
  configure();
}

bool EditorSetup::isAskedFor(Extra::Group group) const {
  if (group == Extra::Group::Rows) return options_.multiLine.has_value();
  return group == Extra::Group::Drawn ? options_.drawnExtras : options_.extras;
}

void EditorSetup::warnOfPatterns() const {
  for (const std::string& complaint : guard_.patterns().takeComplaints()) warn_(complaint);
}

void EditorSetup::configure() {
  warnOfPatterns();
  configuration_.hooks.isSearchable = [this](const history::Entry& entry) { return history_.offers(entry); };
  if (options_.addCommands) options_.addCommands(configuration_);
  addExtras();
  for (const Extra& extra : kExtras) {
    if (isOffered(extra.group) && !isAskedFor(extra.group)) configuration_.variables.find(extra.variable)->set("off");
  }
  readInputrc();
}

void EditorSetup::addExtras() {
  if (isOffered(Extra::Group::Rows)) {
    const extras::MultiLineOptions unasked{.languageHoldsEnter = false};
    extras::registerMultiLine(configuration_, options_.multiLine.value_or(unasked), syntax_);
  }
  if (options_.historyExpansion) extras::registerHistoryExpansion(configuration_);
  if (isOffered(Extra::Group::Undrawn)) addUndrawnExtras();
  if (isOffered(Extra::Group::Drawn)) addDrawnExtras();
  if (isOffered(Extra::Group::Rows)) extras::registerRowRecall(configuration_);
}

void EditorSetup::addUndrawnExtras() {
  registerBursts(configuration_);
  completion_.matchesLoosely() = true;
  configuration_.variables.add(editor::switchVariable(
      "loose-completion", "Where no word starts so, complete initials, and offer words that contain the text.",
      completion_.matchesLoosely()));
  extras::registerFormCommands(configuration_, syntax_);
  extras::registerVimKeys(configuration_, syntax_);
  extras::registerDiscarding(configuration_);
  std::vector<std::string_view> commands{"show-documentation"};
  for (const Extra& extra : kExtras) std::ranges::copy(text::splitWords(extra.commands), std::back_inserter(commands));
  extras::registerKeyHelp(configuration_, std::move(commands));
}

void EditorSetup::addDrawnExtras() {
  const auto styles = extras::registerStyles(
      configuration_, os::environmentVariable("NO_COLOR") ? extras::Colour::Off : extras::Colour::On);
  extras::registerSuggestions(configuration_, suggestedHistory_, styles);
  extras::registerFuzzySearch(configuration_, history_, styles);
  keptColours_ = extras::registerHighlighting(
      configuration_, {syntax_, [this](std::string_view word) { return completion_.isKnownWord(word); }, styles});
  extras::registerAutoPair(configuration_, syntax_, styles);
  extras::registerMargin(configuration_, syntax_, styles);
  extras::registerCompletionMenu(configuration_, styles);
  const std::string note = "secret: this line will not be kept";
  extras::registerSecretNote(configuration_, guard_, own_ ? note : note + ", unless the program keeps it", styles);
  extras::registerDescriptions(configuration_, options_.descriptions, syntax_, styles);
  configuration_.hooks.idleJobs.push_back({[this](const editor::Editor&) { return completion_.hasWork(); },
                                           [this](editor::Editor&) { completion_.work(); }});
}

std::vector<text::Span> EditorSetup::keptColours(std::string_view text) const {
  std::vector<text::Span> spans = keptColours_ ? keptColours_(text) : std::vector<text::Span>();
  if (!spans.empty() && guard_.holdsSecret(text)) spans.clear();
  return spans;
}

void EditorSetup::trackDelimiter(std::string_view input) {
  if (!syntax_->language || !syntax_->language->delimiter) return;
  if (!delimiterTracker_) delimiterTracker_.emplace(*syntax_->language);
  delimiterTracker_->recordInput(input, syntax_->inLanguage());
}

void EditorSetup::readInputrc() {
  if (options_.inputrc.empty()) return;
  const inputrc::Context context{options_.application, os::environmentVariable("TERM").value_or(""), readIfPresent,
                                 completion::expandTilde};
  report_ = inputrc::readInputrc(options_.inputrc, context, configuration_);
  for (const std::string& warning : report_.warnings) warn_(warning);
}

}  // namespace keyline::console
