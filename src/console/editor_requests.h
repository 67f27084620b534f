// Does for an editor what it cannot do itself, short of taking its lines. The editor of a secret gets nothing that
// would show its text or take it elsewhere.
#pragma once

#include <functional>
#include <memory>

#include "console/console.h"
#include "console/editor_setup.h"
#include "editor/editor.h"

namespace keyline::console {

enum class Privacy { Public, Secret };

// What only a front end can do. Any of these may be left by longjmp, but for retakeTerminal().
class FrontEnd {
 public:
  virtual ~FrontEnd() = default;

  virtual void ringBell(bool visible) = 0;
  virtual void clearScreen(Screen::Scrollback scrollback) = 0;
  virtual void drawAgain() = 0;
  virtual void list(const editor::Listing& listing) = 0;
  // Around an external editor. Returns the terminal's descriptor, as editExternally wants it.
  virtual int lendTerminal() = 0;
  virtual void retakeTerminal() = 0;
  virtual void readInputrc() = 0;
  // Answers the editor, now or later.
  virtual void complete(const completion::Request& request, editor::Editor& editor) = 0;
};

class EditorRequests {
 public:
  EditorRequests(std::unique_ptr<FrontEnd> frontEnd, const EditorSetup& setup)
      : frontEnd_(std::move(frontEnd)), setup_(setup) {}
  // For a front end that has a Console. `retakeTerminal` is called when an external editor has ended.
  EditorRequests(Console& console, EditorSetup& setup, std::function<void()> retakeTerminal);

  // False, with nothing done, for the events that are the front end's: a line, end of file, a signal key, its commands.
  bool serve(const editor::Event& event, editor::Editor& editor, Privacy privacy);

 private:
  void editElsewhere(const editor::ExternalEdit& edit, editor::Editor& editor);

  std::unique_ptr<FrontEnd> frontEnd_;
  const EditorSetup& setup_;
};

}  // namespace keyline::console
