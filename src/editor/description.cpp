#include "editor/description.h"

#include <algorithm>
#include <map>

#include "editor/key_notation.h"
#include "text/ascii.h"
#include "text/escapes.h"

namespace keyline::editor {
namespace {

constexpr std::size_t kMaxKeysInProse = 5;

std::string quotedKeys(std::string_view keys) { return '"' + keyNotation(keys) + '"'; }

std::string whereToFind(const std::string& name, const std::vector<std::string>& keys) {
  if (keys.empty()) return name + " is not bound to any keys";
  std::string sentence = name + " can be found on " + keys.front();
  for (std::size_t i = 1; i < std::min(keys.size(), kMaxKeysInProse); ++i) sentence += ", " + keys[i];
  return sentence + (keys.size() > kMaxKeysInProse ? ", ..." : ".");
}

std::string writtenValue(const Variable& variable) {
  return variable.kind == VariableKind::Keys ? keyNotation(variable.get()) : text::printable(variable.get());
}

std::string quotedIfNeeded(const std::string& value) {
  return value.empty() || text::trim(value) != value ? '"' + value + '"' : value;
}

}  // namespace

std::vector<std::string> describeCommand(const Command& command, const Keymap::Bindings& bindings, Wording wording,
                                         std::string_view otherName) {
  const std::string name = otherName.empty() ? command.name : std::string(otherName);
  std::vector<std::string> keys;
  for (const auto& [sequence, binding] : bindings) {
    if (binding.command == &command) keys.push_back(quotedKeys(sequence));
  }
  if (wording == Wording::Prose) return {whereToFind(name, keys)};
  if (keys.empty()) return {"# " + name + " (not bound)"};
  for (std::string& key : keys) key += ": " + name;
  return keys;
}

std::vector<std::string> describeCommands(const CommandTable& commands, const Keymap& keymap, Wording wording) {
  const Keymap::Bindings bindings = keymap.bindings();
  std::vector<std::string> lines;
  for (const Command* command : commands.all()) {
    for (std::string& line : describeCommand(*command, bindings, wording)) lines.push_back(std::move(line));
  }
  return lines;
}

std::vector<std::string> describeMacros(const Keymap& keymap, Wording wording) {
  std::vector<std::string> lines;
  for (const auto& [sequence, binding] : keymap.bindings()) {
    if (!binding.macro) continue;
    lines.push_back(wording == Wording::Prose ? keyNotation(sequence) + " outputs " + keyNotation(*binding.macro)
                                              : quotedKeys(sequence) + ": " + quotedKeys(*binding.macro));
  }
  return lines;
}

std::vector<std::string> describeUnboundKeys(const Keymap& keymap) {
  std::vector<std::string> lines;
  for (const auto& [sequence, binding] : keymap.bindings()) {
    if (!binding.isBound() && binding.origin == Origin::User) lines.push_back(quotedKeys(sequence) + ":");
  }
  return lines;
}

std::vector<std::string> describeVariables(const VariableTable& variables, Wording wording) {
  std::vector<std::string> lines;
  for (const Variable& variable : variables.all()) {
    const std::string name(variable.name);
    lines.push_back(wording == Wording::Prose ? name + " is set to `" + writtenValue(variable) + "'"
                                              : "set " + name + " " + quotedIfNeeded(writtenValue(variable)));
  }
  std::sort(lines.begin(), lines.end());
  return lines;
}

}  // namespace keyline::editor
