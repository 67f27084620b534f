#include "cli/help.h"

#include "cli/option_table.h"

namespace keyline::cli {
namespace {

constexpr std::size_t kSummaryColumn = 34;
constexpr std::size_t kHelpWidth = 79;

std::string synopsis(const OptionSpec& spec) {
  std::string text = spec.letter != 0 ? std::string{' ', ' ', '-', spec.letter, ',', ' '} : "      ";
  text.append("--").append(spec.name);
  if (spec.needsValue()) text.append(" ").append(spec.valueName);
  if (spec.argument == Argument::Optional) text.append("[=").append(spec.valueName).append("]");
  return text;
}

std::string helpRows(const OptionSpec& spec) {
  std::string rows;
  std::string row = synopsis(spec);
  std::string_view rest = spec.summary;
  while (!rest.empty()) {
    if (row.size() + 2 <= kSummaryColumn) {
      constexpr std::size_t kRoom = kHelpWidth - kSummaryColumn;
      const std::size_t length = rest.size() <= kRoom ? rest.size() : rest.rfind(' ', kRoom);
      row.resize(kSummaryColumn, ' ');
      row += rest.substr(0, length);
      rest = length < rest.size() ? rest.substr(length + 1) : "";
    }
    rows += row + '\n';
    row.clear();
  }
  return rows;
}

}  // namespace

std::string helpText() {
  std::string text =
      "Usage: keyline [options] command [args...]\n"
      "Runs a command with line editing, history and completion. Try: keyline sh\n"
      "If nothing seems to change, the command reads single keys: add -a.\n"
      "At its prompt, Ctrl-X h lists the keys that keyline adds to Readline's.\n";
  for (const OptionGroup& group : optionGroups()) {
    text.append("\n").append(group.title).append(":\n");
    for (const OptionSpec& spec : group.options) text += helpRows(spec);
  }
  return text +
         "\nA value in [] must be attached: -pBlue, --prompt-colour=Blue.\n"
         "Options can be kept in ~/.config/keyline/config, and --no-OPTION takes one\n"
         "back. The manual: man keyline\n";
}

std::string versionText() { return "keyline " KEYLINE_VERSION "\n"; }

}  // namespace keyline::cli
