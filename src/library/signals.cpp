// The handler only takes note, and erases a fuzzy search. The terminal is restored, and the signal sent on, from the
// code that waits for input.
#include "library/signals.h"

#include <pthread.h>
#include <unistd.h>

#include <csignal>

#include "library/handoff/arrival.h"
#include "library/redisplay.h"
#include "library/search_interrupt.h"
#include "library/session.h"
#include "library/streams.h"

int rl_catch_signals = 1;
int rl_catch_sigwinch = 1;
int rl_persistent_signal_handlers = 0;

namespace keyline::library {
namespace {

struct CaughtSignal {
  int number;
  bool isCaught = false;
  struct sigaction clients = {};
};

constinit CaughtSignal caughtSignals[] = {{SIGINT},  {SIGTERM}, {SIGHUP},  {SIGQUIT}, {SIGALRM},
                                          {SIGTSTP}, {SIGTTOU}, {SIGTTIN}, {SIGWINCH}};
volatile std::sig_atomic_t pendingSignal = 0;
volatile std::sig_atomic_t pendingResize = 0;
// libedit acts on a signal in whichever thread gets it. Here only the reading thread can, so it must be interrupted.
struct {
  pthread_t thread;
  sigset_t blockedSignals;
  volatile std::sig_atomic_t getsSignals;
} reader;

// Calls `action` with RL_STATE_SIGHANDLER set. The calls can nest.
template <typename Action>
void runAsSignalHandler(const Action& action) {
  const bool wasInHandler = hasState(RL_STATE_SIGHANDLER);
  setState(RL_STATE_SIGHANDLER, true);
  action();
  setState(RL_STATE_SIGHANDLER, wasInHandler);
}

void noteSignal(int number, siginfo_t* information, void* context) {
  if (number != SIGWINCH) {
    const bool isForReader = reader.getsSignals != 0 && pthread_equal(pthread_self(), reader.thread) == 0 &&
                             sigismember(&reader.blockedSignals, number) == 0;
    if (isForReader && pthread_kill(reader.thread, number) == 0) return;
    if (number == SIGINT) interruptSearch();
    pendingSignal = number;
    return;
  }
  pendingResize = 1;
  const struct sigaction& clients = std::rbegin(caughtSignals)->clients;
  if (clients.sa_handler == SIG_DFL || clients.sa_handler == SIG_IGN) return;
  runAsSignalHandler([&] {
    (clients.sa_flags & SA_SIGINFO) != 0 ? clients.sa_sigaction(number, information, context)
                                         : clients.sa_handler(number);
  });
}

void startCatching(CaughtSignal& signal) {
  struct sigaction present = {};
  sigaction(signal.number, nullptr, &present);
  if (present.sa_sigaction == noteSignal) return;
  const bool isResize = signal.number == SIGWINCH;
  // A timer that restarts system calls is the client's own business.
  const bool isQuietTimer =
      signal.number == SIGALRM && present.sa_handler != SIG_DFL && (present.sa_flags & SA_RESTART) != 0;
  signal.isCaught = (isResize || present.sa_handler != SIG_IGN) && !isQuietTimer;
  if (!signal.isCaught) return;
  signal.clients = present;
  struct sigaction ours = {};
  ours.sa_sigaction = noteSignal;
  ours.sa_flags = SA_SIGINFO | (isResize ? SA_RESTART : 0);
  sigaction(signal.number, &ours, nullptr);
}

void stopCatching(CaughtSignal& signal) {
  if (!std::exchange(signal.isCaught, false)) return;
  struct sigaction replaced = {};
  sigaction(signal.number, &signal.clients, &replaced);
  // A handler that the client has installed meanwhile stays.
  if (replaced.sa_sigaction != noteSignal) sigaction(signal.number, &replaced, nullptr);
}

// libedit's readline() returns a null pointer at a signal. Its clients rely on that to drop the line at Ctrl-C.
bool signalsEndRead() { return !hasState(RL_STATE_CALLBACK) && readsOwnStream() && standsInForLibedit(); }

bool isToBeCaught(int signal) {
  if (signal == SIGWINCH) return rl_catch_sigwinch != 0;
  if (rl_catch_signals != 0) return true;
  if (!signalsEndRead()) return false;
  // libedit looks at the variable only at its start, so ngspice counts on it for Ctrl-Z though it says otherwise.
  if (signal == SIGTSTP) return true;
  struct sigaction clients = {};
  return signal == SIGINT && sigaction(signal, nullptr, &clients) == 0 && (clients.sa_flags & SA_RESTART) == 0;
}

void passOn(int signal) {
  setState(RL_STATE_SIGHANDLER, true);
  if (signal == SIGINT) {
    rl_free_line_state();
    rl_callback_sigcleanup();
  }
  const bool stops = signal == SIGTSTP || signal == SIGTTIN || signal == SIGTTOU;
  const bool endsRead = !stops && signalsEndRead();
  if (endsRead) {
    lasting().reading.isCutShort = true;
    drawPlainly();
  }
  interruptDrawing(stops ? Interruption::Stop : Interruption::Signal);
  if (!endsRead) rl_echo_signal_char(signal);
  rl_cleanup_after_signal();
  raise(signal);
  rl_reset_after_signal();
  setState(RL_STATE_SIGHANDLER, false);
  lasting().input.owesSignalHook = true;
  resumeDrawing(stops ? Interruption::Stop : Interruption::Signal);
  // libedit redraws the line at SIGCONT; GNU's library waits for a key.
  if (stops && standsInForLibedit()) {
    noteChange();
    catchUp();
  }
}

}  // namespace

bool isCatchingInterrupt() { return std::begin(caughtSignals)->isCaught; }

bool clientHandlesInterrupt() {
  struct sigaction action = {};
  sigaction(SIGINT, nullptr, &action);
  if (action.sa_sigaction == noteSignal) action = std::begin(caughtSignals)->clients;
  return action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
}

}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_set_signals() {
  if (signalsEndRead()) {
    reader.thread = pthread_self();
    pthread_sigmask(SIG_BLOCK, nullptr, &reader.blockedSignals);
    reader.getsSignals = 1;
  }
  for (CaughtSignal& signal : caughtSignals) {
    if (isToBeCaught(signal.number)) startCatching(signal);
  }
  return 0;
}

