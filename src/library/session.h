// The one editor of the process, and whose turn it is to hold its state.
//
// The client reads and writes rl_line_buffer, rl_point and the rest whenever it runs. So the state is either in those
// variables or in the engine. engine() takes it from the variables if it is there, and publish() gives it back. Keys
// that follow each other with no client code between them copy nothing.
//
// The client may leave any call into it by longjmp. No frame that is under such a call may own memory or hold a
// reference that matters: what must last goes into lasting().
#pragma once

#include "editor/editor.h"
#include "library/conversions.h"
#include "library/interface.h"
#include "library/memory.h"
#include "library/state.h"

namespace keyline::library {

editor::Editor& engine();
inline editor::Configuration& configuration() { return engine().configuration(); }
inline editor::Settings& settings() { return engine().settings(); }

void publish();

// Each exported function that uses the engine holds one.
struct Handover {
  ~Handover() { publish(); }
};

template <typename Function, typename... Arguments>
auto callClient(Function* function, Arguments... arguments) {
  publish();
  return function(arguments...);
}

}  // namespace keyline::library
