// A secret is typed into an editor of its own, with no history and none of the user's macros, which is thrown away
// with its kill ring and undo list when the line ends.
#pragma once

#include <string>

#include "editor/editor.h"
#include "history/source.h"

namespace keyline::wrapper {

class SecretLine {
 public:
  SecretLine();

  editor::Editor& editor() { return editor_; }
  // Call at each key. What was once typed unseen is never shown, even if the program turns echo on again.
  void noteEcho(bool on);
  text::View view();
  // What may stay on the screen when the line is abandoned.
  std::string trace() const;

 private:
  editor::Configuration configuration_;
  history::EmptySource noHistory_;
  editor::Editor editor_;
  bool echo_ = false;
  bool typedUnseen_ = false;
  std::string mask_;
};

}  // namespace keyline::wrapper
