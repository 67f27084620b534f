#include "terminal/terminal.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>

#include "os/signals.h"

namespace keyline::terminal {
namespace {

constexpr std::string_view kPasteOn = "\x1b[?2004h";
constexpr std::string_view kPasteOff = "\x1b[?2004l";
constexpr std::string_view kKeypadOn = "\x1b[?1h\x1b=";
constexpr std::string_view kKeypadOff = "\x1b[?1l\x1b>";

// The crash handler can reach nothing but a global.
struct {
  int screen = -1;
  const os::TtyMode* original = nullptr;
  const KeyModes* keyModes = nullptr;
} atCrash;

void restoreAtCrash() {
  if (atCrash.screen < 0) return;
  if (atCrash.keyModes->bracketedPaste) os::writeSome(atCrash.screen, kPasteOff);
  if (atCrash.keyModes->applicationKeypad) os::writeSome(atCrash.screen, kKeypadOff);
  os::setTtyMode(atCrash.screen, *atCrash.original);
}

}  // namespace

Terminal::Terminal(int device)
    : device_(device),
      keyboard_(os::reopenTerminal(device, O_NONBLOCK)),
      outputIsRedirected_(!os::isSameTerminal(device, STDOUT_FILENO)) {
  if (!keyboard_) keyboard_ = os::duplicate(device);
  screen_ = os::duplicate(keyboard());
  const std::optional<os::TtyMode> mode = os::ttyMode(keyboard());
  if (!mode) throw os::Error("standard input");
  original_ = program_ = current_ = *mode;
}

Terminal::~Terminal() { release(); }

os::TtyMode Terminal::modeForProgram() const {
  os::TtyMode mode = original_;
  if (inForeground()) return mode;
  // The settings of the moment are those of the shell's own line editor.
  mode.settings.c_lflag |= ICANON | ECHO | ISIG | IEXTEN;
  mode.settings.c_iflag |= ICRNL;
  if (!mode.key(VLNEXT)) mode.settings.c_cc[VLNEXT] = '\x16';
  return mode;
}

os::TtyMode Terminal::rawMode() const {
  os::TtyMode mode = original_;
  termios& raw = mode.settings;
  raw.c_iflag &= ~(BRKINT | ICRNL | IGNCR | INLCR | ISTRIP | PARMRK | IXON | IXANY);
  raw.c_iflag |= program_.settings.c_iflag & (IXON | IXANY);
  raw.c_lflag &= ~(ICANON | ECHO | ECHONL | ISIG | IEXTEN);
  // The other members of a pipeline write to the terminal too, and would print staircases without OPOST.
  if (!outputIsRedirected_) raw.c_oflag &= ~OPOST;
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  for (const int key : {VSTART, VSTOP}) raw.c_cc[key] = program_.settings.c_cc[key];
  return mode;
}

void Terminal::apply(const os::TtyMode& mode) {
  if (mode == current_) return;
  current_ = mode;
  os::setTtyMode(keyboard(), mode);
}

// Leaving canonical mode would turn a typed end of file into a NUL.
std::string Terminal::readCookedInput() const {
  constexpr int kMostLines = 4096;
  std::string typed;
  std::array<char, 4096> line{};
  for (int count = 0; count < kMostLines && os::waitReadable(keyboard(), os::Clock::now()); ++count) {
    const os::Transfer got = read(line);
    if (got.status != os::IoStatus::Done) break;
    typed.append(line.data(), got.size);
  }
  return typed;
}

std::string Terminal::take() {
  const os::TtyMode found = os::ttyMode(keyboard()).value_or(original_);
  // Someone else may have stopped keyline while it had the terminal, and left that as it was.
  if (!taken_ || !(found == current_)) original_ = found;
  current_ = found;
  std::string typed = found.canonical() ? readCookedInput() : "";
  atCrash = {screen(), &original_, &keyModes_};
  os::onCrash(restoreAtCrash);
  taken_ = true;
  apply(rawMode());
  return typed;
}

void Terminal::release() {
  std::string modesOff;
  setKeyModes({}, modesOff);
  write(modesOff);
  if (taken_ && backlogged() && inForeground()) {
    // Keys are no longer read, so only the kernel can let Ctrl-C end a pause.
    os::TtyMode interruptible = current_;
    interruptible.settings.c_lflag |= ISIG | NOFLSH;
    apply(interruptible);
  }
  drain();
  if (!std::exchange(taken_, false)) return;
  if (inForeground()) apply(original_);
  atCrash = {};
}

void Terminal::followProgram(const os::TtyMode& program) {
  program_ = program;
  if (taken_) apply(rawMode());
}

void Terminal::lendToHelper(bool lent) {
  if (!taken_) return;
  os::TtyMode mode = rawMode();
  if (lent) {
    drain();
    mode.settings.c_oflag = original_.settings.c_oflag;
    mode.settings.c_lflag |= ISIG | NOFLSH;
    mode.settings.c_cc[VQUIT] = mode.settings.c_cc[VSUSP] = _POSIX_VDISABLE;
  }
  apply(mode);
}

void Terminal::rescue() const {
  const std::optional<os::TtyMode> found = os::ttyMode(keyboard());
  if (!found || found->settings.c_lflag != rawMode().settings.c_lflag) return;
  os::writeSome(screen(), kPasteOff);
  os::setTtyMode(keyboard(), original_);
}

void Terminal::reclaimStandardStreams() const {
  if (!outputIsRedirected_ && os::isSameTerminal(device_, STDERR_FILENO)) return;
  const os::Descriptor blocking = os::reopenTerminal(keyboard(), 0);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(blocking ? blocking.get() : device_, stream);
}

void Terminal::setKeyModes(KeyModes wanted, std::string& out) {
  if (wanted.bracketedPaste != keyModes_.bracketedPaste) out += wanted.bracketedPaste ? kPasteOn : kPasteOff;
  if (wanted.applicationKeypad != keyModes_.applicationKeypad) out += wanted.applicationKeypad ? kKeypadOn : kKeypadOff;
  keyModes_ = wanted;
}

os::Transfer Terminal::read(std::span<char> buffer) const {
  const os::Transfer got = os::readSome(keyboard(), buffer);
  if (got.status != os::IoStatus::Closed) return got;
  const std::optional<os::TtyMode> mode = os::ttyMode(keyboard());
  if (!mode || !mode->canonical() || !inForeground()) return got;
  buffer.front() = program_.key(VEOF).value_or('\x04');
  return {os::IoStatus::Done, 1};
}

void Terminal::write(std::string_view bytes) {
  if (!backlogged()) {
    const os::Transfer written = os::writeSome(screen(), bytes);
    if (written.status == os::IoStatus::Closed) return;
    bytes.remove_prefix(written.size);
  }
  if (!bytes.empty()) backlog_.add(bytes, os::Clock::now());
}

void Terminal::flush() {
  const os::Transfer written = os::writeSome(screen(), backlog_.waiting());
  const bool gone = written.status == os::IoStatus::Closed;
  backlog_.noteTaken(gone ? backlog_.waiting().size() : written.size, os::Clock::now());
}

void Terminal::drain() {
  for (flush(); backlogged(); flush()) os::waitWritable(screen(), std::nullopt);
}

}  // namespace keyline::terminal
