// The run's filter (-z), joined to the terminal, the history and completion. Without a filter, or before start() and
// after stop(), everything passes unchanged. Any call may throw rlwrap::Failure.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "child/port.h"
#include "cli/options.h"
#include "console/console.h"
#include "console/editor_setup.h"
#include "rlwrap/filter.h"

namespace keyline::wrapper {

class Filtering {
 public:
  Filtering(const cli::Options& options, console::Console& console, child::Port& program, console::EditorSetup& setup);

  // Once the program runs. Returns keys to type for the user.
  std::string start();
  // The filter holds the pty open, so it must go before a hang-up.
  void stop() { filter_.reset(); }
  // When this is readable, call checkAlive(). It is -1 without a filter.
  int descriptor() const { return filter_ ? filter_->descriptor() : -1; }
  void checkAlive() {
    if (filter_) filter_->checkAlive();
  }
  bool wants(rlwrap::Tag tag) const { return filter_ && filter_->wants(tag); }
  bool receivesLines() const { return wants(rlwrap::Tag::Input) || wants(rlwrap::Tag::History); }

  std::string input(std::string line);
  std::string history(std::string line);
  std::string output(std::string_view bytes);
  std::optional<std::string> prompt(std::string_view raw);
  rlwrap::Hotkey hotkey(rlwrap::Hotkey state, bool withHistory);
  // The signal to send instead; 0 for none.
  int signal(int number);

  void secretSent();
  // Sends an empty line in place of an echo that the filter does not get: it takes the next line for that.
  void pretendEcho();

 private:
  rlwrap::Callbacks callbacks();
  void print(std::string_view text);
  void tweak(const rlwrap::Tweak& tweak);

  const cli::Options& options_;
  console::Console& console_;
  child::Port& program_;
  console::EditorSetup& setup_;
  std::optional<rlwrap::Filter> filter_;
  bool inOutput_ = false;
};

}  // namespace keyline::wrapper
