// Each family adds its commands and binds their default keys in the emacs keymap.
#pragma once

namespace keyline::editor {

class Configuration;

void registerTextCommands(Configuration& configuration);
void registerMovementCommands(Configuration& configuration);
void registerRearrangingCommands(Configuration& configuration);
void registerKillCommands(Configuration& configuration);
void registerArgumentCommands(Configuration& configuration);
void registerMacroCommands(Configuration& configuration);
void registerHistoryCommands(Configuration& configuration);
void registerIncrementalSearchCommands(Configuration& configuration);
void registerHistorySearchCommands(Configuration& configuration);
void registerCompletionCommands(Configuration& configuration);
void registerControlCommands(Configuration& configuration);
void registerNamedCommands(Configuration& configuration);
void registerDumpCommands(Configuration& configuration);

// Arrows, Home, End and the like, in every keymap and as every common terminal sends them.
void bindTerminalKeys(Configuration& configuration);

}  // namespace keyline::editor
