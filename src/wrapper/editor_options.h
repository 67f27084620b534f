// What the command line and the config mean for the editor.
#pragma once

#include "cli/options.h"
#include "console/editor_setup.h"
#include "rlwrap/commands.h"
#include "text/prompt_settings.h"

namespace keyline::wrapper {

enum class Drawing { Possible, Impossible };

console::LanguageSetup languageSetup(const cli::Options& options);
text::PromptSettings getPromptSettings(const cli::Options& options);
secrets::PatternSources patternSources(const cli::Options& options);
completion::Sources completionSources(const cli::Options& options);
console::SetupOptions setupOptions(const cli::Options& options, Drawing drawing, const rlwrap::Hooks& hooks);

}  // namespace keyline::wrapper
