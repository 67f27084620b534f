// The inputrc, and its variables.
#include <unistd.h>

#include <cerrno>

#include "console/editor_setup.h"
#include "editor/key_notation.h"
#include "inputrc/reader.h"
#include "library/extras.h"
#include "library/key_arrays.h"
#include "library/session.h"
#include "os/environment.h"
#include "os/file.h"
#include "text/ascii.h"
#include "text/escapes.h"

const char* rl_readline_name = "other";

namespace keyline::library {
namespace {

// `set keymap` changes the current keymap, and bindings go there.
class ArrayDestination final : public inputrc::Destination {
 public:
  bool choose(std::string_view name) override {
    const Keymap map = rl_get_keymap_by_name(std::string(name).c_str());
    if (map != nullptr) setCurrentArray(map);
    return map != nullptr;
  }
  void followEditingMode() override { choose(engine().inViMode() ? "vi-insert" : "emacs"); }
  std::string_view name() const override { return viewOf(rl_get_keymap_name(currentArray())); }
  void bind(std::string_view keys, editor::Binding binding) override {
    bindEntry(currentArray(), keys, entryFor(binding));
  }
};

std::string withHomeFolder(const std::string& path) {
  // For a libedit program the tilde pays no heed to HOME, but the inputrc is where it is for every other program.
  if (const auto home = os::environmentVariable("HOME"); home && path.starts_with("~/")) return *home + path.substr(1);
  char* expanded = tilde_expand_word(path.c_str());
  std::string result(viewOf(expanded));
  std::free(expanded);
  return result;
}

InitFiles& initFiles() {
  auto& files = lasting().initFiles;
  if (!files.destination) {
    files.destination = std::make_unique<ArrayDestination>();
    files.context = {.readFile = console::readIfPresent, .expandTilde = withHomeFolder};
    files.readLine = makeLineReader(files.context, configuration(), *files.destination);
  }
  files.context.application = viewOf(rl_readline_name);
  files.context.commandName = lasting().wrapper.handoff().setup.application;
  files.context.terminal =
      rl_terminal_name != nullptr ? rl_terminal_name : os::environmentVariable("TERM").value_or("");
  return files;
}

void followSettings() {
  const std::optional<Count> size = settings().historySize;
  if (size != std::exchange(lasting().initFiles.historySize, size)) {
    size ? stifle_history(toInt(*size)) : void(unstifle_history());
  }
  bindKeysOfExtras();
}

int conclude(const inputrc::Report& report) {
  for (const std::string& warning : report.warnings) std::fprintf(stderr, "readline: %s\n", warning.c_str());
  followSettings();
  return toInt(!report.warnings.empty());
}

// Returns an errno.
int readInitFile(const std::string& name) {
  InitFiles& files = initFiles();
  const std::string path = withHomeFolder(name);
  if (access(path.c_str(), R_OK) != 0) return errno;
  if (os::isDirectory(path)) return EISDIR;
  files.lastPath = name;
  inputrc::Report report = readInputrc(path, files.context, configuration(), *files.destination);
  // The wrapper has reported the errors in this file.
  if (path == lasting().wrapper.handoff().setup.inputrc) report.warnings.clear();
  conclude(report);
  return 0;
}

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_read_init_file(const char* name) {
  const Handover handover;
  const std::string last = initFiles().lastPath;
  const std::string chosen = name != nullptr ? name
                             : !last.empty() ? last
                                             : os::environmentVariable("INPUTRC").value_or("");
  if (!chosen.empty()) return readInitFile(chosen);
  return readInitFile("~/.inputrc") == 0 ? 0 : readInitFile("/etc/inputrc");
}

int rl_parse_and_bind(char* line) {
  const Handover handover;
  return conclude(initFiles().readLine(viewOf(line)));
}

int rl_variable_bind(const char* name, const char* value) {
  const Handover handover;
  inputrc::Destination& destination = *initFiles().destination;
  const editor::Variable* variable = configuration().variables.find(name);
  const auto refuse = [&](const std::string& cause) { return conclude({.warnings = {text::printable(name + cause)}}); };
  if (text::equalsIgnoreCase(name, "keymap")) return destination.choose(viewOf(value)) ? 0 : refuse(": unknown keymap");
  if (variable == nullptr) {
    refuse(": unknown variable");
    return 0;
  }
  if (text::equalsIgnoreCase(name, "enable-bracketed-paste") && settings().enableBracketedPaste)
    lasting().wrapper.noteClientSetsPasteMode();
  const bool isKeys = variable->kind == editor::VariableKind::Keys;
  if (const auto expected =
          variable->set(isKeys ? editor::parseKeyNotation(viewOf(value)) : std::string(viewOf(value)))) {
    return refuse(" must be " + *expected);
  }
  if (variable->name == "editing-mode") destination.followEditingMode();
  followSettings();
  return 0;
}

char* rl_variable_value(const char* name) {
  const Handover handover;
  if (text::equalsIgnoreCase(name, "keymap")) return rl_get_keymap_name(currentArray());
  const editor::Variable* variable = configuration().variables.find(name);
  if (variable == nullptr) return nullptr;
  std::string& value = lasting().lent.variableValues[variable->name];
  value = variable->name == "isearch-terminators" ? editor::keyNotation(variable->get()) : variable->get();
  if (variable->name == "history-size" && history_is_stifled() != 0) value = std::to_string(history_max_entries);
  return value.data();
}

int rl_set_paren_blink_timeout(int microseconds) {
  const Handover handover;
  const std::chrono::microseconds old = settings().blinkTime;
  if (microseconds > 0) settings().blinkTime = std::chrono::microseconds(microseconds);
  return toInt(old.count());
}
