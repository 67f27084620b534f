// Stands between the program's output and the screen, and rewrites ("cooks") what turns out to be a prompt: the text
// after the last line feed, once nothing has followed it for a moment. Does no I/O and keeps no clock.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "os/regex.h"
#include "rlwrap/prompt_options.h"

namespace keyline::rlwrap {

class PromptCooker {
 public:
  struct Hooks {
    // Shows bytes as the program's output.
    std::function<void(std::string_view)> show;
    // Takes what was shown since the last line feed off the screen.
    std::function<void()> erasePrompt;
    // Each is empty unless a filter wants it. A prompt filter returns nothing for text that is no prompt.
    std::function<std::string(std::string_view)> filterOutput;
    std::function<std::optional<std::string>(std::string_view)> filterPrompt;
  };

  // Without a filter or one of -p, -S and -A!, no cooker is needed.
  static bool isWanted(const PromptOptions& options);

  PromptCooker(PromptOptions options, Hooks hooks);

  // Output while lines are being edited. A prompt that was cooked too early is put back as it was.
  void output(std::string_view bytes);
  // How long after the last output() or startPrompt() to call cook(); nothing if there is no need.
  std::optional<std::chrono::milliseconds> timeoutWanted() const;
  void cook();
  // Shows what is held back, and leaves the prompt on the screen for good: it was answered, or other output follows.
  void startPrompt();
  // Puts a cooked prompt back as the program wrote it.
  void withdraw();
  // Shows what patient mode holds back.
  void release();
  // The prompt as the program wrote it.
  std::string_view rawPrompt() const { return row_.raw.empty() ? row_.settledRaw : row_.raw; }
  // The row is a prompt at which the user types. Until letGo(), the rows of output go above it.
  void keepBelow();
  void letGo() { kept_.reset(); }
  bool keepsPrompt() const { return kept_.has_value(); }

 private:
  enum class State {
    Candidate,  // waits to be cooked
    Cooked,     // further output undoes that
    Settled,    // stays as it is
  };

  struct Row {
    // A program without a prompt gets one from the start.
    State state = State::Candidate;
    // As the program wrote it, as the screen got it, and the end of it that patient mode holds back.
    std::string raw = {};
    std::string shown = {};
    std::string held = {};
    // What the screen has in its place, and what that was made of if it stays for good.
    std::string dressed = {};
    std::string settledRaw = {};
    bool tooLong = false;
  };

  void liftKeptPrompt(const Row& prompt);
  bool matchesOnlyCook() const;
  std::string dress(std::string_view filtered) const;
  void uncook();
  void pass(std::string_view bytes);

  PromptOptions options_;
  Hooks hooks_;
  std::optional<os::Regex> onlyCook_;
  Row row_;
  std::optional<Row> kept_;
  bool keptIsOnRow_ = false;
};

}  // namespace keyline::rlwrap
