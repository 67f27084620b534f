#include "extras/auto_pair.h"

#include <algorithm>

#include "language/forms.h"
#include "text/ascii.h"

namespace keyline::extras {
namespace {

using editor::Editor;

// Editor state. What the person has opened is so many levels inside the outer depth.
struct OpenPairs {
  Count levels = 0;
  Count outerDepth = 0;
  // How much text follows the closers.
  Bytes tail = {};
};

// Editor state: what the view refers to while closers stand inside the text.
struct TextWithClosers {
  std::string text;
};

struct AutoPair {
  std::shared_ptr<const Syntax> syntax;
  std::shared_ptr<const Styles> styles;
  bool enabled = false;

  static Bytes placeOfClosers(const Editor& editor) { return editor.line().end() - editor.state<OpenPairs>().tail; }

  // Of the text just typed before the cursor. Before a word, an opener is meant to enclose it.
  void noteOpeners(Editor& editor, Bytes typed) const {
    const editor::Line& line = editor.line();
    if (!line.atEnd() && !std::string_view(" \t\n)]},;").contains(line.at(line.cursor()))) return;
    const language::State state = syntax->read(editor).stateAt(line.cursor());
    const language::Frame* outer = &state.top;
    while (outer->construct != nullptr && outer->to > line.cursor() - typed) outer = outer->outer.get();
    if (outer == &state.top || !outer->holdsCode()) return;
    auto& pairs = editor.state<OpenPairs>();
    const bool nests = line.cursor() == placeOfClosers(editor) && pairs.levels > 0 &&
                       outer->depth >= pairs.outerDepth && outer->depth <= pairs.outerDepth + pairs.levels;
    if (!nests) pairs.outerDepth = outer->depth;
    pairs.levels = state.top.depth - pairs.outerDepth;
    pairs.tail = line.end() - line.cursor();
  }

  void follow(Editor& editor) const {
    const editor::Line& line = editor.line();
    auto& pairs = editor.state<OpenPairs>();
    const std::optional<editor::TextChanged>& change = editor.commandChange();
    if (!enabled || (change && line.cursor() > placeOfClosers(editor))) pairs.levels = 0;
    if (!enabled || line.end() > language::kLongestText) return;
    if (change && change->cause == editor::ChangeCause::Typing && change->isInsertion() && syntax->inLanguage())
      noteOpeners(editor, change->insertedSize());
    if (pairs.levels == 0) return;
    const Count depth = syntax->read(editor).stateAt(placeOfClosers(editor)).top.depth;
    pairs.levels = std::clamp<Count>(depth - pairs.outerDepth, 0, pairs.levels);
  }

  // None while something else is open inside them, such as a comment or a pasted bracket.
  std::vector<std::string> closers(const Editor& editor) const {
    const auto& pairs = editor.state<OpenPairs>();
    if (!editor.canDrawExtras()) return {};
    if (pairs.levels == 0 || editor.hasMode() || editor.line().hasPendingChange() || !syntax->inLanguage()) return {};
    language::Reader& reader = syntax->read(editor);
    const language::Frame top = reader.stateAt(placeOfClosers(editor)).top;
    if (top.construct == nullptr || top.depth != pairs.outerDepth + pairs.levels ||
        top.construct->kind == language::Construct::Kind::Comment) {
      return {};
    }
    return language::closersAt(reader, placeOfClosers(editor), pairs.outerDepth);
  }

  std::string allClosers(const Editor& editor) const {
    std::string all;
    for (const std::string& closer : closers(editor)) all += closer;
    return all;
  }

  void decorate(const Editor& editor, text::View& view) const {
    const std::string shown = view.suggestion.text.empty() ? allClosers(editor) : "";
    const Bytes place = placeOfClosers(editor);
    if (shown.empty() || place > sizeOf(view.text)) return;
    if (place == editor.line().end()) {
      view.suggestion = {shown, {{0_bytes, sizeOf(shown), styles->suggestion}}};
      return;
    }
    view.text = editor.state<TextWithClosers>().text.assign(view.text).insert(place.count(), shown);
    if (view.cursor > place) view.cursor += sizeOf(shown);
    for (text::Span& span : view.spans) {
      if (span.from >= place) span.from += sizeOf(shown);
      if (span.to > place) span.to += sizeOf(shown);
    }
    view.spans.push_back({place, place + sizeOf(shown), styles->suggestion});
  }

  bool stepOverCloser(Editor& editor) const {
    const std::vector<std::string> due = closers(editor);
    if (due.empty() || editor.line().cursor() != placeOfClosers(editor)) return false;
    editor.line().insert(due.front());
    return true;
  }

  bool moveToRowEnd(Editor& editor) const {
    const std::string due = allClosers(editor);
    const Bytes place = placeOfClosers(editor);
    if (due.empty() || place < editor.line().cursor() || place > editor.row().to) return false;
    editor.line().replace(place, place, due);
    editor.line().moveTo(editor.row().to);
    return true;
  }
};

}  // namespace

void registerAutoPair(editor::Configuration& configuration, std::shared_ptr<const Syntax> syntax,
                      std::shared_ptr<const Styles> styles) {
  const auto pair = std::make_shared<AutoPair>(AutoPair{std::move(syntax), std::move(styles)});
  configuration.variables.add(editor::switchVariable(
      "auto-pair", "In a language, let an opening bracket or quote bring its closer.", pair->enabled));
  const auto takeClosersOn = [&](editor::CommandId command, bool (AutoPair::*take)(Editor&) const) {
    configuration.commands.addHandler(command, [=](Editor& editor, const editor::Invocation& invocation) {
      return editor.currentCommandId() == command && editor.isPersonsKey() && invocation.count == 1 &&
             ((*pair).*take)(editor);
    });
  };
  takeClosersOn(editor::CommandId::ForwardChar, &AutoPair::stepOverCloser);
  takeClosersOn(editor::CommandId::EndOfLine, &AutoPair::moveToRowEnd);

  editor::Hooks& hooks = configuration.hooks;
  hooks.textChanged.emplace_back([](Editor& editor, const editor::TextChanged& change) {
    if (change.cause == editor::ChangeCause::Recall || change.cause == editor::ChangeCause::External)
      editor.state<OpenPairs>() = {};
  });
  hooks.afterCommand.emplace_back([pair](Editor& editor) { pair->follow(editor); });
  hooks.lineStart.emplace_back([](Editor& editor) {
    editor.state<OpenPairs>() = {};
    editor.state<TextWithClosers>() = {};
  });
  hooks.decorators.emplace_back([pair](const Editor& editor, text::View& view) { pair->decorate(editor, view); });
}

}  // namespace keyline::extras
