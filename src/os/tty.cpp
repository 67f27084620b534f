#include "os/tty.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <initializer_list>
#include <iterator>

#include "os/back_end.h"

namespace keyline::os {
namespace {

constexpr std::array<std::pair<int, int>, 3> kSignalFunctions{{{VINTR, SIGINT}, {VQUIT, SIGQUIT}, {VSUSP, SIGTSTP}}};

}  // namespace

std::optional<char> TtyMode::key(int function) const {
  const cc_t value = settings.c_cc[function];
  if (value == _POSIX_VDISABLE) return std::nullopt;
  return static_cast<char>(value);
}

std::string TtyMode::specialKeys() const {
  std::string keys;
  const auto add = [&](std::initializer_list<int> functions) {
    for (const int function : functions) {
      if (const std::optional<char> each = key(function)) keys += *each;
    }
  };
  add({VINTR, VQUIT, VSUSP, VERASE, VKILL, VWERASE, VEOF, VEOL, VEOL2, VLNEXT, VREPRINT, VDISCARD, VSTART, VSTOP});
#ifdef VDSUSP
  add({VDSUSP, VSTATUS});
#endif
#ifdef VERASE2
  add({VERASE2});
#endif
  return keys;
}

int TtyMode::signalOf(char typed) const {
  for (const auto& [function, signal] : kSignalFunctions) {
    if (sendsSignals() && key(function) == typed) return signal;
  }
  return 0;
}

std::string TtyMode::signalKeys() const {
  std::string keys;
  for (const auto& [function, signal] : kSignalFunctions) {
    if (const std::optional<char> each = key(function); each && sendsSignals()) keys += *each;
  }
  return keys;
}

std::string TtyMode::lineEndKeys() const {
  std::string keys;
  for (const int function : {VEOL, VEOL2}) {
    const std::optional<char> each = key(function);
    const bool active = canonical() && (function == VEOL || (settings.c_lflag & IEXTEN) != 0);
    // Escape starts the sequence of every arrow key.
    if (each && active && *each != '\n' && *each != '\r' && *each != '\x1b') keys += *each;
  }
  return keys;
}

bool TtyMode::operator==(const TtyMode& other) const {
  return settings.c_iflag == other.settings.c_iflag && settings.c_oflag == other.settings.c_oflag &&
         settings.c_lflag == other.settings.c_lflag &&
         std::equal(std::begin(settings.c_cc), std::end(settings.c_cc), std::begin(other.settings.c_cc));
}

std::optional<TtyMode> ttyMode(int descriptor) {
  TtyMode mode;
  if (tcgetattr(descriptor, &mode.settings) != 0) return std::nullopt;
  return mode;
}

void setTtyMode(int descriptor, const TtyMode& mode) {
  uninterrupted([&] { return tcsetattr(descriptor, TCSANOW, &mode.settings); });
}

winsize windowSize(int descriptor) {
  winsize size{};
  ioctl(descriptor, TIOCGWINSZ, &size);
  return size;
}

void setWindowSize(int descriptor, const winsize& size) { ioctl(descriptor, TIOCSWINSZ, &size); }

bool isTerminal(int descriptor) { return isatty(descriptor) == 1; }

bool isSameTerminal(int one, int other) {
  if (const auto first = deviceBehind(one), second = deviceBehind(other); first && second) return first == second;
  struct stat left{};
  struct stat right{};
  if (!isTerminal(one) || !isTerminal(other) || fstat(one, &left) != 0 || fstat(other, &right) != 0) return false;
  // Only the controlling terminal, of which there is one, names its foreground group.
  return left.st_rdev == right.st_rdev || (tcgetpgrp(one) > 0 && tcgetpgrp(one) == tcgetpgrp(other));
}

bool ownsTerminal(int descriptor) {
  const pid_t foreground = tcgetpgrp(descriptor);
  return foreground <= 0 || foreground == getpgrp();
}

Descriptor reopenTerminal(int descriptor, int flags) {
  // After su, only /dev/tty may be opened; without a controlling terminal, only the device itself.
  for (const std::string& path : {std::string("/dev/tty"), pathOfTerminal(descriptor)}) {
    Descriptor terminal(open(path.c_str(), flags | O_RDWR | O_NOCTTY | O_CLOEXEC));
    if (terminal && isSameTerminal(descriptor, terminal.get())) return terminal;
  }
  return {};
}

void restartOutput(int descriptor) {
  // TCOON undoes only a TCOOFF, but then also the pause that a key made.
  tcflow(descriptor, TCOOFF);
  tcflow(descriptor, TCOON);
}

std::string slavePathOf(int master) {
  std::array<char, 64> path{};
  ptsname_r(master, path.data(), path.size());
  return path.data();
}

bool setPacketMode(int master, bool on) {
  const int value = on ? 1 : 0;
  return ioctl(master, TIOCPKT, &value) == 0;
}

std::size_t readPacket(int master, char& news, std::span<char> buffer) {
  const std::size_t size = readSome(master, buffer).size;
  if (size == 0) return 0;
  news = buffer.front();
  std::copy(buffer.begin() + 1, buffer.begin() + static_cast<std::ptrdiff_t>(size), buffer.begin());
  return size - 1;
}

void awaitHandOver(int slave) { waitReadable(slave, Clock::now()); }

std::size_t unreadInput(int slave) {
  awaitHandOver(slave);
  int size = 0;
  ioctl(slave, FIONREAD, &size);
  return size;
}

bool namesTerminal(const std::string& path, int descriptor) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || !S_ISCHR(status.st_mode)) return false;
  struct stat own{};
  return (fstat(descriptor, &own) == 0 && own.st_rdev == status.st_rdev) || deviceBehind(descriptor) == status.st_rdev;
}

}  // namespace keyline::os
