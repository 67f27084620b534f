#include "inputrc/destination.h"

#include "text/ascii.h"

namespace keyline::inputrc {

const NamedKeymap* findNamedKeymap(std::string_view name) {
  for (const NamedKeymap& named : kNamedKeymaps) {
    if (text::equalsIgnoreCase(name, named.name)) return &named;
  }
  return nullptr;
}

bool TableDestination::choose(std::string_view name) {
  const NamedKeymap* named = findNamedKeymap(name);
  if (named != nullptr) chosen_ = named;
  return named != nullptr;
}

void TableDestination::followEditingMode() {
  choose(configuration_.settings.editingMode == editor::EditingMode::Vi ? "vi-insert" : "emacs");
}

void TableDestination::bind(std::string_view keys, editor::Binding binding) {
  configuration_.keymap(chosen_->keymap).bind(std::string(chosen_->prefix).append(keys), std::move(binding));
}

}  // namespace keyline::inputrc
