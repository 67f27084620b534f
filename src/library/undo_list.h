// The line's undo list as the chain that rl_undo_list points to.
#pragma once

#include "editor/line.h"
#include "library/interface.h"

namespace keyline::library {

editor::Change changeOf(const UNDO_LIST& node);

void publishUndoList(const editor::Line& line);
void adoptUndoList(editor::Line& line);

}  // namespace keyline::library
