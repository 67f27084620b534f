#include "library/terminal.h"

#include <termios.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "console/editor_setup.h"
#include "editor/key_notation.h"
#include "library/handoff/arrival.h"
#include "library/key_arrays.h"
#include "library/redisplay.h"
#include "library/session.h"
#include "library/streams.h"
#include "os/environment.h"
#include "os/tty.h"
#include "text/ascii.h"
#include "text/escapes.h"

FILE* rl_instream = nullptr;
FILE* rl_outstream = nullptr;
const char* rl_terminal_name = nullptr;
int rl_prefer_env_winsize = 0;
int rl_change_environment = 1;
int _rl_echoing_p = 0;
int _rl_term_autowrap = 1;
rl_vintfunc_t* rl_prep_term_function = rl_prep_terminal;
rl_voidfunc_t* rl_deprep_term_function = rl_deprep_terminal;

namespace keyline::library {
namespace {

text::ScreenSize sizeFromKernel() {
  const winsize size = os::windowSize(inputDescriptor());
  return {Columns(size.ws_col), size.ws_row};
}

Count chooseDimension(Count reported, const std::string& variable, Count usual) {
  constexpr Count kLargest = 0xFFFF;
  const Count stated = text::parseInteger(os::environmentVariable(variable).value_or("")).value_or(0);
  if (stated > 0 && stated <= kLargest && (rl_prefer_env_winsize != 0 || reported <= 0)) return stated;
  return reported > 0 ? reported : usual;
}

void useSize(text::ScreenSize size) {
  lasting().terminal.size = size;
  engine().setScreenSize({size.columns, size.rows});
}

void measureScreen() {
  const text::ScreenSize usual = lasting().terminal.entry.size();
  const text::ScreenSize reported = lasting().terminal.kernelSize = sizeFromKernel();
  const text::ScreenSize size{Columns(chooseDimension(reported.columns.count(), "COLUMNS", usual.columns.count())),
                              chooseDimension(reported.rows, "LINES", usual.rows)};
  useSize(size);
  if (rl_change_environment != 0)
    os::setEnvironment({{"LINES", std::to_string(size.rows)}, {"COLUMNS", std::to_string(size.columns.count())}});
}

void bindSpecialKeys(Keymap map, const std::optional<os::TtyMode>& mode, bool toCommands) {
  const std::pair<int, rl_command_func_t*> commands[] = {
      {VERASE, rl_rubout},
      {VKILL, rl_unix_line_discard},
      {VLNEXT, rl_quoted_insert},
      {VWERASE, map == getBuiltInArrays().viInsert ? rl_vi_unix_word_rubout : rl_unix_word_rubout}};
  for (const auto& [function, command] : commands) {
    const std::optional<char> key = mode ? mode->key(function) : std::nullopt;
    if (key && map[toKey(*key)].type == ISFUNC) map[toKey(*key)].function = toCommands ? command : rl_insert;
  }
}

// The keys of the common terminals are bound already.
void bindKeysOfEntry() {
  const std::pair<std::string_view, rl_command_func_t*> commands[] = {{"ku", rl_get_previous_history},
                                                                      {"kd", rl_get_next_history},
                                                                      {"kr", rl_forward_char},
                                                                      {"kl", rl_backward_char},
                                                                      {"kh", rl_beg_of_line},
                                                                      {"@7", rl_end_of_line},
                                                                      {"kD", rl_delete},
                                                                      {"kI", rl_overwrite_mode},
                                                                      {"kP", rl_history_search_backward},
                                                                      {"kN", rl_history_search_forward}};
  for (const auto& [capability, command] : commands) {
    const std::string keys = editor::keyNotation(viewOf(lasting().terminal.entry.find(capability)));
    const BuiltInArrays& arrays = getBuiltInArrays();
    for (const Keymap map : {arrays.emacs, arrays.viInsert, arrays.viCommand})
      rl_bind_keyseq_if_unbound_in_map(keys.c_str(), command, map);
  }
}

void turnOffWhatNeedsEcma48() {
  settings().enableBracketedPaste = settings().enableActiveRegion = false;
  for (const console::Extra& extra : console::kExtras) {
    const editor::Variable* variable = configuration().variables.find(extra.variable);
    if (extra.group == console::Extra::Group::Drawn && variable != nullptr) variable->set("off");
  }
}

os::TtyMode editingMode(os::TtyMode mode, bool eightBits) {
  termios& flags = mode.settings;
  flags.c_lflag = (flags.c_lflag & ~tcflag_t{ICANON | ECHO}) | ISIG;
  flags.c_iflag &= ~tcflag_t{ICRNL | INLCR};
  if (eightBits || (flags.c_cflag & CSIZE) == CS8) flags.c_iflag &= ~tcflag_t{ISTRIP | INPCK};
  flags.c_cc[VMIN] = 1;
  flags.c_cc[VTIME] = 0;
  flags.c_cc[VLNEXT] = _POSIX_VDISABLE;
  return mode;
}

void stopMarkingPastes() {
  const std::string sequence = "\033[?2004l";
  // The client's own library would not use paste mode here, so the cursor stays where that would leave it.
  const bool isInColumnZero = lasting().drawing.isLeft && _rl_echoing_p != 0;
  if (!lasting().terminal.clientExpectsPasteMode) return writeOut(isInColumnZero ? sequence + '\r' : sequence);
  const bool needsNewline = (rl_eof_found != 0 && !hasState(RL_STATE_TIMEOUT)) || _rl_echoing_p == 0;
  // The kernel counts the sequence as columns, and the return puts its count right.
  writeOut(sequence + (needsNewline ? "\r\n" : "\r"));
  noteCarriageReturn();
}

// A handler that ran between the change and our note of it would leave the terminal raw.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

void noticeNewScreenSize() {
  if (sizeFromKernel() != lasting().terminal.kernelSize) measureScreen();
}

}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

void rl_prep_terminal(int eightBits) {
  if (hasState(RL_STATE_TERMPREPPED)) return;
  const Handover handover;
  auto& terminal = lasting().terminal;
  // A background job stops here, rather than take the shell's settings for its own.
  publish();
  if (os::isTerminal(inputDescriptor()) && !os::ownsTerminal(inputDescriptor())) tcdrain(inputDescriptor());
  const std::optional<os::TtyMode> mode = os::ttyMode(inputDescriptor());
  _rl_echoing_p = toInt(!mode || mode->echoes());
  if (!mode) return;
  terminal.original = mode;
  engine().setSpecialKeys({.endOfFile = mode->key(VEOF)});
  if (settings().bindTtySpecialChars)
    bindSpecialKeys(engine().inViMode() ? getBuiltInArrays().viInsert : currentArray(), mode, true);
  terminal.usesKeypad = settings().enableKeypad;
  terminal.marksPastes = (settings().enableBracketedPaste || lasting().wrapper.wantsPastesMarked()) && !terminal.isDumb;
  terminal.clientExpectsPasteMode = settings().enableBracketedPaste && !standsInForLibedit();
  publish();
  {
    const SignalsHeld held;
    os::setTtyMode(inputDescriptor(), editingMode(*mode, eightBits != 0));
    setState(RL_STATE_TERMPREPPED | RL_STATE_TTYCSAVED, true);
  }
  if (terminal.usesKeypad) writeOut(terminal.entry.bytesOf("ks"));
  if (terminal.marksPastes) writeOut("\033[?2004h");
}

void rl_deprep_terminal() {
  const auto& terminal = lasting().terminal;
  if (!hasState(RL_STATE_TERMPREPPED) || !terminal.original) return;
  if (terminal.marksPastes) stopMarkingPastes();
  if (terminal.usesKeypad) writeOut(lasting().terminal.entry.bytesOf("ke"));
  const SignalsHeld held;
  os::setTtyMode(inputDescriptor(), *terminal.original);
  setState(RL_STATE_TERMPREPPED, false);
}

int rl_tty_set_echoing(int echoes) { return std::exchange(_rl_echoing_p, echoes); }

void rl_tty_set_default_bindings(Keymap map) { bindSpecialKeys(map, os::ttyMode(inputDescriptor()), true); }

void rl_tty_unset_default_bindings(Keymap map) { bindSpecialKeys(map, lasting().terminal.original, false); }

int rl_reset_terminal(const char* name) {
  const Handover handover;
  auto& terminal = lasting().terminal;
  terminal.entry.load(name != nullptr ? name : os::environmentVariable("TERM").value_or("dumb"));
  terminal.isDumb = !terminal.entry.speaksEcma48();
  if (terminal.isDumb) turnOffWhatNeedsEcma48();
  if (clientDraws()) settings().enableBracketedPaste = false;
  _rl_term_autowrap = toInt(terminal.entry.wrapsAtMargin());
  terminal.hidesLastColumn = !terminal.entry.wrapsAtMargin() && !standsInForLibedit();
  bindKeysOfEntry();
  measureScreen();
  return 0;
}

char* rl_get_termcap(const char* name) { return lasting().terminal.entry.find(viewOf(name)); }

void rl_get_screen_size(int* rows, int* columns) {
  if (rows != nullptr) *rows = toInt(screenSize().rows);
  if (columns != nullptr) *columns = toInt(screenSize().columns.count()) - toInt(lasting().terminal.hidesLastColumn);
}

void rl_set_screen_size(int rows, int columns) {
  const Handover handover;
  lasting().terminal.kernelSize = sizeFromKernel();
  useSize(
      {columns > 0 ? Columns(std::min(columns, 0xFFFF)) : screenSize().columns, rows > 0 ? rows : screenSize().rows});
}

void rl_reset_screen_size() {
  const Handover handover;
  measureScreen();
}

void rl_resize_terminal() {
  const Handover handover;
  const text::ScreenSize before = screenSize();
  measureScreen();
  if (screenSize() != before) followScreenSize();
}

int rl_restart_output(int, int) {
  os::restartOutput(fileno(outputStream()));
  return 0;
}

int rl_stop_output(int, int) {
  tcflow(inputDescriptor(), TCOOFF);
  return 0;
}

void rl_echo_signal_char(int signal) {
  const Handover handover;
  const std::optional<os::TtyMode>& mode = lasting().terminal.original;
  if (!mode || (mode->settings.c_lflag & ECHOCTL) == 0 || !settings().echoControlCharacters) return;
  for (const char key : mode->signalKeys()) {
    if (mode->signalOf(key) == signal) writeOut(text::printable({&key, 1}));
  }
}
