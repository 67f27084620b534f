// A terminal device's settings, size and queues.
#pragma once

#include <sys/ioctl.h>
#include <termios.h>

#include <climits>
#include <optional>
#include <string>

#include "os/descriptor.h"

namespace keyline::os {

// The kernel silently cuts a canonical line that is longer than this, its line feed included.
// A longer one can go in pieces of the second size.
#ifdef __linux__
inline constexpr std::size_t kCanonicalLineLimit = 4095;
inline constexpr std::size_t kCanonicalPieceSize = 1000;
#else
inline constexpr std::size_t kCanonicalLineLimit = _POSIX_MAX_CANON;
inline constexpr std::size_t kCanonicalPieceSize = 250;
#endif

struct TtyMode {
  termios settings{};

  bool canonical() const { return (settings.c_lflag & ICANON) != 0; }
  bool echoes() const { return (settings.c_lflag & ECHO) != 0; }
  bool sendsSignals() const { return (settings.c_lflag & ISIG) != 0; }
  bool flushesOnSignal() const { return (settings.c_lflag & NOFLSH) == 0; }
  bool flowControl() const { return (settings.c_iflag & IXON) != 0; }
  // The key for VINTR, VEOF and the like, unless it is disabled.
  std::optional<char> key(int function) const;
  // The keys that a canonical terminal acts on, where it would store any other.
  std::string specialKeys() const;
  // The signal that typing this key raises, or 0.
  int signalOf(char typed) const;
  // All keys that raise one.
  std::string signalKeys() const;
  // The keys that end a line besides Enter, and that an editor can spare.
  std::string lineEndKeys() const;
  bool operator==(const TtyMode& other) const;
};

std::optional<TtyMode> ttyMode(int descriptor);
// Takes effect at once and discards nothing. Safe in a signal handler.
void setTtyMode(int descriptor, const TtyMode& mode);

winsize windowSize(int descriptor);
void setWindowSize(int descriptor, const winsize& size);

bool isTerminal(int descriptor);
bool isSameTerminal(int one, int other);
bool namesTerminal(const std::string& path, int descriptor);
// False while keyline is a background job of this terminal.
bool ownsTerminal(int descriptor);
// Opens the same terminal anew, so that O_NONBLOCK reaches no other process. Invalid where that is not allowed.
Descriptor reopenTerminal(int descriptor, int flags);
// Ends a pause made with Ctrl-S.
void restartOutput(int descriptor);

// Opens the slave side of a pty without making it the controlling terminal.
Descriptor openSlaveOf(int master);
std::string slavePathOf(int master);
// In packet mode each read of the master starts with a byte of news. Returns whether the kernel has that mode.
bool setPacketMode(int master, bool on);
// Returns the size of the output, which is 0 if there was only news.
std::size_t readPacket(int master, char& news, std::span<char> buffer);
constexpr bool tellsOfFlushedInput(char news) { return (news & TIOCPKT_FLUSHREAD) != 0; }
// The kernel hands what was written to the master to the line discipline later. This waits until it has.
void awaitHandOver(int slave);
// Bytes that a read on the slave would return now.
std::size_t unreadInput(int slave);
// Whether a process is blocked in read() on this non-blocking slave. One that waits in poll() is not seen, and
// on some systems none is.
bool hasBlockedReader(int slave);
// Signals the pty's foreground job as a key would, but without echo or flushing. False if the kernel cannot.
bool signalForeground(int master, int signal);

}  // namespace keyline::os
