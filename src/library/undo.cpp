// The client's own changes to the undo list.
#include <algorithm>
#include <cstdlib>

#include "library/session.h"
#include "library/undo_list.h"

using namespace keyline;
using namespace keyline::library;

void rl_add_undo(undo_code what, int start, int end, char* text) {
  const Handover handover;
  engine().line().record(changeOf({nullptr, start, end, text, what}));
  std::free(text);
}

int rl_modifying(int start, int end) {
  const Handover handover;
  editor::Line& line = engine().line();
  const Bytes from(std::max(std::min(start, end), 0));
  const std::string old(line.text(Bytes(start), Bytes(end)));
  if (old.empty()) return 0;
  const editor::UndoGroup group(line);
  line.record({editor::Change::Kind::Erasure, from, from + sizeOf(old), old});
  line.record({editor::Change::Kind::Insertion, from, from + sizeOf(old)});
  return 0;
}

int rl_begin_undo_group() {
  const Handover handover;
  engine().line().beginUndoGroup();
  return 0;
}

int rl_end_undo_group() {
  const Handover handover;
  engine().line().endUndoGroup();
  return 0;
}

int rl_do_undo() {
  const Handover handover;
  return toInt(engine().line().undo());
}

void rl_free_undo_list() {
  const Handover handover;
  engine().line().forgetUndo();
}
