// A line from its prompt to its end: readline(), and the callback interface.
#include <langinfo.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <cstring>

#include "extras/discarding.h"
#include "library/charset.h"
#include "library/dispatch.h"
#include "library/editrc.h"
#include "library/handoff/arrival.h"
#include "library/input.h"
#include "library/key_arrays.h"
#include "library/notices.h"
#include "library/prompt.h"
#include "library/redisplay.h"
#include "library/rows/row_delivery.h"
#include "library/rows/row_queue.h"
#include "library/search_interrupt.h"
#include "library/session.h"
#include "library/signals.h"
#include "library/streams.h"
#include "library/terminal.h"
#include "text/ascii.h"
#include "text/escapes.h"
#include "text/replace.h"

int rl_done = 0;
int rl_eof_found = 0;
int rl_num_chars_to_read = 0;
rl_hook_func_t* rl_startup_hook = nullptr;
rl_hook_func_t* rl_pre_input_hook = nullptr;
rl_vcpfunc_t* rl_linefunc = nullptr;

namespace keyline::library {
namespace {

// Programs rely on the library to take the character set from the environment.
void followLocale() {
  auto& known = lasting().reading.locale;
  if (!known && viewOf(std::setlocale(LC_CTYPE, nullptr)) == "C") std::setlocale(LC_CTYPE, "");
  const std::string_view name = viewOf(std::setlocale(LC_CTYPE, nullptr));
  if (known == name) return;
  known = name;
  const bool isAscii = name == "C" || name == "POSIX";
  settings().convertMeta = isAscii;
  settings().inputMeta = settings().outputMeta = !isAscii;
  settings().byteOriented = viewOf(nl_langinfo(CODESET)) != "UTF-8";
  settings().charset = charsetOfLocale();
}

// Rows that were held when the program gave the read up, as at Ctrl-C, are in no history.
void startLine() {
  const bool isGivenUp = rl_done == 0 || lasting().reading.isCutShort;
  const bool dropsRows = isGivenUp && engine().editsRows() && engine().line().text().contains('\n') &&
                         lasting().wrapper.privacy() == console::Privacy::Public;
  const std::string rows(dropsRows ? engine().line().text() : "");
  engine().startLine();
  extras::offerToUndo(engine(), rows);
}

void initializeOnce() {
  setState(RL_STATE_INITIALIZING, true);
  if (rl_instream == nullptr) rl_instream = stdin;
  if (rl_outstream == nullptr) rl_outstream = stdout;
  if (rl_terminal_name == nullptr) rl_terminal_name = std::getenv("TERM");
  rl_reset_terminal(rl_terminal_name);
  if (settings().bindTtySpecialChars) rl_tty_set_default_bindings(currentArray());
  rl_initialize_funmap();
  if (rl_binding_keymap == nullptr) rl_binding_keymap = currentArray();
  rl_executing_keyseq = lasting().dispatch.sequence.data();
  configuration().hooks.canDrawExtras = drawsLine;
  if (standsInForLibedit()) applyEditrcMode();
  rl_read_init_file(nullptr);
  rl_set_keymap_from_edit_mode();
  if (rl_completer_word_break_characters == nullptr) {
    rl_completer_word_break_characters = rl_basic_word_break_characters;
  }
  setState(RL_STATE_INITIALIZING, false);
  setState(RL_STATE_INITIALIZED, true);
}

// Before the terminal is set, so that the wrapper knows why it was.
void announceRead() {
  using Kind = console::Notice::Kind;
  tell({clientDraws() ? Kind::ReadBeginsUndrawn : Kind::ReadBegins,
        rl_already_prompted != 0 ? "" : text::stripEscapes(promptToShow())});
}

void takeTerminal() {
  if (rl_prep_term_function != nullptr) callClient(rl_prep_term_function, toInt(settings().inputMeta));
}

void releaseTerminal() {
  if (rl_deprep_term_function != nullptr) callClient(rl_deprep_term_function);
}

void showPrompt() {
  lasting().reading.isUnfinished = true;
  lasting().historyOwnership.beginRead();
  selectRowsForRead();
  if (!rowsAreQueued()) lasting().statementRecorder.endStatement();
  if (rl_startup_hook != nullptr) callClient(rl_startup_hook);
  // What operate-and-get-next has left for this line. Keys wait for the client's hook.
  if (!rowsAreQueued()) engine().prepareLine();
  drawFirstPrompt();
  if (rl_pre_input_hook != nullptr) callClient(rl_pre_input_hook);
  askForRow();
  rl_check_signals();
}

bool insertsItself(char byte) {
  const KEYMAP_ENTRY& entry = currentArray()[toKey(byte)];
  const bool arrivesAsItIs = text::isPrintableAscii(byte) || (!text::isAscii(byte) && !settings().convertMeta);
  return arrivesAsItIs && entry.type == ISFUNC && entry.function == rl_insert;
}

bool waitsForCommand() { return engine().keys().empty() && !engine().hasMode() && !engine().isPasting(); }

// Feeds and acts on the bytes that are there already, for as long as no code of the client's runs.
void takeBurst() {
  if (!readsOwnStream() || clientDraws() || rl_num_chars_to_read > 0 || hasQueuedInput()) return;
  // Text that follows text cannot end the line, so it is gathered and inserted in one piece.
  bool isText = false;
  for (int left = bytesWaiting(); left > 0 && rl_done == 0 && rl_pending_signal() == 0; --left) {
    char byte = 0;
    if (read(inputDescriptor(), &byte, 1) != 1) break;
    const bool followsText = std::exchange(isText, insertsItself(byte));
    feed(byte, left > 1 ? left - 1 : bytesWaiting());
    if ((!followsText || !isText) && actOnKeys()) return;
    isText = isText && (followsText || waitsForCommand());
  }
  actOnKeys();
}

// What feedNextByte's failure means for the line.
void concludeAtEndOfInput() {
  if (rl_done != 0) return;
  const bool isCleanEnd = lasting().input.endedCleanly && !hasState(RL_STATE_TIMEOUT) && !terminalHasHungUp();
  if (isCleanEnd) {
    engine().timeout();
    actOnKeys();
    if (rl_done != 0) return;
  }
  engine().takeUnread();
  // A file's last line needs no line feed, but half a line on a terminal that has gone must not be run.
  const bool endsLine = isCleanEnd && !hasState(RL_STATE_TERMPREPPED);
  engine().perform([] { engine().cancelModes(); });
  if (!endsLine || engine().line().empty()) return endInput();
  engine().acceptLine();
  serveEvents();
}

void acceptIfLongEnough() {
  if (rl_done != 0 || rl_num_chars_to_read <= 0 || toInt(engine().line().end()) < rl_num_chars_to_read) return;
  engine().acceptLine();
  serveEvents();
}

void work(Waiting waiting) {
  do {
    actOnKeys();
    acceptIfLongEnough();
    if (rl_pending_signal() != 0) rl_check_signals();
  } while (rl_done == 0 && awaitKeys(waiting));
}

// Waits for a byte and acts on it. An rl_done that is set during the wait ends the line after that key has acted.
// Returns whether the client may have run.
bool takeKey() {
  bool isLastKey = false;
  bool served = false;
  do {
    if (!feedNextByte()) {
      if (terminalHasHungUp()) rl_done = 0;
      concludeAtEndOfInput();
      return true;
    }
    isLastKey = std::exchange(rl_done, 0) != 0 || isLastKey;
    served = actOnKeys();
    if (isLastKey) work(Waiting::Allowed);
  } while (isLastKey && rl_done == 0 && !engine().keys().empty());
  if (isLastKey) rl_done = 1;
  return served || isLastKey;
}

void recordLine(bool isPublic, bool isHarmless) {
  using Recorder = StatementRecorder;
  State& state = lasting();
  if (!isPublic && state.wrapper.mayBeAtSecretPrompt()) state.historyOwnership.recordSecretAnswer(rl_line_buffer);
  if (isPublic) state.setup->trackDelimiter(rl_line_buffer);
  if (isHarmless) state.setup->recordAcceptedLine(rl_line_buffer);
  state.statementRecorder.recordLine(rl_line_buffer,
                                     isHarmless ? Recorder::Content::Ordinary : Recorder::Content::Secret,
                                     state.rows.rows.empty() ? Recorder::Remaining::None : Recorder::Remaining::Queued);
}

// The wrapper's -r and -m act here.
char* lineForClient() {
  State& state = lasting();
  const console::SetupOptions& options = state.wrapper.handoff().setup;
  const bool isPublic = state.wrapper.privacy() == console::Privacy::Public && _rl_echoing_p != 0;
  secrets::Guard& guard = state.setup->guard();
  if (!isPublic && state.wrapper.isThere()) guard.noteAnswer(rl_line_buffer);
  const bool isHarmless = isPublic && guard.enter(rl_line_buffer).empty();
  if (state.wrapper.isThere()) recordLine(isPublic, isHarmless);
  if (options.completion.learning == completion::Learning::AsList && isHarmless)
    state.setup->completion().noteInput(rl_line_buffer);
  if (!options.multiLine || !options.multiLine->newlineSubstitute || !isPublic) return allocatedCopy(rl_line_buffer);
  return allocatedCopy(text::replaceAll(rl_line_buffer, *options.multiLine->newlineSubstitute, "\n"));
}

// libedit echoes the key, and prints no newline after it.
bool isEndOfFileEchoed() {
  return rl_eof_found != 0 && !lasting().reading.isCutShort && hasState(RL_STATE_TERMPREPPED) && drawsLine() &&
         standsInForLibedit();
}

char* finishedLine() {
  lasting().reading.isUnfinished = false;
  collectAnswer();
  lasting().wrapper.endLine();
  drawPlainly();
  if (isEndOfFileEchoed()) writeOut("^D");
  engine().line().forgetUndo();
  engine().setOverwriting(false);
  publish();
  const bool isShown = rl_eof_found == 0 && _rl_echoing_p != 0;
  tell({isShown ? console::Notice::Kind::LineRead : console::Notice::Kind::ReadEnds, isShown ? rl_line_buffer : ""});
  return rl_eof_found != 0 ? nullptr : lineForClient();
}

void beginCallbackLine() {
  rl_initialize();
  announceRead();
  if (!std::exchange(lasting().reading.isInLine, true)) {
    takeTerminal();
    if (rl_persistent_signal_handlers != 0) rl_set_signals();
  }
  showPrompt();
}

void endCallbackLine() {
  char* line = finishedLine();
  releaseTerminal();
  rl_clear_signals();
  lasting().reading.isInLine = false;
  if (rl_linefunc != nullptr) callClient(rl_linefunc, line);
  // The handler may have begun the next line itself, by installing a handler again.
  if (lasting().reading.isInLine) return;
  engine().startLine();
  if (rl_linefunc != nullptr) beginCallbackLine();
}

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_initialize() {
  const Handover handover;
  followLocale();
  if (!hasState(RL_STATE_INITIALIZED)) initializeOnce();
  forgetAbandonedCalls();
  stopWatchingSearchInterrupt();
  // Half a key sequence of a line that was left by a jump.
  if (rl_done == 0 || lasting().reading.isUnfinished) engine().takeUnread();
  startLine();
  // The edits of recalled entries would show on other entries.
  if (std::exchange(lasting().reading.historyRevision, lasting().entries.revision()) != lasting().entries.revision())
    engine().history().revertAllEntries();
  if (engine().inViMode()) setCurrentArray(vi_insertion_keymap);
  using_history();
  lasting().wrapper.beginLine();
  lasting().historySource.setHidden(lasting().wrapper.privacy() == console::Privacy::Secret);
  rl_done = rl_eof_found = 0;
  setState(RL_STATE_DONE | RL_STATE_EOF, false);
  lasting().input.owesSignalHook = lasting().reading.isCutShort = false;
  startTimeout();
  noticeNewScreenSize();
  beginDrawing();
  return 0;
}

char* readline(const char* prompt) {
  if (rl_pending_input == EOF) {
    rl_clear_pending_input();
    return nullptr;
  }
  // A handler of the callback interface may read a line of its own.
  const bool inCallback = hasState(RL_STATE_CALLBACK);
  setState(RL_STATE_CALLBACK, false);
  lasting().rows.frameAddress = 0;
  rl_set_prompt(prompt);
  rl_initialize();
  announceRead();
  takeTerminal();
  rl_set_signals();
  showPrompt();
  // As in GNU's library, a line that is done before its first key is no line.
  rl_done != 0 ? endInput() : void(takeQueuedRow());
  for (work(Waiting::Allowed); rl_done == 0; work(Waiting::Allowed)) {
    if (!takeKey()) takeBurst();
  }
  const bool isCutShort = lasting().reading.isCutShort;
  if (isCutShort) endInput();
  char* line = finishedLine();
  releaseTerminal();
  rl_clear_signals();
  setState(RL_STATE_CALLBACK, inCallback);
  publish();
  if (isCutShort) errno = EINTR;
  return line;
}

void readline_internal_setup() {
  const Handover handover;
  showPrompt();
}

int readline_internal_char() {
  const Handover handover;
  takeKey();
  work(Waiting::Allowed);
  return rl_eof_found;
}

char* readline_internal_teardown(int isAtEndOfFile) {
  rl_eof_found = isAtEndOfFile;
  return finishedLine();
}

void rl_callback_handler_install(const char* prompt, rl_vcpfunc_t* handler) {
  const Handover handover;
  rl_set_prompt(prompt);
  setState(RL_STATE_CALLBACK, true);
  rl_linefunc = handler;
  lasting().rows.frameAddress = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  // After a jump out of the last line, the client may have restored the terminal.
  lasting().reading.isInLine = false;
  beginCallbackLine();
}

void rl_callback_read_char() {
  if (rl_linefunc == nullptr) {
    std::fputs("readline: rl_callback_read_char() was called with no handler installed\n", stderr);
    std::abort();
  }
  const Handover handover;
  forgetAbandonedCalls();
  // The handler has left by a jump.
  if (!lasting().reading.isInLine) beginCallbackLine();
  stopWatchingSearchInterrupt();
  rl_set_signals();
  rl_check_signals();
  if (rl_done == 0 && !takeQueuedRow() && !feedNextByte()) concludeAtEndOfInput();
  for (;;) {
    work(Waiting::OnlyForAmbiguousKeys);
    if (rl_done != 0) {
      endCallbackLine();
      if (rl_linefunc == nullptr || rowsAreQueued() || (engine().keys().empty() && !hasQueuedInput())) break;
      collectAnswer();
    } else if (!hasQueuedInput()) {
      break;
    } else if (!feedNextByte()) {
      concludeAtEndOfInput();
    }
  }
  if (rl_persistent_signal_handlers == 0) rl_clear_signals();
  if (!isCatchingInterrupt()) watchSearchInterrupt();
}

void rl_callback_handler_remove() {
  const Handover handover;
  stopWatchingSearchInterrupt();
  rl_linefunc = nullptr;
  setState(RL_STATE_CALLBACK, false);
  rl_check_signals();
  if (!std::exchange(lasting().reading.isInLine, false)) return;
  collectAnswer();
  drawPlainlyUnlessMoved();
  tell({console::Notice::Kind::ReadEnds});
  releaseTerminal();
  rl_clear_signals();
}

void rl_callback_sigcleanup() {
  dropQueuedRows();
  if (!hasState(RL_STATE_CALLBACK)) return;
  const Handover handover;
  engine().perform([] { engine().cancelModes(); });
  engine().argument().reset();
  engine().takeUnread();
}
