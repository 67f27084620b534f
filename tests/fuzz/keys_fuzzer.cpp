// Any bytes as keys, in emacs or vi mode, with every command within reach.
#include <cstdint>
#include <cstdlib>

#include "editor/driver.h"

namespace {

using namespace keyline;
using namespace keyline::editor;

// Counts multiply, so a few keys can ask for minutes of honest work.
constexpr Bytes kLongestLine{4096};
constexpr Count kLargestArgument = 40;

void checkView(const Editor& editor) {
  const text::View view = editor.view();
  if (view.cursor < 0_bytes || view.cursor > sizeOf(view.text)) std::abort();
  for (const text::Span& span : view.spans) {
    if (span.from > span.to || span.to > sizeOf(view.text)) std::abort();
  }
}

// Ctrl-^ and two bytes run any command.
void bindEveryCommand(Configuration& configuration) {
  int number = 0;
  for (const Command* command : configuration.commands.all()) {
    const std::string keys{'\036', "0123456789ABCDEF"[number / 16 % 16], "abcdefghijklmnop"[number % 16]};
    for (const KeymapId keymap : {KeymapId::Emacs, KeymapId::ViInsert, KeymapId::ViCommand}) {
      configuration.keymap(keymap).bind(keys, {command});
    }
    ++number;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  Driver driver({"git status", "echo 'a b' é", "two\nlines"});
  Settings& settings = driver.configuration.settings;
  settings.editingMode = (data[0] & 1) != 0 ? EditingMode::Vi : EditingMode::Emacs;
  settings.byteOriented = (data[0] & 2) != 0;
  settings.convertMeta = (data[0] & 4) != 0;
  settings.blinkMatchingParen = settings.historyPreservePoint = (data[0] & 8) != 0;
  bindEveryCommand(driver.configuration);
  driver.bindMacro("<C-\\>", "a<C-\\>").editor.setSpecialKeys({.signals = "\003"});

  for (const char byte : std::string(data + 1, data + size)) {
    byte == '\xFE' ? driver.pause() : driver.send({&byte, 1});
    checkView(driver.editor);
    const auto& argument = driver.editor.argument();
    if (driver.editor.line().end() > kLongestLine || (argument && argument->magnitude > kLargestArgument)) break;
  }
  driver.editor.surrenderLine();
  return 0;
}
