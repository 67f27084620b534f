#include "support/scene.h"

#include <cstdlib>

#include "support/keys.h"

namespace keyline::support {
namespace {

constexpr const char* kInheritedVariables[] = {"PATH", "ASAN_OPTIONS", "UBSAN_OPTIONS", "LLVM_PROFILE_FILE"};

void waitUntilTaken(Terminal& terminal) {
  PtyProcess& process = terminal.process();
  terminal.until([&] { return (process.mode().c_lflag & ICANON) == 0 || process.exitStatus(); },
                 "keyline to take the terminal");
}

// What the screen showed at each step without keyline.
struct Step {
  Lines atPrompt;
  Lines withLine;
};

std::vector<Step> converseDirectly(Terminal& terminal, const std::vector<Exchange>& dialogue) {
  std::vector<Step> steps;
  std::size_t answered = 0;
  for (const auto& [cue, line] : dialogue) {
    Step& step = steps.emplace_back();
    step.atPrompt = terminal.receives(cue, answered).screen().lines();
    answered = terminal.output().size();
    const bool echoes = (terminal.process().mode().c_lflag & ECHO) != 0;
    if (line) terminal.send(*line).receives(echoes ? *line : "", answered);
    step.withLine = terminal.screen().lines();
    answered = terminal.output().size();
    terminal.type(line ? "<RET>" : "<C-d>");
  }
  return steps;
}

void typeWithCorrections(Terminal& terminal, const std::string& line) {
  if (line.empty()) return;
  std::size_t second = 1;
  while (second < line.size() && (line[second] & 0xC0) == 0x80) ++second;
  terminal.type("junk<C-u>").send(line.substr(second)).type("<C-a>").send(line.substr(0, second));
}

void require(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error("expected " + what);
}

}  // namespace

std::string keylinePath() {
  const char* chosen = std::getenv("KEYLINE_UNDER_TEST");
  return chosen != nullptr ? chosen : KEYLINE_EXECUTABLE;
}

Command sh(const std::string& script) { return {"sh", "-c", script}; }

std::string answeringScript(const std::string& prompt) {
  return "while printf '" + prompt + R"('; IFS= read -r l; do printf 'got [%s]\n' "$l"; done)";
}

Terminal& Scene::bare(const Command& command, const Launch& launch) {
  Launch whole = launch;
  whole.environment.insert({{"HOME", path()},
                            {"TERM", "xterm-256color"},
                            {"LANG", "C.UTF-8"},
                            {"INPUTRC", path(".inputrc")},
                            {"KEYLINE", keylinePath()}});
  for (const char* name : kInheritedVariables) {
    if (const char* value = std::getenv(name)) whole.environment.emplace(name, value);
  }
  if (preloadsSanitizerRuntime_) addSanitizerPreload(whole.environment);
  sanitizerLog_.redirectReports(whole.environment);
  return terminals_.emplace_back(command, path(), whole);
}

Terminal& Scene::start(const Command& flags, const Command& command, const Launch& launch) {
  Command whole = {keylinePath()};
  whole.insert(whole.end(), flags.begin(), flags.end());
  whole.insert(whole.end(), command.begin(), command.end());
  return bare(whole, launch);
}

Terminal& Scene::wrap(const Command& flags, const Command& command, std::string_view cue, const Launch& launch) {
  Terminal& terminal = start(flags, command, launch);
  waitUntilTaken(terminal);
  return terminal.see(cue);
}

Terminal& Scene::shell(const std::string& command, Launch launch) {
  launch.environment["PS1"] = "sh$ ";
  return bare({"dash", "-i"}, launch).see("sh$").send(command + "\r");
}

void Scene::sameAsBare(const Command& command, const std::vector<Exchange>& dialogue, const Command& flags,
                       const Launch& launch) {
  Terminal& direct = bare(command, launch);
  const std::vector<Step> steps = converseDirectly(direct, dialogue);
  const int status = direct.status();

  Terminal& wrapped = wrap(flags, command, "", launch);
  std::size_t answered = 0;
  for (std::size_t index = 0; index < dialogue.size(); ++index) {
    const auto& [cue, line] = dialogue[index];
    wrapped.receives(cue, answered).shows(steps[index].atPrompt);
    typeWithCorrections(wrapped, line.value_or(""));
    answered = wrapped.shows(steps[index].withLine).output().size();
    wrapped.type(line ? "<RET>" : "<C-d>");
  }
  require(wrapped.status() == status, "status " + std::to_string(status) + ", not " + std::to_string(wrapped.status()));
  wrapped.shows(direct.screen().lines(), direct.screen().cursor());
  require(wrapped.isRestored(), "the terminal's settings as they were");
}

void Scene::fileBecomes(Terminal& terminal, const std::string& name, std::string_view content) const {
  terminal.until([&] { return read(name) == content; },
                 name + " to hold '" + std::string(content.substr(0, 200)) + "'");
}

}  // namespace keyline::support
