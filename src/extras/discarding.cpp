#include "extras/discarding.h"

#include <memory>
#include <string>

namespace keyline::extras {
namespace {

constexpr std::string_view kInterruptDiscardsText = "interrupt-discards-text";

void discardText(editor::Editor& editor, std::string_view echo) {
  const std::string text(editor.line().text());
  editor.discardLine();
  offerToUndo(editor, text);
  editor.emit(editor::Listing{text + std::string(echo), {}});
}

}  // namespace

// The line has one change to undo: the erasing of that text.
void offerToUndo(editor::Editor& editor, const std::string& text) {
  if (!text.empty()) editor.line().record({editor::Change::Kind::Erasure, 0_bytes, sizeOf(text), text});
}

void registerDiscarding(editor::Configuration& configuration) {
  const auto enabled = std::make_shared<bool>(true);
  editor::Variable variable = editor::switchVariable(
      kInterruptDiscardsText, "At a wrapped program's own prompt, let Ctrl-C discard the text instead of interrupting.",
      *enabled);
  // Nothing else would keep the value alive.
  variable.get = [enabled, get = std::move(variable.get)] { return get(); };
  configuration.variables.add(std::move(variable));
  configuration.commands.add({"discard-text",
                              [](editor::Editor& editor, const editor::Invocation&) { discardText(editor, ""); },
                              "Leave the text for a fresh prompt; undo brings it back."});
  for (const auto keymap : {editor::KeymapId::Emacs, editor::KeymapId::ViInsert, editor::KeymapId::ViCommand})
    configuration.bindDefaults(keymap, {{"\030\013", "discard-text"}});
}

bool discardOnInterrupt(editor::Editor& editor) {
  const editor::Variable* variable = editor.configuration().variables.find(kInterruptDiscardsText);
  if (editor.line().empty() || variable == nullptr || !editor::meansOn(variable->get())) return false;
  // A search that is under way first gives back the rows that it hides.
  editor.perform([&] { editor.cancelModes(); });
  editor.perform([&] { discardText(editor, editor.settings().echoControlCharacters ? "^C" : ""); });
  return true;
}

}  // namespace keyline::extras
