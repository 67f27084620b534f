#include "extras/history_expansion.h"

#include "editor/editor.h"
#include "history/expansion.h"

namespace keyline::extras {
namespace {

using editor::Editor;
using editor::Invocation;

// Returns whether the line may be sent.
bool expandUpTo(Editor& editor, Bytes end) {
  editor::Line& line = editor.line();
  const history::Expansion expansion =
      history::expand(line.text(0_bytes, end), editor.history().source(), editor.state<history::ExpansionMemory>());
  if (expansion.error) {
    editor.ringBell();
    editor.showMessage(*expansion.error);
    return false;
  }
  if (expansion.text != line.text(0_bytes, end)) line.replace(0_bytes, end, expansion.text);
  return !expansion.printOnly;
}

void historyExpandLine(Editor& editor, const Invocation&) { expandUpTo(editor, editor.line().end()); }

void magicSpace(Editor& editor, const Invocation&) {
  expandUpTo(editor, editor.line().cursor());
  editor.call("self-insert", {.key = " "});
}

bool holdBackUnlessExpanded(Editor& editor, const Invocation&) { return !expandUpTo(editor, editor.line().end()); }

}  // namespace

void registerHistoryExpansion(editor::Configuration& configuration) {
  configuration.commands.add({
      {"history-expand-line", historyExpandLine, "Expand the references to the history in the line."},
      {"magic-space", magicSpace, "Expand the references to the history before the cursor, and insert a space."},
  });
  configuration.bindDefaults(editor::KeymapId::Emacs, {{"\033^", "history-expand-line"}});
  for (const char* name : {"accept-line", "operate-and-get-next", "vi-eof-maybe", "rlwrap-accept-line-and-forget"}) {
    if (configuration.commands.find(name) != nullptr) configuration.commands.addHandler(name, holdBackUnlessExpanded);
  }
}

}  // namespace keyline::extras
