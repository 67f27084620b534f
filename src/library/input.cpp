#include "library/input.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "library/client_io.h"
#include "library/late_interrupt.h"
#include "library/redisplay.h"
#include "library/rows/row_queue.h"
#include "library/search_interrupt.h"
#include "library/session.h"
#include "library/signals.h"
#include "library/streams.h"
#include "os/deadline.h"
#include "text/utf8.h"

int rl_pending_input = 0;
rl_getc_func_t* rl_getc_function = rl_getc;
rl_hook_func_t* rl_input_available_hook = nullptr;
rl_hook_func_t* rl_event_hook = nullptr;
rl_hook_func_t* rl_signal_event_hook = nullptr;
rl_hook_func_t* rl_timeout_event_hook = nullptr;

namespace keyline::library {
namespace {

using std::chrono::microseconds;

constexpr std::size_t kMaxStuffed = 511;

enum class Wait { Ready, TimedOut, Interrupted };

// A signal that comes between our last look and the wait must end the wait too.
Wait waitForInput(int descriptor, os::Deadline until) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  const int ready = rl_pending_signal() != 0 ? -1 : os::waitReadableUnder(before, descriptor, until);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return ready > 0 ? Wait::Ready : ready == 0 ? Wait::TimedOut : Wait::Interrupted;
}

bool inputComesWithin(microseconds time, Waiting waiting = Waiting::Allowed) {
  if (hasQueuedInput()) return true;
  if (rl_input_available_hook != nullptr) return callClient(rl_input_available_hook) != 0;
  return byteComesWithin(time, waiting);
}

bool noticeTimeout() {
  if (rl_timeout_remaining(nullptr, nullptr) != 0) return false;
  if (rl_timeout_event_hook != nullptr) callClient(rl_timeout_event_hook);
  setState(RL_STATE_TIMEOUT, true);
  return true;
}

// Half a character or half an escape sequence waits for its rest without a timeout, where the client does the waiting.
// So does the j of a binding jk, as in GNU Readline: a signal during a wait of ours would not end the client's select.
bool isAmbiguous(editor::Editor& editor) {
  const std::string_view keys = editor.keys().front();
  if (keys.empty()) return editor.isBlinking();
  return keys.starts_with('\033') && text::isAscii(keys) &&
         (editor.lookUp(keys).isBound() ||
          (keys == "\033" && editor.hasMode() && editor.modes().back()->takesLoneEscape()));
}

int failToRead() {
  lasting().input.endedCleanly = false;
  return hasState(RL_STATE_READCMD) ? READERR : EOF;
}

void callSignalHook() {
  lasting().input.owesSignalHook = false;
  if (rl_signal_event_hook != nullptr) callClient(rl_signal_event_hook);
}

constexpr int kNoByte = -3;

int nextByte() {
  auto& input = lasting().input;
  while (rl_event_hook != nullptr && !inputComesWithin(input.eventInterval)) {
    if (noticeTimeout()) return EOF;
    if (rl_event_hook != nullptr) callClient(rl_event_hook);
    if (rl_done != 0) return kNoByte;
  }
  if (rl_pending_input != 0) return takePendingInput();
  if (!input.stuffed.empty()) {
    const int byte = input.stuffed.front();
    input.stuffed.pop_front();
    return byte;
  }
  const int byte = callClient(readsOwnStream() ? rl_getc : rl_getc_function, inputStream());
  rl_check_signals();
  return byte;
}

// Bytes that arrived while a queued line was being delivered have been read ahead, and are still part of their burst.
int countUnreadBytes() {
  return bytesWaiting() + (lasting().rows.hasTakenKeys ? toInt(lasting().input.stuffed.size()) : 0);
}

}  // namespace

bool byteComesWithin(microseconds time, Waiting waiting) {
  publish();
  const os::Deadline until = os::earliest({os::Clock::now() + time, lasting().input.deadline});
  for (;;) {
    const bool isClientsWait = waiting != Waiting::Allowed;
    if (isClientsWait) beginPostponingInterrupt();
    const Wait wait = waitForInput(inputDescriptor(), until);
    if (isClientsWait && endPostponingInterrupt()) return false;
    if (wait != Wait::Interrupted) return wait == Wait::Ready;
    rl_check_signals();
    if (lasting().reading.isCutShort) return false;
  }
}

bool terminalHasHungUp() { return isatty(inputDescriptor()) == 0 && errno == EIO; }

void feed(char byte, int waiting) {
  if (isLateAnswer(byte)) return;
  const std::string_view bytes(&byte, 1);
  const bool isData = configuration().hooks.burstsAreData() &&
                      lasting().input.bursts.dataIn(bytes, Bytes(waiting), os::Clock::now()) > 0_bytes;
  engine().feed(bytes, isData ? editor::Arrival::Data : editor::Arrival::Keys);
}

bool hasQueuedInput() { return rl_pending_input != 0 || !lasting().input.stuffed.empty(); }

