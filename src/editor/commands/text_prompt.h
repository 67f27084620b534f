// A short text that is typed in the line's place, after a sign: what to search for, or a command's name.
#pragma once

#include <string>
#include <string_view>

#include "editor/mode.h"

namespace keyline::editor {

class TextPrompt : public Mode {
 public:
  explicit TextPrompt(char sign) : shown_(1, sign) {}

  void onKey(Editor& editor, const Key& key) override;
  void decorate(const Editor& editor, text::View& view) const override;

 protected:
  // At Enter, when the mode has left the stack.
  virtual void onEntered(Editor& editor) = 0;

  const std::string& shown() const { return shown_; }
  std::string_view typed() const { return slice(shown_, 1_bytes); }
  void setTyped(std::string_view text) { shown_.replace(1, std::string::npos, text); }

 private:
  void keep(Bytes size) { shown_.resize(1 + size.count()); }

  std::string shown_;
};

}  // namespace keyline::editor
