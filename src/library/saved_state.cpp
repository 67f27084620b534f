// rl_save_state and rl_restore_state, for a client that reads another line in the middle of one.
#include <cstring>
#include <deque>

#include "library/line_buffer.h"
#include "library/redisplay.h"
#include "library/session.h"

namespace keyline::library {
namespace {

// The client's structure holds only pointers, and the line in between overwrites what they point to. It may never
// restore a state, so only the latest are kept.
constexpr std::size_t kMaxSnapshots = 16;

}  // namespace
}  // namespace keyline::library

using namespace keyline;
using namespace keyline::library;

int rl_save_state(readline_state* state) {
  if (state == nullptr) return -1;
  auto& snapshots = lasting().snapshots;
  const editor::Line& line = engine().line();
  if (snapshots.latest.size() == kMaxSnapshots) snapshots.latest.pop_front();
  snapshots.latest.push_back({++snapshots.taken,
                              {std::string(line.text()), line.changes()},
                              rl_prompt != nullptr ? std::optional<std::string>(rl_prompt) : std::nullopt});
  publish();
  *state = {.point = rl_point,
            .end = rl_end,
            .mark = rl_mark,
            .buflen = rl_line_buffer_len,
            .buffer = rl_line_buffer,
            .ul = rl_undo_list,
            .prompt = rl_prompt,
            .rlstate = toInt(rl_readline_state),
            .done = rl_done,
            .kmap = rl_get_keymap(),
            .lastfunc = rl_last_func,
            .insmode = rl_insert_mode,
            .edmode = rl_editing_mode,
            .kseq = rl_executing_keyseq,
            .kseqlen = rl_key_sequence_length,
            .pendingin = rl_pending_input,
            .inf = rl_instream,
            .outf = rl_outstream,
            .macro = rl_executing_macro,
            .catchsigs = rl_catch_signals,
            .catchsigwinch = rl_catch_sigwinch,
            .entryfunc = rl_completion_entry_function,
            .menuentryfunc = rl_menu_completion_entry_function,
            .ignorefunc = rl_ignore_some_completions_function,
            .attemptfunc = rl_attempted_completion_function,
            .wordbreakchars = rl_completer_word_break_characters};
  std::memcpy(state->reserved, &snapshots.taken, sizeof snapshots.taken);
  return 0;
}

int rl_restore_state(readline_state* state) {
  if (state == nullptr) return -1;
  std::uint64_t serial = 0;
  std::memcpy(&serial, state->reserved, sizeof serial);
  if (rl_line_buffer != state->buffer) {
    engine();
    useOwnLineBuffer();
  }
  for (const Snapshot& snapshot : lasting().snapshots.latest) {
    if (snapshot.serial != serial) continue;
    engine().line().exchange(snapshot.line);
    if (viewOf(rl_prompt) != snapshot.prompt) rl_set_prompt(snapshot.prompt ? snapshot.prompt->c_str() : nullptr);
  }
  publish();
  rl_point = state->point;
  rl_mark = state->mark;
  rl_done = state->done;
  rl_last_func = state->lastfunc;
  rl_insert_mode = state->insmode;
  rl_editing_mode = state->edmode;
  rl_pending_input = state->pendingin;
  rl_instream = state->inf;
  rl_outstream = state->outf;
  rl_catch_signals = state->catchsigs;
  rl_catch_sigwinch = state->catchsigwinch;
  rl_completion_entry_function = state->entryfunc;
  rl_menu_completion_entry_function = state->menuentryfunc;
  rl_ignore_some_completions_function = state->ignorefunc;
  rl_attempted_completion_function = state->attemptfunc;
  rl_completer_word_break_characters = state->wordbreakchars;
  rl_set_keymap(state->kmap);
  // The line in between has given the terminal back, and the flag must not say otherwise.
  const bool wasPrepared = (state->rlstate & RL_STATE_TERMPREPPED) != 0;
  rl_readline_state = (state->rlstate & ~RL_STATE_TERMPREPPED) | RL_ISSTATE(RL_STATE_TERMPREPPED);
  if (wasPrepared && !hasState(RL_STATE_TERMPREPPED)) {
    rl_reset_after_signal();
    beginDrawing();
  }
  rl_eof_found = toInt(hasState(RL_STATE_EOF));
  rl_deactivate_mark();
  return 0;
}
