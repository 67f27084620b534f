#include "extras/suggestions.h"

#include <memory>

#include "editor/editor.h"
#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::extras {
namespace {

using editor::Editor;
using editor::Invocation;

// No suggestion is sought for a longer line, and no more of one is drawn: both would be copied at every key.
constexpr Bytes kMaxSuggestedSize{16 * 1024};
constexpr Bytes kSuggestionSlice{128 * 1024};

// An entry that does not start with a text starts with no longer one, so typing on goes on from where the search is.
class PrefixSearch {
 public:
  void aimAt(std::string_view prefix) {
    if (!prefix.starts_with(prefix_)) *this = {};
    prefix_ = prefix;
    if (found_ && !found_->starts_with(prefix_)) found_.reset();
  }

  void advance(history::Source& store) {
    if (isDone()) return;
    const auto take = [&](history::EntryId, std::string_view text) {
      found_ = text;
      return false;
    };
    from_ = store.scan(from_, kSuggestionSlice, {prefix_, history::Match::Prefix}, take);
    exhausted_ = !from_;
  }

  bool isDone() const { return prefix_.empty() || found_ || exhausted_; }
  const std::optional<std::string>& found() const { return found_; }
  std::string_view rest() const { return found_ ? slice(*found_, sizeOf(prefix_)) : ""; }

 private:
  std::string prefix_;
  std::optional<std::string> found_;
  history::Position from_;
  bool exhausted_ = false;
};

Bytes endOfWords(std::string_view text, Count words) {
  Bytes at;
  for (; words > 0 && at < sizeOf(text); --words) {
    for (const bool inWord : {false, true}) {
      while (at < sizeOf(text) && text::isAlphanumeric(text::characterAt(text, at).code) == inWord) {
        at = text::nextGrapheme(text, at);
      }
    }
  }
  return at;
}

// The entry that was suggested on the screen when the editor last waited for a key.
struct SeenSuggestion {
  std::optional<std::string> entry;
};

// In vi's command mode the cursor gets no further than the last character.
bool isAtEndOfText(const Editor& editor) {
  const editor::Line& line = editor.line();
  if (editor.keymapId() != editor::KeymapId::ViCommand) return line.atEnd();
  return editor.configuration().hooks.hasVimKeys() && line.next(line.cursor()) == line.end();
}

enum class Portion { All, Words };

struct Suggester {
  history::Source& store;
  std::shared_ptr<const Styles> styles;
  bool enabled = true;

  // Null where no suggestion belongs.
  PrefixSearch* searchFor(const Editor& editor) const {
    const editor::Line& line = editor.line();
    const bool showsRecalledEntry = editor.history().position() && !line.isModified();
    if (!enabled || line.empty() || !isAtEndOfText(editor) || line.end() > kMaxSuggestedSize || showsRecalledEntry ||
        editor.hasMode() || !editor.state<SuggestionRoom>().exists) {
      return nullptr;
    }
    auto& search = editor.state<PrefixSearch>();
    search.aimAt(line.text());
    return &search;
  }

  void decorate(const Editor& editor, text::View& view) const {
    PrefixSearch* search = searchFor(editor);
    if (search == nullptr) return;
    search->advance(store);
    const std::string_view shown = search->rest().substr(0, kMaxSuggestedSize.count());
    if (!shown.empty()) view.suggestion = {std::string(shown), {{0_bytes, sizeOf(shown), styles->suggestion}}};
  }

  void noteShown(const Editor& editor) const {
    // The count of the words to take hides them.
    if (editor.argument()) return;
    const PrefixSearch* search = searchFor(editor);
    editor.state<SeenSuggestion>().entry =
        search != nullptr && !search->rest().empty() ? search->found() : std::nullopt;
  }

  bool take(Editor& editor, Portion portion, Count count) const {
    const std::optional<std::string>& seen = editor.state<SeenSuggestion>().entry;
    PrefixSearch* search = seen && editor.isPersonsKey() && count > 0 ? searchFor(editor) : nullptr;
    if (search == nullptr || !seen->starts_with(editor.line().text())) return false;
    // Keys since the drawing may have made another entry the one to suggest.
    while (!search->isDone()) search->advance(store);
    if (search->found() != seen) return false;
    const std::string_view rest = search->rest();
    if (rest.empty()) return false;
    const editor::UndoGroup step(editor.line());
    editor.line().moveTo(editor.line().end());
    editor.line().insert(portion == Portion::All ? rest : slice(rest, 0_bytes, endOfWords(rest, count)));
    return true;
  }
};

void addSuggestionCommands(editor::Configuration& configuration, const std::shared_ptr<Suggester>& suggester) {
  const auto taking = [&](Portion portion) {
    return [suggester, portion](Editor& editor, const Invocation& invocation) {
      if (!suggester->take(editor, portion, invocation.count)) editor.ringBell();
    };
  };
  configuration.commands.add({
      {"accept-suggestion", taking(Portion::All), "Take all of the suggestion."},
      {"accept-suggestion-word", taking(Portion::Words), "Take the next word of the suggestion."},
      {"toggle-suggestions", [suggester](Editor&, const Invocation&) { suggester->enabled = !suggester->enabled; },
       "Turn suggestions off, or on again."},
  });
  configuration.bindDefaults(editor::KeymapId::ViInsert, {{"\006", "accept-suggestion"}});

  const auto takeInPlaceOf = [&](editor::CommandId command, Portion portion) {
    configuration.commands.addHandler(command, [=](Editor& editor, const Invocation& invocation) {
      // Not when another command only uses this one to move.
      return editor.currentCommandId() == command && suggester->take(editor, portion, invocation.count);
    });
  };
  takeInPlaceOf(editor::CommandId::ForwardChar, Portion::All);
  takeInPlaceOf(editor::CommandId::EndOfLine, Portion::All);
  takeInPlaceOf(editor::CommandId::ForwardWord, Portion::Words);
  takeInPlaceOf(editor::CommandId::ViNextWord, Portion::Words);
}

}  // namespace

void registerSuggestions(editor::Configuration& configuration, history::Source& store,
                         std::shared_ptr<const Styles> styles) {
  const auto suggester = std::make_shared<Suggester>(Suggester{store, std::move(styles)});
  configuration.variables.add(editor::switchVariable(
      "history-suggestions", "Show the rest of the newest history entry that starts with the line.",
      suggester->enabled));
  addSuggestionCommands(configuration, suggester);

  editor::Hooks& hooks = configuration.hooks;
  hooks.lineStart.emplace_back([](Editor& editor) {
    editor.state<PrefixSearch>() = {};
    editor.state<SeenSuggestion>() = {};
  });
  hooks.shown.emplace_back([suggester](Editor& editor) { suggester->noteShown(editor); });
  hooks.decorators.emplace_back(
      [suggester](const Editor& editor, text::View& view) { suggester->decorate(editor, view); });
  hooks.idleJobs.push_back({[suggester](const Editor& editor) {
                              const PrefixSearch* search = suggester->searchFor(editor);
                              return search != nullptr && !search->isDone();
                            },
                            [suggester](Editor& editor) { editor.state<PrefixSearch>().advance(suggester->store); }});
}

}  // namespace keyline::extras
