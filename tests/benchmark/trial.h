#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "support/pty_process.h"
#include "support/scratch_folder.h"

namespace keyline::measuring {

using Milliseconds = std::chrono::duration<double, std::milli>;

inline constexpr std::chrono::seconds kLongestWait{60};
struct TooSlow {};

enum class Contender {
  Keyline,
  Rlwrap,
  Rlfe,
  Script,  // a pty that only copies
  Bare,
  KeylineLibrary,
  GnuReadline,
  Libedit,
};

// Empty for Bare. For a library it is client.c, which takes the command as its arguments.
std::string programOf(Contender contender);

// One run of a contender around a program, in a home folder of its own. Nothing emulates the screen.
class Trial {
 public:
  explicit Trial(Contender contender) : contender_(contender) {}

  Contender contender() const { return contender_; }
  const support::ScratchFolder& home() const { return home_; }
  // The flags are for keyline and rlwrap.
  void start(const support::Command& flags, const support::Command& command);
  // The time from the first key until all were taken and the answer has come. Throws TooSlow.
  Milliseconds exchange(std::string_view keys, std::string_view answer);
  // Until there has been no output for this long.
  void settle(std::chrono::milliseconds quiet);
  // What a terminal would send for this paste.
  std::string pasted(std::string text) const;
  // Throws unless the status is zero.
  void awaitExit();

  Milliseconds sinceStart() const { return os::Clock::now() - started_; }
  std::size_t bytesReceived() const { return bytesReceived_; }
  double peakMegabytes() const;

 private:
  Contender contender_;
  support::ScratchFolder home_;
  std::optional<support::PtyProcess> process_;
  os::Clock::time_point started_;
  std::size_t bytesReceived_ = 0;
};

}  // namespace keyline::measuring
