// Commands that print the configuration.
#include "editor/commands/families.h"
#include "editor/description.h"
#include "editor/editor.h"

namespace keyline::editor {
namespace {

using Describe = std::vector<std::string> (*)(const Configuration&, const Keymap&, Wording);

CommandFunction dumping(Describe describe) {
  return [describe](Editor& editor, const Invocation& invocation) {
    const Configuration& configuration = editor.configuration();
    const Wording wording = invocation.explicitCount ? Wording::Inputrc : Wording::Prose;
    Listing listing{std::string(editor.line().text()), {}};
    for (std::string& line : describe(configuration, editor.keymap(), wording)) {
      listing.lines.push_back({std::move(line), {}});
    }
    editor.emit(std::move(listing));
  };
}

}  // namespace

void registerDumpCommands(Configuration& configuration) {
  configuration.commands.add({
      {"dump-functions", dumping([](const Configuration& all, const Keymap& keymap, Wording wording) {
         return describeCommands(all.commands, keymap, wording);
       }),
       "Lists the commands and their keys; with an argument, in inputrc syntax."},
      {"dump-macros", dumping([](const Configuration&, const Keymap& keymap, Wording wording) {
         return describeMacros(keymap, wording);
       }),
       "Lists the keys that are bound to macros; with an argument, in inputrc syntax."},
      {"dump-variables", dumping([](const Configuration& all, const Keymap&, Wording wording) {
         return describeVariables(all.variables, wording);
       }),
       "Lists the variables and their values; with an argument, in inputrc syntax."},
  });
}

}  // namespace keyline::editor
