#include "editor/configuration.h"

#include "editor/commands/families.h"
#include "editor/vi/vi.h"

namespace keyline::editor {

Configuration::Configuration() : variables(settings) {
  registerControlCommands(*this);
  registerTextCommands(*this);
  registerMovementCommands(*this);
  registerRearrangingCommands(*this);
  registerKillCommands(*this);
  registerArgumentCommands(*this);
  registerMacroCommands(*this);
  registerHistoryCommands(*this);
  registerIncrementalSearchCommands(*this);
  registerHistorySearchCommands(*this);
  registerCompletionCommands(*this);

  registerNamedCommands(*this);
  registerDumpCommands(*this);
  vi::registerMotions(*this);
  vi::registerOperators(*this);
  vi::registerInsertion(*this);
  vi::registerChanges(*this);
  vi::registerLineCommands(*this);
  bindTerminalKeys(*this);
}

KeyTable& Configuration::keymap(KeymapId id) {
  return id == KeymapId::Emacs ? emacs_ : id == KeymapId::ViInsert ? viInsert_ : viCommand_;
}

const KeyTable& Configuration::keymap(KeymapId id) const {
  return id == KeymapId::Emacs ? emacs_ : id == KeymapId::ViInsert ? viInsert_ : viCommand_;
}

void Configuration::bindDefaults(KeymapId id, std::initializer_list<DefaultKey> keys) {
  for (const DefaultKey& key : keys) keymap(id).bind(key.sequence, {&commands.at(key.command)});
}

}  // namespace keyline::editor