bool inputIsWaiting() { return hasQueuedInput() || (readsOwnStream() && bytesWaiting() > 0); }

int takePendingInput() {
  setState(RL_STATE_INPUTPENDING, false);
  return std::exchange(rl_pending_input, 0);
}

bool awaitKeys(Waiting waiting) {
  const bool isWaiting = inputIsWaiting();
  if (!isWaiting || clientDraws()) catchUp();
  if (isWaiting || rl_done != 0) return rl_done != 0;
  if (!clientDraws() && _rl_echoing_p != 0) engine().noteShown();
  if (engine().hasWork() && !engine().isPasting()) {
    engine().work();
    noteChange();
    return true;
  }
  const auto time = engine().timeoutWanted();
  if (!time || engine().isPasting()) return false;
  if ((waiting != Waiting::Allowed || !readsOwnStream()) && !isAmbiguous(engine())) return false;
  if (inputComesWithin(*time, waiting)) return false;
  engine().timeout();
  noteChange();
  return true;
}

bool feedNextByte() {
  const bool isCommand = !hasState(RL_STATE_DISPATCHING) && engine().modes().empty();
  setState(RL_STATE_READCMD, isCommand);
  lasting().input.endedCleanly = true;
  if (!isCatchingInterrupt()) watchSearchInterrupt();
  const int byte = nextByte();
  stopWatchingSearchInterrupt();
  setState(RL_STATE_READCMD, false);
  if (byte == kNoByte) leaveLine();
  if (byte >= 0) feed(toByte(byte), configuration().hooks.burstsAreData() ? countUnreadBytes() : 0);
  if (byte != EOF) lasting().input.endedCleanly = false;
  return byte >= 0;
}

void startTimeout() {
  auto& input = lasting().input;
  input.deadline = input.timeout.count() > 0 ? os::Deadline(os::Clock::now() + input.timeout) : std::nullopt;
  setState(RL_STATE_TIMEOUT, false);
}

void endInput() {
  rl_eof_found = rl_done = 1;
  setState(RL_STATE_EOF | RL_STATE_DONE, true);
}

}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_getc(FILE* stream) {
  for (;;) {
    rl_check_signals();
    if (lasting().reading.isCutShort) return failToRead();
    // bash acts on Ctrl-C only in the hook, so one that came between two waits must not be left for the next key.
    if (lasting().input.owesSignalHook) callSignalHook();
    const Wait wait = waitForInput(fileno(stream), lasting().input.deadline);
    if (wait == Wait::TimedOut && noticeTimeout()) return EOF;
    if (wait == Wait::Ready) {
      char byte = 0;
      const ssize_t size = read(fileno(stream), &byte, 1);
      if (size >= 0) return size == 1 ? toKey(byte) : EOF;
      if (errno == EAGAIN) continue;
      if (errno != EINTR) return failToRead();
    }
    const int signal = rl_pending_signal();
    rl_check_signals();
    if (signal == SIGHUP || signal == SIGTERM) return failToRead();
    callSignalHook();
  }
}

int rl_read_key() {
  const Handover handover;
  if (rl_pending_input != 0) return takePendingInput();
  if (engine().keys().empty()) {
    const int byte = nextByte();
    if (byte < 0) return byte == kNoByte ? '\n' : byte;
    engine().feed(std::string{toByte(byte)});
  }
  // Through the queue, so that a keyboard macro records it.
  return toKey(engine().keys().take(1).front());
}

int rl_stuff_char(int byte) {
  auto& stuffed = lasting().input.stuffed;
  if (stuffed.size() >= kMaxStuffed) return 0;
  stuffed.push_back(byte == EOF ? EOF : toKey(toByte(byte)));
  return 1;
}

void rl_push_macro_input(char* macro) {
  const Handover handover;
  engine().playMacro(viewOf(macro));
  std::free(macro);
}

int rl_execute_next(int key) {
  rl_pending_input = key;
  setState(RL_STATE_INPUTPENDING, true);
  return 0;
}

int rl_clear_pending_input() {
  takePendingInput();
  return 0;
}

int rl_set_keyboard_input_timeout(int time) {
  microseconds& interval = lasting().input.eventInterval;
  return toInt(std::exchange(interval, time >= 0 ? microseconds(time) : interval).count());
}

int rl_set_timeout(unsigned int seconds, unsigned int fraction) {
  lasting().input.timeout = std::chrono::seconds(seconds) + microseconds(fraction);
  return 0;
}

int rl_timeout_remaining(unsigned int* seconds, unsigned int* fraction) {
  const os::Deadline deadline = lasting().input.deadline;
  if (!deadline) return -1;
  const auto left = std::chrono::ceil<microseconds>(*deadline - os::Clock::now()).count();
  if (left <= 0) return 0;
  if (seconds != nullptr && fraction != nullptr) {
    *seconds = static_cast<unsigned int>(left / std::micro::den);
    *fraction = static_cast<unsigned int>(left % std::micro::den);
  }
  return 1;
}
