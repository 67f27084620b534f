// The parts of vi mode that are exported and are no bindable commands.
#include "editor/vi/insertion.h"
#include "editor/vi/state.h"
#include "library/dispatch.h"
#include "library/session.h"
#include "text/ascii.h"

using namespace keyline;
using namespace keyline::library;

int rl_vi_insertion_mode(int, int) {
  const Handover handover;
  if (engine().inViMode()) {
    engine().setKeymap(editor::KeymapId::ViInsert);
  } else {
    rl_set_keymap(vi_insertion_keymap);
  }
  return 0;
}

void rl_vi_start_inserting(int, int repeat, int sign) {
  const Handover handover;
  editor::vi::rememberChange(engine(), Count{repeat} * sign, editor::vi::repeatInsertion);
  editor::vi::beginInsertion(engine());
}

int rl_vi_check() {
  const Handover handover;
  editor::Line& line = engine().line();
  if (line.atEnd()) line.moveTo(line.previous(line.cursor()));
  return 0;
}

// Leaves the cursor and the mark around the text that the next key's motion covers.
int rl_vi_domove(int, int* motionKey) {
  const int start = rl_point;
  *motionKey = rl_read_key();
  if (*motionKey < 0 || vi_movement_keymap[*motionKey].type != ISFUNC) return -1;
  rl_command_func_t* motion = vi_movement_keymap[*motionKey].function;
  if (motion == nullptr) return -1;
  motion(rl_numeric_arg, *motionKey);
  rl_mark = start;
  if (rl_mark == rl_point) return -1;
  if (rl_mark < rl_point) std::swap(rl_mark, rl_point);
  return 0;
}

// 1 to 3 for an opening bracket, and the negative for its partner.
int rl_vi_bracktype(int character) {
  const auto placeIn = [&](std::string_view brackets) { return toInt(brackets.find(toByte(character)) + 1); };
  return placeIn("([{") - placeIn(")]}");
}
