// The tables at the end of docs/keys.md are made from those that the program runs on.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "editor/key_notation.h"
#include "os/file.h"
#include "text/ascii.h"
#include "wrapper/editor_options.h"

namespace keyline::wrapper {
namespace {

using editor::KeymapId;

std::string codeCell(std::string_view text) {
  if (text == "`" || text.ends_with("-`")) return "`` " + std::string(text) + " ``";
  std::string cell = "`";
  for (const char byte : text) cell += byte == '|' ? "\\|" : std::string(1, byte);
  return cell + "`";
}

std::string keyName(std::string_view keys) {
  if (keys.size() > 1) return (keys[0] == '\033' ? "M-" : keyName(keys.substr(0, 1)) + " ") + keyName(keys.substr(1));
  for (const auto& [key, name] :
       {std::pair{'\033', "ESC"}, {'\177', "DEL"}, {'\r', "RET"}, {'\t', "TAB"}, {' ', "SPC"}}) {
    if (keys[0] == key) return name;
  }
  return text::isPrintableAscii(keys[0]) ? std::string(keys) : editor::keyNotation(keys).substr(1, 3);
}

// The page lists arrows and the like by their names.
bool isTerminalKey(std::string_view keys) { return keys.starts_with("\033[") || keys.starts_with("\033O"); }

std::string keysCell(const editor::Command* command, const editor::Keymap& keymap) {
  constexpr std::size_t kMostKeysShown = 6;
  std::vector<std::string> names;
  for (const auto& [keys, binding] : keymap.bindings()) {
    if (binding.command == command && !isTerminalKey(keys)) names.push_back(codeCell(keyName(keys)));
  }
  if (command->name == "self-insert") return names.empty() ? "" : "text";
  if (names.size() > kMostKeysShown) return names.front() + " … " + names.back();
  std::string cell;
  for (const std::string& name : names) cell += (cell.empty() ? "" : " ") + name;
  return cell;
}

std::string referenceTables(const editor::Configuration& configuration) {
  std::string page = "## Commands\n\n| Command | Emacs | vi insert | vi command | What it does |\n";
  page += "| --- | --- | --- | --- | --- |\n";
  for (const editor::Command* command : configuration.commands.all()) {
    page += "| " + codeCell(command->name) + " | ";
    for (const KeymapId keymap : {KeymapId::Emacs, KeymapId::ViInsert, KeymapId::ViCommand}) {
      page += keysCell(command, configuration.keymap(keymap)) + " | ";
    }
    page.append(command->summary) += " |\n";
  }

  page += "\n## Variables\n\n| Variable | Default | What it does |\n| --- | --- | --- |\n";
  std::vector<editor::Variable> variables = configuration.variables.all();
  std::sort(variables.begin(), variables.end(),
            [](const auto& one, const auto& other) { return one.name < other.name; });
  for (const editor::Variable& variable : variables) {
    page += "| " + codeCell(variable.name) + " | " + codeCell(editor::keyNotation(variable.get())) + " | ";
    page.append(variable.summary) += " |\n";
  }
  return page;
}

TEST(KeysPage, ListsEveryCommandAndVariableAsTheProgramHasThem) {
  cli::Options options;
  options.action = cli::Action::ListBindings;
  options.history.expansion = true;
  console::EditorSetup setup(setupOptions(options, Drawing::Possible, {}), [](const std::string&) {});
  const std::string page = os::readFile(KEYLINE_KEYS_PAGE);
  const std::string expected = page.substr(0, page.find("## Commands\n")) + referenceTables(setup.configuration());
  if (std::getenv("KEYLINE_UPDATE_DOCS") != nullptr) std::ofstream(KEYLINE_KEYS_PAGE) << expected;
  EXPECT_TRUE(os::readFile(KEYLINE_KEYS_PAGE) == expected)
      << "docs/keys.md is out of date. To bring it up to date:\n"
         "  KEYLINE_UPDATE_DOCS=1 build/tests/wrapper/wrapper_tests --gtest_filter='KeysPage.*'";
}

}  // namespace
}  // namespace keyline::wrapper
