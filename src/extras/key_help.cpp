#include "extras/key_help.h"

#include <algorithm>
#include <memory>
#include <string>

#include "editor/editor.h"
#include "text/ascii.h"
#include "text/utf8.h"

namespace keyline::extras {
namespace {

using KeyAndMeaning = std::pair<std::string_view, std::string_view>;

constexpr std::size_t kHelpKeysWidth = 24;

// Readline's commands, with what the extras add to them.
constexpr KeyAndMeaning kExtendedCommands[] = {
    {"accept-line", "Send a finished text, or open a row. Ctrl-J always sends."},
    {"previous-history", "Step over entries; once the cursor has moved, rows."},
    {"complete", "Complete; in a row's leading blanks, indent."},
    {"backward-delete-char", "In a row's leading blanks, leave a level."},
    {"forward-char", "At the end, take the suggestion."},
    {"forward-word", "At the end, take a word of the suggestion."},
    {"undo", "Also bring back a text that Ctrl-C has dropped."},
    {"vi-delete-to", "Also takes iw, aw, i\", a( and so on, j, k, G and gg."},
};

constexpr KeyAndMeaning kNamedKeys[] = {
    {"\r", "Enter"},  {"\t", "Tab"},      {"\177", "Backspace"}, {" ", "Space"},     {"\033", "Escape"},
    {"\033[A", "Up"}, {"\033[B", "Down"}, {"\033[C", "Right"},   {"\033[D", "Left"}, {"\033[13;2u", "Shift-Enter"},
};

// Empty for a terminal's other sequences, most of which are second spellings of those keys.
std::string spokenKeys(std::string_view keys) {
  constexpr std::size_t kMaxSequenceSize = 16;
  if (keys.size() > kMaxSequenceSize) return "";
  const auto* named = std::ranges::find(kNamedKeys, keys, &KeyAndMeaning::first);
  if (named != std::end(kNamedKeys)) return std::string(named->second);
  if (keys.starts_with("\033[") || keys.starts_with("\033O")) return "";
  if (!text::isAscii(keys[0])) return std::string(keys);
  if (keys.size() == 1) return keys[0] < ' ' ? "Ctrl-" + text::toUtf8(keys[0] | '@') : std::string(keys);
  const std::string rest = spokenKeys(keys.substr(1));
  if (rest.empty()) return "";
  if (keys[0] != '\033') return spokenKeys(keys.substr(0, 1)) + " " + rest;
  return rest.starts_with("Ctrl-") ? "Ctrl-Alt-" + rest.substr(rest.find('-') + 1) : "Alt-" + rest;
}

// The simplest first; as many as fit, and at least one.
std::string spokenKeysOf(const editor::Command& command, const editor::Keymap::Bindings& bindings) {
  std::vector<std::string> names;
  for (const auto& [keys, binding] : bindings) {
    if (binding.command == &command) names.push_back(spokenKeys(keys));
  }
  std::erase(names, "");
  std::ranges::stable_sort(
      names, {}, [](const std::string& name) { return std::ranges::count(name, '-') + std::ranges::count(name, ' '); });
  std::string all;
  for (const std::string& name : names) {
    if (all.empty() || all.size() + name.size() + 2 < kHelpKeysWidth) all += (all.empty() ? "" : ", ") + name;
  }
  return all;
}

void describeExtras(editor::Editor& editor, const std::vector<std::string_view>& commands) {
  const editor::Keymap::Bindings bindings = editor.keymap().bindings();
  editor::Listing page{std::string(editor.line().text()), {}};
  const auto describe = [&](std::string_view name, std::string_view meaning) {
    std::string row = spokenKeysOf(editor.configuration().commands.at(name), bindings);
    if (row.empty()) return;
    row.resize(std::max(row.size() + 1, kHelpKeysWidth), ' ');
    page.lines.push_back({row.append(meaning), {}});
  };
  for (const auto& [command, meaning] : kExtendedCommands) describe(command, meaning);
  for (const std::string_view name : commands) {
    if (const editor::Command* command = editor.configuration().commands.find(name)) describe(name, command->summary);
  }
  editor.emit(std::move(page));
}

}  // namespace

void registerKeyHelp(editor::Configuration& configuration, std::vector<std::string_view> commands) {
  const auto enabled = std::make_shared<bool>(true);
  configuration.variables.add(editor::switchVariable("key-help", "Let describe-extras show its page.", *enabled));
  configuration.commands.add(
      {"describe-extras",
       [enabled, commands = std::move(commands)](editor::Editor& editor, const editor::Invocation&) {
         *enabled ? describeExtras(editor, commands) : editor.ringBell();
       },
       "List the extras' keys as they are bound."});
  for (const auto keymap : {editor::KeymapId::Emacs, editor::KeymapId::ViInsert})
    configuration.bindDefaults(keymap, {{"\030h", "describe-extras"}});
  // There Ctrl-X starts no sequence, and must not swallow the next key.
  configuration.bindDefaults(editor::KeymapId::ViCommand, {{"H", "describe-extras"}});
}

}  // namespace keyline::extras
