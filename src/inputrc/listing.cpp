#include "inputrc/listing.h"

#include <utility>

#include "editor/description.h"

namespace keyline::inputrc {
namespace {

using editor::KeymapId;
using editor::Wording;

constexpr std::pair<std::string_view, KeymapId> kListedKeymaps[] = {
    {"emacs", KeymapId::Emacs}, {"vi-insert", KeymapId::ViInsert}, {"vi-command", KeymapId::ViCommand}};

std::string joinLines(const std::vector<std::string>& lines, std::string_view prefix = "") {
  std::string joined;
  for (const std::string& line : lines) joined.append(prefix).append(line) += '\n';
  return joined;
}

std::string commentsOn(const Report& report) {
  const std::string comments = joinLines(report.warnings, "# malformed: ") + joinLines(report.skipped, "# skipped: ");
  return comments.empty() ? comments : '\n' + comments;
}

}  // namespace

std::string listBindings(const editor::Configuration& configuration, const Report& report) {
  std::string listing;
  for (const auto& [name, id] : kListedKeymaps) {
    const editor::Keymap& keymap = configuration.keymap(id);
    listing.append(listing.empty() ? "" : "\n").append("set keymap ").append(name) += '\n';
    listing += joinLines(describeCommands(configuration.commands, keymap, Wording::Inputrc));
    listing += joinLines(describeMacros(keymap, Wording::Inputrc));
    listing += joinLines(describeUnboundKeys(keymap));
  }
  return listing + commentsOn(report);
}

std::string listVariables(const editor::Configuration& configuration, const Report& report) {
  return joinLines(describeVariables(configuration.variables, Wording::Inputrc)) + commentsOn(report);
}

}  // namespace keyline::inputrc
