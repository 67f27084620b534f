// Each bindable command as a C function of its own: clients tell them apart by their addresses.
#include <array>

#include "library/commands.h"
#include "library/dispatch.h"
#include "library/input.h"
#include "library/session.h"
#include "text/utf8.h"

// clang-format off
#define KEYLINE_PLAIN_COMMANDS(COMMAND) \
  COMMAND("abort", rl_abort) \
  COMMAND("accept-line", rl_newline) \
  COMMAND("arrow-key-prefix", rl_arrow_keys) \
  COMMAND("backward-byte", rl_backward_byte) \
  COMMAND("backward-char", rl_backward_char) \
  COMMAND("backward-delete-char", rl_rubout) \
  COMMAND("backward-kill-line", rl_backward_kill_line) \
  COMMAND("backward-kill-word", rl_backward_kill_word) \
  COMMAND("backward-word", rl_backward_word) \
  COMMAND("beginning-of-history", rl_beginning_of_history) \
  COMMAND("beginning-of-line", rl_beg_of_line) \
  COMMAND("call-last-kbd-macro", rl_call_last_kbd_macro) \
  COMMAND("capitalize-word", rl_capitalize_word) \
  COMMAND("character-search", rl_char_search) \
  COMMAND("character-search-backward", rl_backward_char_search) \
  COMMAND("clear-display", rl_clear_display) \
  COMMAND("clear-screen", rl_clear_screen) \
  COMMAND("complete", rl_complete) \
  COMMAND("copy-backward-word", rl_copy_backward_word) \
  COMMAND("copy-forward-word", rl_copy_forward_word) \
  COMMAND("copy-region-as-kill", rl_copy_region_to_kill) \
  COMMAND("delete-char", rl_delete) \
  COMMAND("delete-char-or-list", rl_delete_or_show_completions) \
  COMMAND("delete-horizontal-space", rl_delete_horizontal_space) \
  COMMAND("digit-argument", rl_digit_argument) \
  COMMAND("do-lowercase-version", rl_do_lowercase_version) \
  COMMAND("downcase-word", rl_downcase_word) \
  COMMAND("dump-functions", rl_dump_functions) \
  COMMAND("dump-macros", rl_dump_macros) \
  COMMAND("dump-variables", rl_dump_variables) \
  COMMAND("emacs-editing-mode", rl_emacs_editing_mode) \
  COMMAND("end-kbd-macro", rl_end_kbd_macro) \
  COMMAND("end-of-history", rl_end_of_history) \
  COMMAND("end-of-line", rl_end_of_line) \
  COMMAND("exchange-point-and-mark", rl_exchange_point_and_mark) \
  COMMAND("execute-named-command", rl_execute_named_command) \
  COMMAND("export-completions", rl_export_completions) \
  COMMAND("fetch-history", rl_fetch_history) \
  COMMAND("forward-backward-delete-char", rl_rubout_or_delete) \
  COMMAND("forward-byte", rl_forward_byte) \
  COMMAND("forward-char", rl_forward_char) \
  COMMAND("forward-search-history", rl_forward_search_history) \
  COMMAND("forward-word", rl_forward_word) \
  COMMAND("history-search-backward", rl_history_search_backward) \
  COMMAND("history-search-forward", rl_history_search_forward) \
  COMMAND("history-substring-search-backward", rl_history_substr_search_backward) \
  COMMAND("history-substring-search-forward", rl_history_substr_search_forward) \
  COMMAND("insert-comment", rl_insert_comment) \
  COMMAND("insert-completions", rl_insert_completions) \
  COMMAND("kill-line", rl_kill_line) \
  COMMAND("kill-region", rl_kill_region) \
  COMMAND("kill-whole-line", rl_kill_full_line) \
  COMMAND("kill-word", rl_kill_word) \
  COMMAND("menu-complete", rl_menu_complete) \
  COMMAND("menu-complete-backward", rl_backward_menu_complete) \
  COMMAND("next-history", rl_get_next_history) \
  COMMAND("next-screen-line", rl_next_screen_line) \
  COMMAND("non-incremental-forward-search-history", rl_noninc_forward_search) \
  COMMAND("non-incremental-forward-search-history-again", rl_noninc_forward_search_again) \
  COMMAND("non-incremental-reverse-search-history", rl_noninc_reverse_search) \
  COMMAND("non-incremental-reverse-search-history-again", rl_noninc_reverse_search_again) \
  COMMAND("old-menu-complete", rl_old_menu_complete) \
  COMMAND("operate-and-get-next", rl_operate_and_get_next) \
  COMMAND("overwrite-mode", rl_overwrite_mode) \
  COMMAND("possible-completions", rl_possible_completions) \
  COMMAND("previous-history", rl_get_previous_history) \
  COMMAND("previous-screen-line", rl_previous_screen_line) \
  COMMAND("print-last-kbd-macro", rl_print_last_kbd_macro) \
  COMMAND("quoted-insert", rl_quoted_insert) \
  COMMAND("re-read-init-file", rl_re_read_init_file) \
  COMMAND("redraw-current-line", rl_refresh_line) \
  COMMAND("reverse-search-history", rl_reverse_search_history) \
  COMMAND("revert-line", rl_revert_line) \
  COMMAND("set-mark", rl_set_mark) \
  COMMAND("skip-csi-sequence", rl_skip_csi_sequence) \
  COMMAND("start-kbd-macro", rl_start_kbd_macro) \
  COMMAND("tab-insert", rl_tab_insert) \
  COMMAND("tilde-expand", rl_tilde_expand) \
  COMMAND("transpose-chars", rl_transpose_chars) \
  COMMAND("transpose-words", rl_transpose_words) \
  COMMAND("tty-status", rl_tty_status) \
  COMMAND("undo", rl_undo_command) \
  COMMAND("universal-argument", rl_universal_argument) \
  COMMAND("unix-filename-rubout", rl_unix_filename_rubout) \
  COMMAND("unix-line-discard", rl_unix_line_discard) \
  COMMAND("unix-word-rubout", rl_unix_word_rubout) \
  COMMAND("upcase-word", rl_upcase_word) \
  COMMAND("vi-append-eol", rl_vi_append_eol) \
  COMMAND("vi-append-mode", rl_vi_append_mode) \
  COMMAND("vi-arg-digit", rl_vi_arg_digit) \
  COMMAND("vi-back-to-indent", rl_vi_back_to_indent) \
  COMMAND("vi-backward-bigword", rl_vi_bWord) \
  COMMAND("vi-backward-word", rl_vi_bword) \
  COMMAND("vi-change-case", rl_vi_change_case) \
  COMMAND("vi-change-char", rl_vi_change_char) \
  COMMAND("vi-change-to", rl_vi_change_to) \
  COMMAND("vi-char-search", rl_vi_char_search) \
  COMMAND("vi-column", rl_vi_column) \
  COMMAND("vi-complete", rl_vi_complete) \
  COMMAND("vi-delete", rl_vi_delete) \
  COMMAND("vi-delete-to", rl_vi_delete_to) \
  COMMAND("vi-editing-mode", rl_vi_editing_mode) \
  COMMAND("vi-end-bigword", rl_vi_eWord) \
  COMMAND("vi-end-word", rl_vi_end_word) \
  COMMAND("vi-eof-maybe", rl_vi_eof_maybe) \
  COMMAND("vi-eword", rl_vi_eword) \
  COMMAND("vi-fetch-history", rl_vi_fetch_history) \
  COMMAND("vi-first-print", rl_vi_first_print) \
  COMMAND("vi-forward-bigword", rl_vi_fWord) \
  COMMAND("vi-forward-word", rl_vi_fword) \
  COMMAND("vi-goto-mark", rl_vi_goto_mark) \
  COMMAND("vi-insert-beg", rl_vi_insert_beg) \
  COMMAND("vi-insertion-mode", rl_vi_insert_mode) \
  COMMAND("vi-match", rl_vi_match) \
  COMMAND("vi-movement-mode", rl_vi_movement_mode) \
  COMMAND("vi-next-word", rl_vi_next_word) \
  COMMAND("vi-overstrike", rl_vi_overstrike) \
  COMMAND("vi-overstrike-delete", rl_vi_overstrike_delete) \
  COMMAND("vi-prev-word", rl_vi_prev_word) \
  COMMAND("vi-put", rl_vi_put) \
  COMMAND("vi-redo", rl_vi_redo) \
  COMMAND("vi-replace", rl_vi_replace) \
  COMMAND("vi-rubout", rl_vi_rubout) \
  COMMAND("vi-search", rl_vi_search) \
  COMMAND("vi-search-again", rl_vi_search_again) \
  COMMAND("vi-set-mark", rl_vi_set_mark) \
  COMMAND("vi-subst", rl_vi_subst) \
  COMMAND("vi-tilde-expand", rl_vi_tilde_expand) \
  COMMAND("vi-undo", rl_vi_undo) \
  COMMAND("vi-unix-word-rubout", rl_vi_unix_word_rubout) \
  COMMAND("vi-yank-arg", rl_vi_yank_arg) \
  COMMAND("vi-yank-pop", rl_vi_yank_pop) \
  COMMAND("vi-yank-to", rl_vi_yank_to) \
  COMMAND("yank", rl_yank) \
  COMMAND("yank-last-arg", rl_yank_last_arg) \
  COMMAND("yank-nth-arg", rl_yank_nth_arg) \
  COMMAND("yank-pop", rl_yank_pop)
