// The keyboard macro.
#include "editor/commands/families.h"
#include "editor/editor.h"
#include "editor/key_notation.h"

namespace keyline::editor {
namespace {

void startMacro(Editor& editor, const Invocation& invocation) {
  KeyQueue& keys = editor.keys();
  if (keys.isRecording()) return editor.abort();
  keys.startRecording(invocation.explicitCount);
  if (!keys.recorded().empty()) editor.playMacro(keys.recorded());
}

void playRepeatedly(Editor& editor, Count count) {
  const std::string& macro = editor.keys().recorded();
  std::string keys;
  // One copy past the limit is enough to be refused.
  for (; count > 0 && !macro.empty() && keys.size() <= kMaxMacroKeys; --count) keys += macro;
  if (!keys.empty()) editor.playMacro(keys);
}

void endMacro(Editor& editor, const Invocation& invocation) {
  if (!editor.keys().isRecording()) return editor.abort();
  editor.keys().forgetCommand();
  editor.keys().stopRecording();
  playRepeatedly(editor, invocation.count - 1);
}

void callMacro(Editor& editor, const Invocation& invocation) {
  if (editor.keys().isRecording()) {
    editor.keys().forgetCommand();
    return editor.ringBell();
  }
  if (editor.keys().recorded().empty()) return editor.abort();
  playRepeatedly(editor, invocation.count);
}

void printMacro(Editor& editor, const Invocation&) {
  const std::string& macro = editor.keys().recorded();
  if (macro.empty()) return editor.ringBell();
  editor.emit(Listing{std::string(editor.line().text()), {{keyNotation(macro), {}}}});
}

}  // namespace

void registerMacroCommands(Configuration& configuration) {
  configuration.commands.add({
      {"start-kbd-macro", startMacro, "Starts recording keys; with an argument, replays the macro and adds to it."},
      {"end-kbd-macro", endMacro, "Stops recording keys."},
      {"call-last-kbd-macro", callMacro, "Replays the recorded keys."},
      {"print-last-kbd-macro", printMacro, "Prints the recorded keys as an inputrc would write them."},
  });
  configuration.bindDefaults(
      KeymapId::Emacs, {{"\030(", "start-kbd-macro"}, {"\030)", "end-kbd-macro"}, {"\030e", "call-last-kbd-macro"}});
}

}  // namespace keyline::editor
