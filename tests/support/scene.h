// The built keyline around real programs, in an empty home folder:
//   Scene scene;
//   scene.wrap({"-H", "h"}).enters("world<C-a>hello ", "hello world");
#pragma once

#include <list>
#include <optional>
#include <string>
#include <vector>

#include "support/sanitizer_log.h"
#include "support/scratch_folder.h"
#include "support/terminal.h"

namespace keyline::support {

// $KEYLINE_UNDER_TEST, else the one in the build folder.
std::string keylinePath();

Command sh(const std::string& script);
// Prompts, reads a line and answers "got [LINE]", until end of file. The prompt is a format for printf.
std::string answeringScript(const std::string& prompt = "in> ");
inline Command answeringLoop(const std::string& prompt = "in> ") { return sh(answeringScript(prompt)); }

// Without the extras: for a test about that, or as the judge of what they do.
inline Launch plain(Launch launch = {}) {
  launch.environment["KEYLINE_PLAIN"] = "1";
  return launch;
}

// One step of a dialogue: the last bytes that the program writes before it reads, and the answer. None is Ctrl-D.
struct Exchange {
  std::string cue;
  std::optional<std::string> line;
};

// The folder is the home and the working folder of all that the scene runs. A sanitizer report from any of those
// processes fails the test.
class Scene : public ScratchFolder {
 public:
  Scene() { write(".inputrc", ""); }

  // Applies addSanitizerPreload() to every later launch, so that system programs can load the sanitized library.
  void preloadSanitizerRuntime() { preloadsSanitizerRuntime_ = true; }

  // Without keyline. The launch's environment is laid over a minimal one, in which $KEYLINE is the path of keyline.
  Terminal& bare(const Command& command, const Launch& launch = {});
  // Returns at once.
  Terminal& start(const Command& flags, const Command& command, const Launch& launch = {});
  // Returns when keyline has taken the terminal and the cue is on the screen.
  Terminal& wrap(const Command& flags = {}, const Command& command = answeringLoop(), std::string_view cue = "in>",
                 const Launch& launch = {});
  // Types a command into a shell that has job control and the prompt "sh$ ".
  Terminal& shell(const std::string& command, Launch launch = {});

  // The oracle: throws unless the screen at each step, the exit status and the terminal's settings at the end are
  // those without keyline. With keyline, each line is typed with corrections.
  void sameAsBare(const Command& command, const std::vector<Exchange>& dialogue = {}, const Command& flags = {},
                  const Launch& launch = {});

  // Waits until the file has this content.
  void fileBecomes(Terminal& terminal, const std::string& name, std::string_view content) const;

 private:
  bool preloadsSanitizerRuntime_ = false;
  SanitizerLog sanitizerLog_;  // destroyed after terminals_, when their processes have exited
  std::list<Terminal> terminals_;
};

}  // namespace keyline::support
