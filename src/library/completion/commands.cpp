// The parts from which a client makes completion commands of its own.
#include "editor/commands/completion.h"
#include "library/dispatch.h"
#include "library/session.h"
#include "text/ascii.h"

using namespace keyline;
using namespace keyline::library;

int rl_complete_internal(int type) {
  const Handover handover;
  if (!std::string_view("\t?!@*|").contains(toByte(type))) {
    rl_ding();
    return 1;
  }
  const std::size_t modesBefore = engine().modes().size();
  engine().perform([&] {
    const std::string key{toByte(rl_completion_invoking_key)};
    editor::completeAs(engine(), {.key = key}, toByte(type));
  });
  finishCall(modesBefore);
  return 0;
}

int rl_completion_mode(rl_command_func_t* command) {
  const Handover handover;
  publish();
  return toKey(editor::completionType(engine(), rl_last_func == command));
}
