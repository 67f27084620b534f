// Whatever needs more keys is a mode on the editor's stack, never a nested read. The top mode gets the keys.
#pragma once

#include <string_view>

#include "editor/keymap.h"
#include "text/view.h"

namespace keyline::editor {

class Editor;

// A mode ends by calling Editor::popMode(); it stays alive until its callback returns. The command that pushed it
// counts as running until the stack is empty again.
class Mode {
 public:
  enum class Reads {
    // One character at a time (or one byte of invalid UTF-8), with no binding.
    Characters,
    // The same, and the tty's signal keys are characters like any other.
    QuotedCharacters,
    // Whole key sequences, looked up in the current keymap; unbound ones too. Macros are expanded first.
    Bindings,
    // The same, but a key that is bound to a macro arrives as it is.
    BindingsAndMacros,
    // Keys wait until the front end ends the mode.
    Nothing,
  };
  // What the user is in the middle of, for a front end that tells its program.
  enum class Purpose { Other, Character, Argument, Motion, IncrementalSearch, TypedSearch, CommandName, Paging };

  virtual ~Mode() = default;

  virtual Purpose purpose() const { return Purpose::Other; }
  virtual Reads reads() const { return Reads::Characters; }
  // To end and leave the key to whoever comes next: editor.popMode(); editor.unread(key.sequence);
  virtual void onKey(Editor& editor, const Key& key) = 0;
  // A bracketed paste, for a mode that reads bindings. If declined, onKey gets the key that began the paste.
  virtual bool onPaste(Editor&, std::string_view /*text*/) { return false; }
  // The modes above this one have ended.
  virtual void onResume(Editor&) {}
  // The mode was taken off the stack from outside: by abort, or because the line was accepted or given up.
  virtual void onCancel(Editor&) {}
  // If true, Escape with nothing after it within keyseq-timeout arrives as a key, though it only starts sequences.
  virtual bool takesLoneEscape() const { return false; }

  virtual void decorate(const Editor&, text::View&) const {}

  // Long jobs are done in short slices while no key waits.
  virtual bool hasWork() const { return false; }
  virtual void work(Editor&) {}
};

}  // namespace keyline::editor
