#include "editor/commands/text_prompt.h"

#include <memory>

#include "editor/editor.h"
#include "text/ascii.h"
#include "text/unicode.h"

namespace keyline::editor {
namespace {

// Takes a paste into the text, and keeps arrow keys and the like out of it.
class EscapeAtPrompt final : public Mode {
 public:
  explicit EscapeAtPrompt(std::string& shown) : shown_(shown) {}
  Reads reads() const override { return Reads::BindingsAndMacros; }
  bool takesLoneEscape() const override { return true; }
  void onKey(Editor& editor, const Key& key) override {
    editor.popMode();
    if (key.sequence == "\033" && editor.inViMode()) return editor.popMode();
    editor.ringBell();
  }
  bool onPaste(Editor& editor, std::string_view pasted) override {
    editor.popMode();
    shown_ += pasted;
    return true;
  }

 private:
  std::string& shown_;
};

}  // namespace

void TextPrompt::onKey(Editor& editor, const Key& key) {
  const char first = key.sequence[0];
  if (first == '\r' || first == '\n') {
    editor.popMode();
    onEntered(editor);
  } else if (first == '\007' || first == '\003') {
    editor.popMode();
    editor.ringBell();
  } else if (first == '\010' || first == '\177') {
    typed().empty() ? editor.popMode() : keep(text::findBackspaceBoundary(typed(), sizeOf(typed())));
  } else if (first == '\027') {
    keep(Bytes(text::trimRight(typed(), " \t").find_last_of(" \t") + 1));
  } else if (first == '\025') {
    keep(0_bytes);
  } else if (first == '\026' || first == '\021') {
    editor.readCharacter([this](Editor&, std::string_view quoted) { shown_ += quoted; }, Reads::QuotedCharacters);
  } else if (first == '\033') {
    editor.unread(key.sequence);
    editor.pushMode(std::make_shared<EscapeAtPrompt>(shown_));
  } else {
    shown_ += key.sequence;
  }
}

void TextPrompt::decorate(const Editor&, text::View& view) const {
  view.text = shown_;
  view.cursor = sizeOf(shown_);
  view.spans.clear();
  view.suggestion = {};
}

}  // namespace keyline::editor
