#include "library/extras.h"

#include "console/editor_setup.h"
#include "library/functions.h"
#include "library/key_arrays.h"
#include "library/session.h"
#include "text/ascii.h"

namespace keyline::library {
namespace {

void bindDefaultKeys(std::string_view name) {
  const editor::Command* command = configuration().commands.find(name);
  if (command == nullptr) return;
  for (const auto id : {editor::KeymapId::Emacs, editor::KeymapId::ViInsert, editor::KeymapId::ViCommand}) {
    for (const auto& [keys, binding] : configuration().keymap(id).entries()) {
      if (binding.command != command) continue;
      const editor::Binding present = *ArrayKeymap(arrayOf(id)).find(keys);
      // Readline has the last of these on Alt-Enter.
      const bool isFree = !present.isBound() || present.runs(editor::CommandId::SelfInsert) ||
                          present.runs(editor::CommandId::ViEditingMode);
      if (isFree) bindEntry(arrayOf(id), keys, entryFor(binding));
    }
  }
}

}  // namespace

void bindKeysOfOptions() {
  const console::SetupOptions& options = lasting().wrapper.handoff().setup;
  if (options.historyExpansion) bindDefaultKeys("history-expand-line");
  if (options.extras) bindDefaultKeys("edit-and-execute-command");
  if (!options.multiLine || !options.multiLine->newlineSubstitute) return;
  const BuiltInArrays& arrays = getBuiltInArrays();
  for (const Keymap map : {arrays.emacs, arrays.viInsert, arrays.viCommand})
    bindEntry(map, "\036", {ISFUNC, functionNamed("edit-and-execute-command")});
}

void bindKeysOfExtras() {
  for (const console::Extra& extra : console::kExtras) {
    const bool isOn = editor::meansOn(configuration().variables.find(extra.variable)->get());
    if (!isOn || !lasting().keymaps.boundExtras.insert(extra.variable).second) continue;
    for (const std::string_view command : text::splitWords(extra.commands)) bindDefaultKeys(command);
  }
}

}  // namespace keyline::library
