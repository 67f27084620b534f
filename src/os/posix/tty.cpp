#include "os/tty.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "os/back_end.h"

namespace keyline::os {

pid_t forkOnPty(int& master, const TtyMode& mode, const winsize& size) {
  master = posix_openpt(O_RDWR | O_NOCTTY);
  if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0) return -1;
  const Descriptor slave(open(slavePathOf(master).c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
  if (!slave) return -1;
  setTtyMode(slave.get(), mode);
  setWindowSize(slave.get(), size);
  const pid_t id = fork();
  if (id != 0) return id;
  close(master);
  if (setsid() < 0 || ioctl(slave.get(), TIOCSCTTY, 0) != 0) _exit(1);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(slave.get(), stream);
  return 0;
}

std::optional<dev_t> deviceBehind(int /*terminal*/) { return std::nullopt; }

std::string pathOfTerminal(int terminal) {
  const char* path = ttyname(terminal);
  return path != nullptr ? path : "";
}

Descriptor openSlaveOf(int master) {
  return Descriptor(open(slavePathOf(master).c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
}

bool hasBlockedReader(int /*slave*/) { return false; }

bool signalForeground(int /*master*/, int /*signal*/) { return false; }

}  // namespace keyline::os
