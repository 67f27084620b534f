#pragma once

#include <sys/types.h>
#include <termios.h>

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "os/descriptor.h"
#include "support/activity.h"
#include "support/screen.h"

namespace keyline::support {

using Command = std::vector<std::string>;
// A name without a value is left unset.
using Environment = std::map<std::string, std::optional<std::string>>;

struct Launch {
  Environment environment;
  Size size;
  std::optional<Size> reportedSize;      // when the kernel is to tell another size than the screen's
  bool flowControl = false;              // IXON
  std::optional<std::size_t> memoryCap;  // bytes of address space
};

// A program as the leader of a session on a pty of its own, as a terminal window would start it.
class PtyProcess {
 public:
  // The program gets no other environment than the launch's.
  PtyProcess(const Command& command, const std::string& folder, const Launch& launch);
  // Hangs up, and kills the program and its descendants if they do not exit.
  ~PtyProcess();
  PtyProcess(const PtyProcess&) = delete;
  PtyProcess& operator=(const PtyProcess&) = delete;

  // Empty if nothing came in that time. Valid until the next call.
  std::string_view read(std::chrono::milliseconds patience);
  // Takes what fits, without waiting, off the front of `bytes`.
  void writeSome(std::string_view& bytes);
  // Until there is output, or room for input.
  void waitUntilReady(std::chrono::milliseconds patience) const;
  void reportSize(Size size);
  void hangUp() { master_.close(); }
  void signal(int number) const;

  pid_t id() const { return id_; }
  // The exit status, or minus the number of the signal that killed it; none while it runs.
  std::optional<int> exitStatus();
  // Of the program and its descendants, once all that was written has reached them.
  Activity activity() const;
  termios mode() const;
  bool modeIsAsAtStart() const;

 private:
  os::Descriptor master_;
  os::Descriptor slave_;
  termios initialMode_{};
  pid_t id_ = -1;
  std::optional<int> status_;
  std::string buffer_;
};

}  // namespace keyline::support
