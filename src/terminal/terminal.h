// The user's terminal. However keyline ends, its settings are put back.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "os/descriptor.h"
#include "os/tty.h"
#include "terminal/output_backlog.h"

namespace keyline::terminal {

// Modes of the terminal emulator that the editor wants while it reads keys.
struct KeyModes {
  bool bracketedPaste = false;
  bool applicationKeypad = false;
  bool operator==(const KeyModes&) const = default;
};

class Terminal {
 public:
  // Changes nothing yet. Throws os::Error when the descriptor is no terminal.
  explicit Terminal(int device);
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal();

  // The descriptor that it was made from, for a helper to use.
  int device() const { return device_; }
  int keyboard() const { return keyboard_.get(); }
  int screen() const { return screen_.get(); }
  // The settings that the program would have found.
  os::TtyMode modeForProgram() const;
  winsize size() const { return os::windowSize(keyboard()); }
  bool inForeground() const { return os::ownsTerminal(keyboard()); }

  // Makes the terminal raw. Returns the lines, and ends of file, that were typed while it was not.
  std::string take();
  // Writes all that is waiting and restores the terminal's settings.
  void release();
  bool taken() const { return taken_; }
  // Takes over the program's choice of flow control, which works best on the real terminal.
  void followProgram(const os::TtyMode& program);
  // While on, Ctrl-C raises SIGINT and a line feed returns the cursor: for a helper that keyline waits for.
  void lendToHelper(bool lent);
  // For the process that outlives a killed keyline: restores the settings if they are still keyline's.
  void rescue() const;
  // Points standard output and error at the terminal, so that redirected ones hold only the program's output.
  void reclaimStandardStreams() const;

  // Appends to `out` what it takes to change the modes.
  void setKeyModes(KeyModes wanted, std::string& out);
  // The program's own output has switched bracketed paste.
  void pasteModeWasSet(bool on) { keyModes_.bracketedPaste = on; }
  // The same for the keypad, whose mode is then not ours to undo.
  void keypadWasSet() { keyModes_.applicationKeypad = false; }

  // Closed is a hang-up. An end of file, typed while someone else had made the terminal canonical, comes as its key.
  os::Transfer read(std::span<char> buffer) const;
  // Never waits: what the terminal does not take at once is kept for flush().
  void write(std::string_view bytes);
  void flush();
  // Waits until all is written.
  void drain();
  bool backlogged() const { return !backlog_.empty(); }
  // Whether so much is waiting that no more should be made.
  bool behind() const { return backlog_.tooLong(); }
  void restartOutput() const { os::restartOutput(screen()); }

 private:
  os::TtyMode rawMode() const;
  std::string readCookedInput() const;
  void apply(const os::TtyMode& mode);

  int device_;
  os::Descriptor keyboard_;
  os::Descriptor screen_;
  os::TtyMode original_;
  os::TtyMode program_;
  os::TtyMode current_;
  bool outputIsRedirected_;
  bool taken_ = false;
  KeyModes keyModes_;
  OutputBacklog backlog_;
};

}  // namespace keyline::terminal
