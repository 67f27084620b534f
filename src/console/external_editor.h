// Edits the line in the user's editor, through a private temporary file that is always removed.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/units.h"

namespace keyline::console {

struct ExternalEditor {
  // The first of these that is set names the editor; else it is vi.
  std::vector<std::string> variables{"VISUAL", "EDITOR"};
  // What stands in the line for a line break of the file.
  std::string lineBreak = "\n";
  std::string extension;
};

struct ExternalEdit {
  // Nothing if the edit failed: keep the line.
  std::optional<std::string> text;
  std::string error;  // why it failed: one printable line, without "keyline: "
};

// Runs the editor on descriptor `terminal`, and waits for it. The caller gives the terminal its original settings
// first, and keeps SIGINT and SIGQUIT blocked: those typed at the editor are dropped.
ExternalEdit editExternally(std::string_view text, Bytes cursor, const ExternalEditor& options, int terminal);

}  // namespace keyline::console
