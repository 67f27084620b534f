#include "wrapper/session.h"

#include <unistd.h>

namespace keyline::wrapper {
namespace {

constexpr std::size_t kKeyboardSlot = 0;
constexpr std::size_t kScreenSlot = 1;
constexpr std::size_t kOutputSlot = 2;
constexpr std::size_t kSettingsSlot = 3;
constexpr std::size_t kInputReadSlot = 4;
constexpr std::size_t kChangesSlot = 5;
constexpr std::size_t kSignalsSlot = 6;
constexpr std::size_t kCompleterSlot = 7;
constexpr std::size_t kCloseSettingsSlot = 8;
constexpr std::size_t kFilterSlot = 9;

constexpr std::size_t kKeyBufferSize = 4096;
constexpr Bytes kFlood(2048);

}  // namespace

Session::Session(const cli::Options& options, os::OwnArguments hiddenArguments)
    : options_(options),
      console_(STDIN_FILENO,
               options.noWarnings ? console::Console::Warnings::Suppressed : console::Console::Warnings::Shown),
      library_(planLibrary(options)),
      program_(planFor(hiddenArguments)),
      interrupts_(signals_, STDIN_FILENO, [this](int signal) { program_.signalGroup(signal); }),
      pipeline_(options, console_, program_, os::Clock::now(), library_.noticeToken),
      jobs_(options, console_, program_, pipeline_),
      talk_(options, console_, program_, pipeline_, jobs_, hiddenArguments),
      keyBuffer_(kKeyBufferSize, '\0') {}

os::SessionPlan Session::planFor(os::OwnArguments hiddenArguments) {
  const terminal::Terminal& terminal = console_.terminal();
  os::SessionPlan plan{.command = options_.command,
                       .environment = library_.environment,
                       .variablesNamingPty = library_.variablesNamingPty,
                       .repeated = library_.repeated,
                       .mode = terminal.modeForProgram(),
                       .size = terminal.size(),
                       .signals = signals_.inherited(),
                       .afterKeylineIsKilled = [&terminal] { terminal.rescue(); }};
  if (options_.program.terminalName) plan.environment.emplace_back("TERM", *options_.program.terminalName);
  // pinentry would read keyline's terminal, and the two would split a passphrase between them.
  if (const auto path = os::environmentVariable("GPG_TTY"); path && os::namesTerminal(*path, terminal.device())) {
    plan.variablesNamingPty.emplace_back("GPG_TTY", "");
  }
  // Echo that was off from the start says nothing of secrets, and -a asks for a line that can be seen.
  if (options_.editing.always) plan.mode.settings.c_lflag |= ECHO;
  hiddenArguments.overwrite("");
  return plan;
}

os::ExitStatus Session::run() {
  console_.terminal().reclaimStandardStreams();
  console_.terminal().followProgram(program_.mode());
  jobs_.takeTerminal();
  bool isStarting = true;
  try {
    talk_.keys().typeEarly(jobs_.takeEarlyKeys());
    talk_.keys().typeEarly(pipeline_.filtering.start());
    if (pipeline_.filtering.receivesLines()) pipeline_.acceptor.holdTypeAhead();
    pipeline_.relay.startCooking();
    isStarting = false;
    return loop();
  } catch (const rlwrap::Failure&) {
    if (isStarting) interrupts_.throwIfSignalPending();
    // The message gets a row of its own.
    pipeline_.relay.echo(talk_.keys().shownLine());
    if (!console_.screen().promptText().empty()) pipeline_.relay.echo("\n");
    throw;
  }
}

os::ExitStatus Session::loop() {
  for (;;) {
    if (!jobs_.hungUp()) advance();
    os::throwIfInterrupted();
    updateWatches();
    const os::Poller::Ready ready = poller_.wait(deadline());
    talk_.beginTurn(os::Clock::now());
    if (const std::optional<os::ExitStatus> status = handle(ready)) return *status;
  }
}

void Session::advance() {
  jobs_.advance(pipeline_.watch.now());
  talk_.advance();
  if (typing_ != talk_.keys().isTyping()) {
    typing_ = !typing_;
    if (typing_) pipeline_.setup.history().expectEntry();
    updateWatches();
  }
  // Last, since a keyline that sleeps right after its write leaves this processor to the terminal.
  console_.present(pipeline_.watch.now());
}

void Session::updateWatches() {
  const auto watch = [this](std::size_t slot, int descriptor, bool wanted,
                            os::Poller::Interest interest = os::Poller::Interest::Readable) {
    poller_.watch(slot, wanted && !jobs_.hungUp() ? descriptor : -1, interest);
  };
  const terminal::Terminal& terminal = console_.terminal();
  const console::CompletionService& completion = pipeline_.setup.completion();
  watch(kKeyboardSlot, terminal.keyboard(), terminal.taken() && talk_.keys().acceptsKeys());
  watch(kScreenSlot, terminal.screen(), terminal.backlogged(), os::Poller::Interest::Writable);
  watch(kOutputSlot, program_.master(), !terminal.behind());
  // Typed text must go with a change of mode at once. Otherwise the next key or output is soon enough to notice it.
  watch(kSettingsSlot, program_.settingsWatch(), true, os::Poller::Interest::Reconfigured);
  watch(kCloseSettingsSlot, program_.closeSettingsWatch(), typing_, os::Poller::Interest::WokenSoon);
  watch(kFilterSlot, pipeline_.filtering.descriptor(), true);
  watch(kInputReadSlot, program_.readWatch(), talk_.awaitsRead(), os::Poller::Interest::Woken);
  // A new completer may have got the number of the one before it, whose watch ended when that was closed.
  watch(kCompleterSlot, -1, false);
  if (completion.pending()) watch(kCompleterSlot, completion.descriptor(), true);
  poller_.watch(kChangesSlot, program_.changes(), os::Poller::Interest::Readable);
  poller_.watch(kSignalsSlot, signals_.descriptor(), os::Poller::Interest::Readable);
}

os::Deadline Session::deadline() {
  if (jobs_.hungUp()) return std::nullopt;
  return os::earliest({talk_.deadline(), console_.deadline(), jobs_.deadline()});
}

// Settings and output come before keys, since they decide whether a key is part of a secret.
std::optional<os::ExitStatus> Session::handle(os::Poller::Ready ready) {
  if (!jobs_.hungUp()) console_.terminal().followProgram(program_.mode());
  if (ready[kFilterSlot]) pipeline_.filtering.checkAlive();
  if (ready[kScreenSlot]) console_.terminal().flush();
  if (ready[kOutputSlot] && talk_.takeOutput() >= kFlood) turnLength_.ask(os::TurnLength::Wish::Usual);
  if (ready[kChangesSlot]) return followChange();
  if (ready[kSignalsSlot]) {
    while (const std::optional<os::Signal> signal = signals_.next()) jobs_.handle(*signal);
    talk_.keys().invalidate();
  }
  if (ready[kKeyboardSlot] && console_.terminal().taken() && !jobs_.hungUp()) readKeyboard();
  return std::nullopt;
}

std::optional<os::ExitStatus> Session::followChange() {
  const child::Change change = program_.nextChange();
  program_.refreshMode();
  if (const auto* stopped = std::get_if<child::Stopped>(&change)) {
    jobs_.followStop(stopped->signal, talk_.keys().shownLine());
    talk_.keys().invalidate();
    return std::nullopt;
  }
  const auto status = std::get<os::ExitStatus>(change);
  jobs_.followEnd(status);
  pipeline_.relay.drain();
  talk_.followFlush();
  pipeline_.relay.echo(talk_.keys().shownLine());
  pipeline_.relay.leavePrompt();
  return status;
}

void Session::readKeyboard() {
  turnLength_.ask(os::TurnLength::Wish::Short);
  const os::Transfer got = console_.terminal().read(keyBuffer_);
  if (got.status == os::IoStatus::Closed) return jobs_.hangUp();
  talk_.keys().type({keyBuffer_.data(), got.size});
}

}  // namespace keyline::wrapper
