#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "support/pty_process.h"
#include "support/screen.h"

namespace keyline::support {

// A program in a terminal window. Whatever waits for something throws if it does not come, with the screen in the
// message; $PATIENCE sets the seconds to wait. The calls can be chained: type("hi<RET>").see("got [hi]").
class Terminal {
 public:
  Terminal(const Command& command, const std::string& folder, const Launch& launch);

  // A person's keys, in the notation of support/keys.h: each comes alone, when the one before has had its effect.
  // From <Paste> to </Paste> is one key.
  Terminal& type(std::string_view notation);
  // A machine's input, in that notation or as bytes: all in one write, and at once.
  Terminal& burst(std::string_view notation);
  Terminal& send(std::string_view bytes);
  // As a terminal pastes: lines end in CR, and the markers are sent if they were asked for.
  Terminal& paste(std::string_view text);
  Terminal& resize(Size size);

  Terminal& until(const std::function<bool()>& holds, const std::string& what);
  // Until the program and its descendants have read what they are going to read, and sleep. It does not fail: one
  // that keeps working is left to it.
  Terminal& settle();
  // Anywhere in screen().text().
  Terminal& see(std::string_view text);
  Terminal& shows(const Lines& lines, std::optional<Position> cursor = {});
  Terminal& showsLast(std::string_view line);
  // Until these bytes come, after the first `from` of output().
  Terminal& receives(std::string_view bytes, std::size_t from = 0);
  // These keys and Enter hand this line to answeringLoop(), which then prompts again.
  Terminal& enters(std::string_view notation, std::string_view line);
  // Waits for the end: the exit status, or minus the number of the signal that killed the program.
  [[nodiscard]] int status();
  // Ctrl-D, then status().
  [[nodiscard]] int quit() { return type("<C-d>").status(); }
  // Lets time pass, for a test of what must not happen.
  Terminal& idle(std::chrono::milliseconds time);

  // For floods: from now on output is neither emulated nor kept, but for its end.
  Terminal& stopEmulating();

  const Screen& screen() const { return screen_; }
  // Every byte that the terminal got.
  const std::string& output() const { return output_; }
  bool received(std::string_view bytes) const { return output_.contains(bytes); }
  bool pasteModeIsOn() const;
  // The settings and the paste mode are those of the start.
  bool isRestored() const { return process_.modeIsAsAtStart() && !pasteModeIsOn(); }
  PtyProcess& process() { return process_; }

 private:
  bool pump(std::chrono::milliseconds patience);
  [[noreturn]] void fail(const std::string& expected) const;

  Screen screen_;
  PtyProcess process_;
  std::string output_;
  std::size_t emulated_ = 0;
  bool emulating_ = true;
};

// The number in this environment variable, if it is set.
long numberFromEnvironment(const char* name, long otherwise);

}  // namespace keyline::support