// clang-format on

using namespace keyline;
using namespace keyline::library;

#define KEYLINE_DEFINE_COMMAND(name, function) \
  int function(int count, int key) { return runCommand(name, count, key); }
KEYLINE_PLAIN_COMMANDS(KEYLINE_DEFINE_COMMAND)

// The client hands over a character a byte at a time.
int rl_insert(int count, int key) {
  std::string& bytes = lasting().input.unfinished;
  const Handover handover;
  bytes += toByte(key);
  if (!settings().byteOriented && text::isIncompleteCharacter(bytes)) return 0;
  engine().perform([&] { engine().call("self-insert", {count, rl_explicit_arg != 0, bytes, bytes}); });
  bytes.clear();
  finishCall(engine().modes().size());
  return 0;
}

// The engine collects a paste only for a key that is bound to this very command.
int rl_bracketed_paste_begin(int, int) {
  const Handover handover;
  auto& reader = lasting().input.paste = {};
  while (!reader.read(engine().keys()) && feedNextByte()) {
  }
  engine().perform([&] {
    const Bytes start = engine().line().cursor();
    engine().line().insert(reader.text());
    engine().line().setMark(start);
    engine().activateRegion();
  });
  finishCall(engine().modes().size());
  return 0;
}

int rl_forward(int count, int key) { return rl_forward_char(count, key); }

