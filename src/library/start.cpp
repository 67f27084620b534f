// Puts the parts together.
#include <unwind.h>
#include <new>

#include "library/commands.h"
#include "library/extras.h"
#include "library/front_end.h"
#include "library/functions.h"
#include "library/handoff/arrival.h"
#include "library/key_arrays.h"
#include "library/redisplay.h"
#include "library/rows/row_queue.h"
#include "library/session.h"
#include "library/shared_state.h"

namespace keyline::library {
namespace {

// The wrapper has reported the errors in the files that are read at load. Word lists are read later.
void showWarning(const std::string& message) {
  if (!lasting().requests || !lasting().wrapper.handoff().showsWarnings) return;
  showListing({.lineAbove = std::string(engine().line().text()), .lines = {{"keyline: " + message}}});
  noteChange();
}

// Clients may index the keymaps before their first call, so the library starts at load where it can allocate then.
// glibc passes the arguments of main to a constructor.
[[gnu::constructor]] void handleLoad(int, char** arguments) {
  recordArrival(arguments);
  // Starting would overwrite the variables of an editor library that interposes this one.
  if (!programDefinesMalloc() && !isInOtherLibrary(emacs_standard_keymap)) lasting();
  finishArrival();
}

}  // namespace

State& startLibrary() {
  std::set_new_handler(dieOfNoMemory);
  // A client's exception passes our frames with our own copy of the unwinder, which sets itself up on first use.
  _Unwind_Backtrace([](_Unwind_Context*, void*) { return _URC_END_OF_STACK; }, nullptr);
  globalState = new State();
  adoptInitialValues(engine());
  engine().keepAcceptedLines();
  // As in the C locale, until the first line looks at the real one.
  settings().convertMeta = true;
  settings().inputMeta = settings().outputMeta = false;
  learnFunctions(standardFunctions(), spareFunctions());
  fillKeyArrays();
  State& state = lasting();
  state.wrapper.receive();
  state.setup.emplace(state.wrapper.setupOptions(), state.configuration, state.historySource, showWarning);
  state.requests.emplace(makeFrontEnd(), *state.setup);
  if (state.wrapper.isThere()) watchForHeldTexts();
  bindKeysOfOptions();
  bindKeysOfExtras();
  publish();
  return state;
}

}  // namespace keyline::library

// At load, libstdc++ would allocate an emergency pool for exceptions. The linker sends its one call of secure_getenv,
// for GLIBCXX_TUNABLES, here.
extern "C" const char* __wrap_secure_getenv(const char*) { return "glibcxx.eh_pool.obj_count=0"; }
