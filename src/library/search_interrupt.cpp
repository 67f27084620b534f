#include "library/search_interrupt.h"

#include <csignal>
#include <utility>

#include "extras/fuzzy_search.h"
#include "library/prepared_drawing.h"
#include "library/redisplay.h"
#include "library/session.h"
#include "library/streams.h"

namespace keyline::library {
namespace {

struct sigaction actionBeforeSearch;
bool isWatchingSearch = false;
volatile std::sig_atomic_t wasSearchInterrupted = 0;

// The raised signal is blocked until this returns, and is then delivered to the client's action.
void recordSearchInterrupt(int number) {
  interruptSearch();
  sigaction(number, &actionBeforeSearch, nullptr);
  raise(number);
}

// Reads the editor directly, because engine() would take the state out of the client's variables.
bool isSearchOpen() { return extras::isFuzzySearchOpen(lasting().editor); }

}  // namespace

void interruptSearch() {
  wasSearchInterrupted = 1;
  writePreparedDrawing();
}

void watchSearchInterrupt() {
  if (!isSearchOpen()) return;
  struct sigaction current = {};
  sigaction(SIGINT, nullptr, &current);
  // A client that ignores the signal does not expect EINTR from a wait of its own.
  const bool isClientWaiting = hasState(RL_STATE_CALLBACK) || !readsOwnStream();
  if (current.sa_handler == recordSearchInterrupt || (current.sa_handler == SIG_IGN && isClientWaiting)) return;
  actionBeforeSearch = current;
  struct sigaction recording = {};
  recording.sa_handler = recordSearchInterrupt;
  recording.sa_flags = current.sa_flags & SA_RESTART;
  sigaction(SIGINT, &recording, nullptr);
  isWatchingSearch = true;
}

void stopWatchingSearchInterrupt() {
  if (!std::exchange(isWatchingSearch, false)) return;
  struct sigaction current = {};
  sigaction(SIGINT, nullptr, &current);
  // A handler that the client has installed meanwhile stays.
  if (current.sa_handler == recordSearchInterrupt) sigaction(SIGINT, &actionBeforeSearch, nullptr);
}

void closeSearchIfInterrupted() {
  if (wasSearchInterrupted == 0) return;
  wasSearchInterrupted = 0;
  if (!isSearchOpen()) return;
  const Handover handover;
  closeFuzzySearch();
}

void closeFuzzySearch() {
  if (!isSearchOpen()) return;
  cancelPreparedDrawing();
  engine().perform([] { engine().popMode(); });
  noteChange();
}

}  // namespace keyline::library