int rl_backward(int count, int key) { return rl_backward_char(count, key); }

namespace keyline::library {
namespace {

// More than the engine and the extras have of commands that Readline lacks.
constexpr std::size_t kSpareFunctions = 96;

template <std::size_t kIndex>
int spareFunction(int count, int key) {
  return runCommand(lasting().functions.onSpares[kIndex], count, key);
}

constexpr auto kSpares = []<std::size_t... kIndexes>(std::index_sequence<kIndexes...>) {
  return std::array{spareFunction<kIndexes>...};
}(std::make_index_sequence<kSpareFunctions>());

}  // namespace

std::span<rl_command_func_t* const> spareFunctions() { return kSpares; }

#define KEYLINE_LIST_COMMAND(name, function) {name, function},

std::span<const FUNMAP> standardFunctions() {
  // clang-format off
  static constexpr FUNMAP kFunctions[] = {
    KEYLINE_PLAIN_COMMANDS(KEYLINE_LIST_COMMAND)
    {"bracketed-paste-begin", rl_bracketed_paste_begin},
    {"self-insert", rl_insert},
    {"vi-bWord", rl_vi_bWord},
    {"vi-bword", rl_vi_bword},
    {"vi-eWord", rl_vi_eWord},
    {"vi-fWord", rl_vi_fWord},
    {"vi-fword", rl_vi_fword},
  };
  // clang-format on
  return kFunctions;
}

}  // namespace keyline::library
