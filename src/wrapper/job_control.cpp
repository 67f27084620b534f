#include "wrapper/job_control.h"

#include "timeouts.h"

namespace keyline::wrapper {

void JobControl::takeTerminal() {
  nextBackgroundCheck_.reset();
  if (hungUp_) return;
  terminal::Terminal& terminal = console_.terminal();
  if (!terminal.inForeground()) {
    console_.release();
    nextBackgroundCheck_ = os::Clock::now() + timeouts::kBackgroundCheck;
    return;
  }
  // Any time may have passed without the terminal.
  pipeline_.watch.beginTurn(os::Clock::now());
  earlyKeys_ += terminal.take();
  followSize();
  if (std::exchange(promptLeftBehind_, false)) console_.screen().restorePrompt();
}

void JobControl::advance(os::Time now) {
  if (os::expire(nextStopCheck_, now) && program_.freeFromVfork()) {
    childrenContinued_ = true;
    if (now < suspendExpectedUntil_) nextStopCheck_ = now + timeouts::kStopCheck;
  }
  if (!os::expire(nextBackgroundCheck_, now)) return;
  if (!console_.terminal().inForeground() && program_.blockedInRead()) {
    promptLeftBehind_ = pipeline_.watch.editsLines();
    os::stopWith(SIGTTIN, os::Target::Keyline);
  }
  takeTerminal();
}

void JobControl::followSize() {
  console_.followTerminalSize();
  program_.resize(console_.terminal().size());
}

bool JobControl::signalKey(char key, std::string_view line) {
  child::Program& program = program_;
  const int signal = program.mode().signalOf(key);
  if (signal == 0 || !passesFilter(signal)) return false;
  const bool flushes = program.mode().flushesOnSignal();
  const bool reachesOwnGroup = program.ownGroupInForeground();
  const bool dropsLine = flushes && signal != SIGTSTP;
  if (program.mode().flowControl()) console_.terminal().restartOutput();
  if (flushes) {
    pipeline_.delivery.dropAll();
    program.discardUnreadInput();
  }
  if (dropsLine) pipeline_.relay.echo(line);
  // An echo in front of a line that stays would become part of its prompt.
  const bool echoed = (dropsLine || line.empty()) && pipeline_.setup.configuration().settings.echoControlCharacters;
  if (signal == SIGTSTP) {
    console_.screen().rememberPrompt();
    suspendExpectedUntil_ = os::Clock::now() + timeouts::kSuspend;
    if (reachesOwnGroup) nextStopCheck_ = os::Clock::now() + timeouts::kStopCheck;
    unechoedSuspendKey_ = echoed || line.empty() ? "" : std::string(1, key);
  }
  if (echoed && signalForProgram(signal) == signal) {
    program.typeSignalKey(key);
  } else {
    program.signalForeground(signalForProgram(signal));
  }
  // A calling script, and the rest of a pipeline, would have been in that group.
  if (reachesOwnGroup && signal != SIGTSTP) os::signalOwnJob(console_.terminal().keyboard(), signal);
  return dropsLine;
}

void JobControl::handle(os::Signal signal) {
  using Sender = os::Signal::Sender;
  if (signal.sender == Sender::Keyline || signal.number == SIGCHLD) return;
  if (signal.number == SIGCONT) {
    takeTerminal();
    passesFilter(SIGCONT);
  } else if (signal.number == SIGWINCH) {
    followSize();
    if (passesFilter(SIGWINCH) && signal.sender == Sender::Other) forward(SIGWINCH);
  } else if (signal.number == SIGHUP && signal.sender == Sender::Kernel) {
    hangUp();
  } else if (!passesFilter(signal.number)) {
    return;
  } else if (signal.sender == Sender::Kernel && (signal.number == SIGINT || signal.number == SIGQUIT)) {
    // A key, typed while the terminal was not raw.
    program_.signalForeground(signalForProgram(signal.number));
  } else {
    forward(signal.number);
  }
}

// A filter may drop a signal, or name another, which is then sent here.
bool JobControl::passesFilter(int signal) {
  const int wanted = signal == SIGTSTP ? signal : pipeline_.filtering.signal(signal);
  if (wanted != signal && wanted != 0) forward(wanted);
  return wanted == signal;
}

int JobControl::signalForProgram(int signal) const {
  return signal == SIGINT && options_.program.sigintAsSigterm ? SIGTERM : signal;
}

void JobControl::forward(int signal) {
  lastForwarded_ = signalForProgram(signal);
  if (signal == SIGTSTP) {
    program_.signalGroup(signal);
  } else if (!program_.signalProcess(lastForwarded_) && (signal == SIGHUP || signal == SIGTERM)) {
    hangUp();
  }
}

void JobControl::followStop(int signal, std::string_view line) {
  if (hungUp_) return program_.signalGroup(SIGCONT);
  pipeline_.relay.drain();
  pipeline_.relay.noteStop();
  const bool byKey = suspendExpectedUntil_ && os::Clock::now() < *suspendExpectedUntil_;
  suspendExpectedUntil_.reset();
  nextStopCheck_.reset();
  if (std::exchange(childrenContinued_, false)) program_.signalGroup(SIGTSTP);
  if (!byKey) console_.screen().rememberPrompt();
  if (console_.terminal().taken()) pipeline_.relay.echo(std::string(line) + (byKey ? unechoedSuspendKey_ : ""));
  // A program that reads single keys draws its screen again by itself, and so does the library.
  promptLeftBehind_ = pipeline_.watch.editsLines() && !pipeline_.relay.library().isReading();
  console_.release();
  const bool sentToKeyline = std::exchange(lastForwarded_, 0) == signal;
  os::stopWith(signal, signal == SIGSTOP || sentToKeyline ? os::Target::Keyline : os::Target::WholeJob);
  takeTerminal();
  program_.signalGroup(SIGCONT);
}

void JobControl::followEnd(os::ExitStatus status) {
  // Whoever ended keyline meant the job, so what the program was waiting for must not stay behind.
  if (status.signal == 0 || status.signal != lastForwarded_) return;
  program_.signalGroup(SIGHUP);
  // Nor must keyline, with output that Ctrl-S holds back.
  if (console_.terminal().taken()) console_.terminal().restartOutput();
}

void JobControl::hangUp() {
  hungUp_ = true;
  nextBackgroundCheck_.reset();
  pipeline_.delivery.dropAll();
  pipeline_.filtering.stop();
  program_.hangUp();
}

}  // namespace keyline::wrapper
