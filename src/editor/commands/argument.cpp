// Numeric arguments.
#include "editor/commands/families.h"
#include "editor/editor.h"
#include "text/ascii.h"

namespace keyline::editor {
namespace {

void setMagnitude(Editor& editor, Count magnitude) {
  if (magnitude > kMaxArgument) return editor.refuse("a numeric argument is limited to 1,000,000");
  editor.argument()->magnitude = magnitude;
}

// False if the character is no part of an argument.
bool extendArgument(Editor& editor, char character) {
  Argument& argument = *editor.argument();
  if (text::isDigit(character)) {
    const Count tens = argument.hasDigits ? argument.magnitude * 10 : 0;
    argument.hasDigits = true;
    setMagnitude(editor, tens + (character - '0'));
    return true;
  }
  if (character != '-' || argument.hasDigits) return false;
  argument = {.negative = true};
  return true;
}

// Takes digits as they are, whatever they are bound to, and leaves the first other key to its command.
class ArgumentMode final : public Mode {
 public:
  Purpose purpose() const override { return Purpose::Argument; }

  void onKey(Editor& editor, const Key& key) override {
    if (!editor.argument()) editor.argument().emplace();
    if (extendArgument(editor, key.sequence[0])) return;
    editor.popMode();
    editor.unread(key.sequence);
  }
};

void digitArgument(Editor& editor, const Invocation& invocation) {
  if (!editor.argument()) editor.argument().emplace();
  const auto mode = std::make_shared<ArgumentMode>();
  editor.pushMode(mode);
  if (invocation.key.empty() || extendArgument(editor, invocation.key[0])) return;
  // A minus after digits is a key like any other. So is the last character of a key that is no digit at all, unless
  // that would only come back here.
  editor.popMode();
  if (!editor.lookUp(invocation.key).runs(CommandId::DigitArgument)) editor.playMacro(invocation.key);
}

// After digits it ends the argument, so that a digit can be repeated.
void universalArgument(Editor& editor, const Invocation&) {
  if (!editor.argument()) editor.argument().emplace();
  if (editor.argument()->hasDigits) return;
  editor.pushMode(std::make_shared<ArgumentMode>());
  setMagnitude(editor, editor.argument()->magnitude * 4);
}

}  // namespace

void registerArgumentCommands(Configuration& configuration) {
  configuration.commands.add({
      {"digit-argument", digitArgument, "Starts a numeric argument, or adds a digit to it; a minus makes it negative.",
       Role::Prefix},
      {"universal-argument", universalArgument,
       "Starts a numeric argument of four, or multiplies it by four; digits may follow.", Role::Prefix},
  });
  const Binding digit{&configuration.commands.at("digit-argument")};
  for (const char key : std::string_view("-0123456789"))
    configuration.keymap(KeymapId::Emacs).bind(std::string{'\033', key}, digit);
}

}  // namespace keyline::editor