int rl_clear_signals() {
  for (CaughtSignal& signal : caughtSignals) stopCatching(signal);
  reader.getsSignals = 0;
  // One that came after our last look is still the client's.
  const int late = static_cast<int>(pendingSignal);
  if (late != 0 && !hasState(RL_STATE_SIGHANDLER | RL_STATE_TERMPREPPED)) {
    pendingSignal = 0;
    runAsSignalHandler([late] { raise(late); });
  }
  return 0;
}

int rl_pending_signal() {
  return pendingSignal != 0 ? static_cast<int>(pendingSignal) : pendingResize != 0 ? SIGWINCH : 0;
}

void rl_check_signals() {
  if (pendingResize != 0) {
    pendingResize = 0;
    runAsSignalHandler(rl_resize_terminal);
  }
  closeSearchIfInterrupted();
  if (const int signal = static_cast<int>(pendingSignal); signal != 0) {
    pendingSignal = 0;
    const Handover handover;
    passOn(signal);
  }
}

void rl_cleanup_after_signal() {
  const Handover handover;
  drawPlainlyUnlessMoved();
  if (rl_deprep_term_function != nullptr) callClient(rl_deprep_term_function);
  rl_clear_pending_input();
  publish();
  rl_clear_signals();
}

void rl_reset_after_signal() {
  const Handover handover;
  if (rl_prep_term_function != nullptr) callClient(rl_prep_term_function, toInt(settings().inputMeta));
  rl_set_signals();
}

void rl_free_line_state() {
  const Handover handover;
  closeFuzzySearch();
  editor::Editor& editor = engine();
  editor.line().forgetUndo();
  editor.argument().reset();
  editor.keys().dropMacros();
  if (editor.keys().isRecording()) editor.keys().discardRecording();
  rl_display_prompt = rl_prompt;
}
