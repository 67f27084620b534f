#include "rlwrap/commands.h"

#include "editor/editor.h"
#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::rlwrap {
namespace {

using editor::Editor;
using editor::Invocation;

constexpr std::string_view kAcceptAndForget = "rlwrap-accept-line-and-forget";
constexpr std::string_view kCallEditor = "rlwrap-call-editor";
constexpr std::string_view kDirectKeypress = "rlwrap-direct-keypress";
constexpr std::string_view kDirectPrefix = "rlwrap-direct-prefix";

void acceptAndForget(Editor& editor, const Invocation&) { editor.acceptLine(false); }

void callEditor(Editor& editor, const Invocation&) {
  editor.emit(editor::ExternalEdit{std::string(editor.line().text()), editor.line().cursor()});
}

// The keymap itself resolves a sequence that is typed quickly. This waits for the rest of one that is not.
void continueDirectKeys(Editor& editor, const std::string& typed, const Hooks& hooks) {
  editor.readCharacter([typed, hooks](Editor& sameEditor, std::string_view next) {
    const std::string sequence = typed + std::string(next);
    const editor::Binding binding = sameEditor.lookUp(sequence);
    if (binding.runs(editor::CommandId::RlwrapDirectKeypress)) return hooks.sendKeys(sequence);
    if (binding.runs(editor::CommandId::RlwrapDirectPrefix)) return continueDirectKeys(sameEditor, sequence, hooks);
    sameEditor.ringBell();
  });
}

// In a hotkey's message, an entry's number is its place from the oldest, counted from 0.
Count numberOfPlace(const editor::HistoryBrowser& history) {
  Count number = 0;
  for (auto entry = history.source().before(history.position()); entry; entry = history.source().before(entry->id)) {
    ++number;
  }
  return number;
}

history::Position placeOfNumber(history::Source& source, Count number) {
  std::optional<history::Entry> entry = number >= 0 ? source.oldest() : std::nullopt;
  for (; entry && number > 0; --number) entry = source.after(entry->id);
  return entry ? history::Position(entry->id) : std::nullopt;
}

void runHotkey(Editor& editor, const std::string& keys, const Hooks& hooks, bool withHistory) {
  if (!hooks.filterHotkey) return;
  editor::Line& line = editor.line();
  editor::HistoryBrowser& history = editor.history();
  const Hotkey before{keys, std::string(line.text(0_bytes, line.cursor())),
                      std::string(line.text(line.cursor(), line.end())), "",
                      std::to_string(withHistory ? numberOfPlace(history) : 0)};
  const Hotkey after = hooks.filterHotkey(before, withHistory);

  if (withHistory && after.historyPosition != before.historyPosition) {
    history.goTo(placeOfNumber(history.source(), text::parseInteger(after.historyPosition).value_or(-1)));
  }
  std::string text = after.beforeCursor + after.afterCursor;
  const bool accept = text.ends_with('\n');
  if (accept) text.pop_back();
  if (text != line.text()) line.replace(0_bytes, line.end(), text);
  line.moveTo(text::graphemeStart(text, std::min(sizeOf(after.beforeCursor), sizeOf(text))));
  if (accept) return editor.acceptLine();
  if (after.keys != before.keys) editor.showMessage(after.keys);
}

}  // namespace

void registerCommands(editor::Configuration& configuration, DefaultKeys keys, Hooks hooks) {
  configuration.commands.add({
      {std::string(kAcceptAndForget), acceptAndForget, "Send the line, and keep it out of the history."},
      {std::string(kCallEditor), callEditor, "Edit the line in the external editor, and send the result."},
      {std::string(kDirectKeypress), [hooks](Editor&, const Invocation& call) { hooks.sendKeys(call.sequence); },
       "Send these keys straight to the program."},
      {std::string(kDirectPrefix),
       [hooks](Editor& editor, const Invocation& call) { continueDirectKeys(editor, call.sequence, hooks); },
       "Wait for the rest of a sequence that is bound to rlwrap-direct-keypress."},
      {"rlwrap-hotkey",
       [hooks](Editor& editor, const Invocation& call) { runHotkey(editor, call.sequence, hooks, true); },
       "Let the filter rewrite the line and the history."},
      {"rlwrap-hotkey-without-history",
       [hooks](Editor& editor, const Invocation& call) { runHotkey(editor, call.sequence, hooks, false); },
       "Let the filter rewrite the line."},
  });
  for (const auto keymap : {editor::KeymapId::Emacs, editor::KeymapId::ViInsert, editor::KeymapId::ViCommand}) {
    if (keys.callEditor) configuration.bindDefaults(keymap, {{"\036", kCallEditor}});
    if (keys.acceptAndForget) configuration.bindDefaults(keymap, {{"\017", kAcceptAndForget}});
  }
}

}  // namespace keyline::rlwrap
