#include "os/tty.h"

#include <fcntl.h>
#include <pty.h>
#include <unistd.h>

#include "os/back_end.h"

namespace keyline::os {

pid_t forkOnPty(int& master, const TtyMode& mode, const winsize& size) {
  return forkpty(&master, nullptr, &mode.settings, &size);
}

std::optional<dev_t> deviceBehind(int terminal) {
  unsigned device = 0;
  if (ioctl(terminal, TIOCGDEV, &device) != 0) return std::nullopt;
  return device;
}

std::string pathOfTerminal(int terminal) { return "/proc/self/fd/" + std::to_string(terminal); }

Descriptor openSlaveOf(int master) {
  constexpr int kFlags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;
  const int slave = ioctl(master, TIOCGPTPEER, kFlags);
  return Descriptor(slave >= 0 ? slave : open(slavePathOf(master).c_str(), kFlags));
}

bool hasBlockedReader(int slave) {
  // A reader holds the terminal's read lock while it waits, and an empty read fails only on that lock.
  char unused = 0;
  return read(slave, &unused, 0) < 0 && errno == EAGAIN;
}

bool signalForeground(int master, int signal) { return ioctl(master, TIOCSIG, signal) == 0; }

}  // namespace keyline::os
