#include "console/editor_requests.h"

#include "console/external_editor.h"

namespace keyline::console {
namespace {

class OnConsole final : public FrontEnd {
 public:
  OnConsole(Console& console, EditorSetup& setup, std::function<void()> retake)
      : console_(console), setup_(setup), retake_(std::move(retake)) {}

  void ringBell(bool visible) override { console_.ringBell(visible); }
  void clearScreen(Screen::Scrollback scrollback) override { console_.screen().clear(scrollback); }
  void drawAgain() override { console_.screen().redrawPrompt(); }
  void list(const editor::Listing& listing) override { console_.screen().list(listing.lineAbove, listing.lines); }
  void readInputrc() override { setup_.readInputrc(); }

  int lendTerminal() override {
    console_.screen().erasePrompt();
    console_.release();
    return console_.terminal().device();
  }

  void retakeTerminal() override {
    console_.screen().redrawPrompt();
    retake_();
  }

  void complete(const completion::Request& request, editor::Editor& editor) override {
    if (std::optional<completion::Result> result = setup_.completion().complete(request)) {
      editor.finishCompletion(*std::move(result));
    }
  }

 private:
  Console& console_;
  EditorSetup& setup_;
  std::function<void()> retake_;
};

}  // namespace

EditorRequests::EditorRequests(Console& console, EditorSetup& setup, std::function<void()> retakeTerminal)
    : EditorRequests(std::make_unique<OnConsole>(console, setup, std::move(retakeTerminal)), setup) {}

bool EditorRequests::serve(const editor::Event& event, editor::Editor& editor, Privacy privacy) {
  const bool isPublic = privacy == Privacy::Public;
  if (const auto* bell = std::get_if<editor::Bell>(&event)) {
    frontEnd_->ringBell(bell->visible);
  } else if (const auto* clear = std::get_if<editor::ClearScreen>(&event)) {
    frontEnd_->clearScreen(clear->scrollbackToo ? Screen::Scrollback::Clear : Screen::Scrollback::Keep);
  } else if (std::holds_alternative<editor::Redraw>(event)) {
    frontEnd_->drawAgain();
  } else if (const auto* listing = std::get_if<editor::Listing>(&event)) {
    if (isPublic) frontEnd_->list(*listing);
  } else if (const auto* edit = std::get_if<editor::ExternalEdit>(&event)) {
    if (isPublic) editElsewhere(*edit, editor);
  } else if (std::holds_alternative<editor::ReloadInputrc>(event)) {
    frontEnd_->readInputrc();
  } else if (const auto* wanted = std::get_if<editor::CompletionWanted>(&event)) {
    isPublic ? frontEnd_->complete(wanted->request, editor) : editor.cancelCompletion();
  } else {
    return false;
  }
  return true;
}

void EditorRequests::editElsewhere(const editor::ExternalEdit& edit, editor::Editor& editor) {
  const int terminal = frontEnd_->lendTerminal();
  const ExternalEdit result = editExternally(edit.text, edit.cursor, setup_.externalEditor(), terminal);
  frontEnd_->retakeTerminal();
  if (!result.text) return editor.showMessage(result.error);
  editor.setText(*result.text);
  if (edit.accept && editor.line().text() == *result.text) editor.acceptLine();
}

}  // namespace keyline::console
