// Each bindable command, called as a C function from a program's own command.
#include <readline/history.h>

#include "client.h"

struct call {
  const char* name;
  rl_command_func_t* command;
  int count;
  int key;
  const char* before;  // keys, typed on the sample line
  const char* after;   // keys that the command reads, or that show what it did
};

#define CALL(command, count, key, before, after) {#command, command, count, key, before, after}
#define PLAIN(command, count) CALL(command, count, 0, "", "")

static const struct call kEmacsCalls[] = {
    PLAIN(rl_forward_byte, 2),
    PLAIN(rl_forward_char, 2),
    PLAIN(rl_forward, -2),
    PLAIN(rl_backward_byte, 2),
    PLAIN(rl_backward_char, 2),
    PLAIN(rl_backward, 99),
    PLAIN(rl_beg_of_line, 1),
    PLAIN(rl_end_of_line, 1),
    PLAIN(rl_forward_word, 2),
    PLAIN(rl_backward_word, 2),
    PLAIN(rl_previous_screen_line, 1),
    PLAIN(rl_next_screen_line, 1),
    CALL(rl_char_search, 1, 0, "", "f"),
    CALL(rl_backward_char_search, 1, 0, "", "n"),
    CALL(rl_arrow_keys, 1, 0, "", "D"),
    CALL(rl_set_mark, 1, 0, "", "\001\030\030"),
    PLAIN(rl_exchange_point_and_mark, 1),
    CALL(rl_digit_argument, 1, '3', "", "x"),
    CALL(rl_universal_argument, 1, 0, "", "x"),

    CALL(rl_insert, 3, 'x', "", ""),
    CALL(rl_quoted_insert, 1, 0, "", "\001"),
    CALL(rl_tab_insert, 2, TAB, "", ""),
    CALL(rl_insert_close, 1, ')', "", ""),
    PLAIN(rl_insert_comment, 1),
    CALL(rl_bracketed_paste_begin, 1, 0, "", "a\tb\033[201~"),
    PLAIN(rl_rubout, 2),
    PLAIN(rl_delete, 2),
    PLAIN(rl_rubout_or_delete, 1),
    CALL(rl_delete_horizontal_space, 1, 0, "   ", ""),
    PLAIN(rl_upcase_word, 2),
    PLAIN(rl_downcase_word, -1),
    PLAIN(rl_capitalize_word, 2),
    PLAIN(rl_transpose_chars, 1),
    PLAIN(rl_transpose_words, 1),
    CALL(rl_tilde_expand, 1, 0, "\005 ~/x", ""),
    CALL(rl_undo_command, 1, 0, "\013", ""),
    CALL(rl_revert_line, 1, 0, "\013", ""),

    CALL(rl_kill_word, 1, 0, "", "\001\031"),
    CALL(rl_backward_kill_word, 1, 0, "", "\001\031"),
    PLAIN(rl_kill_line, 1),
    PLAIN(rl_kill_line, -1),
    PLAIN(rl_backward_kill_line, 1),
    PLAIN(rl_kill_full_line, 1),
    PLAIN(rl_kill_region, 1),
    PLAIN(rl_unix_word_rubout, 1),
    CALL(rl_unix_filename_rubout, 1, 0, "/a/b", ""),
    PLAIN(rl_unix_line_discard, 1),
    CALL(rl_copy_region_to_kill, 1, 0, "", "\031"),
    CALL(rl_copy_forward_word, 1, 0, "\033f", "\031"),
    CALL(rl_copy_backward_word, 1, 0, "\033b", "\031"),
    CALL(rl_yank, 1, 0, "\013\001", ""),
    CALL(rl_yank_pop, 1, 0, "\013\002\027\031", ""),
    PLAIN(rl_yank_nth_arg, 1),
    PLAIN(rl_yank_last_arg, 1),

    CALL(rl_newline, 1, '\n', "", "unread"),
    PLAIN(rl_beginning_of_history, 1),
    CALL(rl_end_of_history, 1, 0, "\020\020", ""),
    CALL(rl_get_next_history, 1, 0, "\020\020", ""),
    PLAIN(rl_get_previous_history, 2),
    PLAIN(rl_fetch_history, 1),
    CALL(rl_reverse_search_history, 1, 0, "", "sec\005"),
    CALL(rl_forward_search_history, 1, 0, "\033<", "thi\005"),
    CALL(rl_history_search_backward, 1, 0, "\001\013s", ""),
    CALL(rl_history_search_forward, 1, 0, "\001\013s", ""),
    CALL(rl_history_substr_search_backward, 1, 0, "\001\013cond", ""),
    CALL(rl_history_substr_search_forward, 1, 0, "\001\013cond", ""),
    CALL(rl_noninc_reverse_search, 1, 0, "", "entry\n"),
    CALL(rl_noninc_reverse_search_again, 1, 0, "\033pentry\n", ""),
    CALL(rl_noninc_forward_search, 1, 0, "\033<", "entry\n"),
    CALL(rl_noninc_forward_search_again, 1, 0, "\033<\033nentry\n", ""),

    CALL(rl_complete, 1, TAB, "\005 fi", ""),
    CALL(rl_insert_completions, 1, '*', "\005 fi", ""),
    CALL(rl_menu_complete, 1, TAB, "\005 fi", ""),
    CALL(rl_backward_menu_complete, 1, TAB, "\005 file-a", ""),
    CALL(rl_old_menu_complete, 1, TAB, "\005 fi", ""),
    PLAIN(rl_delete_or_show_completions, 1),

    CALL(rl_start_kbd_macro, 1, 0, "", "ab\030)\030e"),
    CALL(rl_end_kbd_macro, 1, 0, "", ""),
    CALL(rl_call_last_kbd_macro, 2, 0, "\030(cd\030)", ""),

    PLAIN(rl_stop_output, 1),
    PLAIN(rl_restart_output, 1),
    PLAIN(rl_tty_status, 1),
    CALL(rl_overwrite_mode, 1, 0, "", "XY"),
    PLAIN(rl_re_read_init_file, 1),
    PLAIN(rl_do_lowercase_version, 1),
    CALL(rl_skip_csi_sequence, 1, 0, "", "1;5Q"),
    PLAIN(rl_abort, 1),
    CALL(rl_vi_editing_mode, 1, 0, "", "\0330x"),
};

// These start in command mode.
static const struct call kViCalls[] = {
    CALL(rl_vi_movement_mode, 1, ESC, "i", "x"),
    CALL(rl_vi_insertion_mode, 1, 'i', "", "x"),
    CALL(rl_vi_insert_mode, 1, 'i', "", "x"),
    CALL(rl_vi_insert_beg, 1, 'I', "", "x"),
    CALL(rl_vi_append_mode, 1, 'a', "", "x"),
    CALL(rl_vi_append_eol, 1, 'A', "", "x"),
    CALL(rl_vi_replace, 1, 'R', "", "XY\033"),
    CALL(rl_vi_eof_maybe, 1, CTRL('D'), "", "x"),
    CALL(rl_emacs_editing_mode, 1, 0, "", "\001x"),

    CALL(rl_vi_arg_digit, 1, '2', "", "x"),
    CALL(rl_vi_column, 3, '|', "", ""),
    CALL(rl_vi_first_print, 1, '^', "", ""),
    PLAIN(rl_vi_back_to_indent, 1),
    CALL(rl_vi_char_search, 1, 'f', "", "o"),
    CALL(rl_vi_match, 1, '%', "f(", ""),
    CALL(rl_vi_set_mark, 1, 'm', "", "a0`a"),
    CALL(rl_vi_goto_mark, 1, '`', "mb$", "b"),
    CALL(rl_vi_prev_word, 1, 'b', "", ""),
    CALL(rl_vi_next_word, 1, 'W', "", ""),
    CALL(rl_vi_end_word, 2, 'e', "", ""),
    PLAIN(rl_vi_fword, 1),
    PLAIN(rl_vi_bword, 2),
    PLAIN(rl_vi_eword, 2),
    PLAIN(rl_vi_fWord, 1),
    PLAIN(rl_vi_bWord, 2),
    PLAIN(rl_vi_eWord, 2),

    CALL(rl_vi_delete_to, 1, 'd', "", "w"),
    CALL(rl_vi_delete_to, 1, 'D', "", ""),
    CALL(rl_vi_change_to, 1, 'c', "", "enew"),
    CALL(rl_vi_yank_to, 1, 'y', "", "eP"),
    CALL(rl_vi_put, 1, 'p', "x", ""),
    CALL(rl_vi_yank_pop, 1, 0, "", ""),
    CALL(rl_vi_delete, 2, 'x', "", ""),
    CALL(rl_vi_rubout, 2, 'X', "", ""),
    CALL(rl_vi_unix_word_rubout, 1, CTRL('W'), "i", ""),
    CALL(rl_vi_change_case, 3, '~', "", ""),
    CALL(rl_vi_change_char, 2, 'r', "", "z"),
    CALL(rl_vi_subst, 1, 's', "", "new"),
    CALL(rl_vi_overstrike, 1, 'Z', "R", "\033"),
    CALL(rl_vi_overstrike_delete, 1, RUBOUT, "RXY", "\033"),
    CALL(rl_vi_redo, 1, '.', "x", ""),
    CALL(rl_vi_undo, 1, 'u', "x", ""),

    CALL(rl_vi_fetch_history, 1, 'G', "", ""),
    CALL(rl_vi_search, 1, '/', "", "entry\n"),
    CALL(rl_vi_search_again, 1, 'n', "/entry\n", ""),
    CALL(rl_vi_yank_arg, 1, '_', "", ""),
    CALL(rl_vi_complete, 1, '\\', "A fi\033", ""),
    CALL(rl_vi_tilde_expand, 1, '&', "A ~/x\033", ""),
};

static const struct call* current;

static void make_call(void) { current->command(current->count, current->key); }

static int show_point(int count, int key) {
  printf("point %d, ", rl_point);
  return rl_newline(count, key);
}

static int start_with_sample(void) {
  rl_insert_text("one Two-three (four) five");
  rl_point = 6;
  return 0;
}

static void fill_history(void) {
  rl_clear_history();
  add_history("first entry of three");
  add_history("second entry here");
  add_history("third entry");
}

static void try_calls(const struct call* calls, int count, const char* mode, const char* start) {
  section(mode);
  client_probe = make_call;
  for (current = calls; current < calls + count; ++current) {
    char keys[128];
    snprintf(keys, sizeof keys, "%s%s" PROBE "%s\r", start, current->before, current->after);
    rl_variable_bind("editing-mode", mode);
    fill_history();
    printf("%s(%d): ", current->name, current->count);
    read_keys(keys);
  }
}

// GNU's library prints a keyboard macro to stdout, so both streams are caught.
static void expect_output(const char* name, rl_command_func_t* command, const char* part) {
  drop_output();
  const int saved = dup(STDOUT_FILENO);
  dup2(fileno(rl_outstream), STDOUT_FILENO);
  command(1, 0);
  fflush(stdout);
  dup2(saved, STDOUT_FILENO);
  close(saved);
  printf("%s prints it: %d\n", name, output_holds(part));
}

#define EXPECT_OUTPUT(command, part) expect_output(#command, command, part)

static void call_those_that_print(void) {
  EXPECT_OUTPUT(rl_possible_completions, "file-b");
  EXPECT_OUTPUT(rl_refresh_line, "five fi");
  EXPECT_OUTPUT(rl_clear_screen, "\033[2J");
  EXPECT_OUTPUT(rl_clear_display, "\033[3J");
  EXPECT_OUTPUT(rl_dump_functions, "kill-line");
  EXPECT_OUTPUT(rl_dump_variables, "bell-style");
  EXPECT_OUTPUT(rl_dump_macros, "a macro");
  EXPECT_OUTPUT(rl_print_last_kbd_macro, "\\C-e fi");
}

static void use_vi_helpers(void) {
  for (const char* byte = "([{}])x"; *byte != 0; ++byte) printf("%c %d\n", *byte, rl_vi_bracktype(*byte));
  rl_point = rl_end;
  rl_vi_check();
  SHOW(rl_point);
  rl_vi_start_inserting('i', 1, 1);
}

static void offer_next_entry(void) { rl_operate_and_get_next(1, 0); }

int main(void) {
  begin_client();
  write_file("file-a", "");
  write_file("file-b", "");
  rl_initialize();
  Keymap maps[] = {emacs_standard_keymap, vi_insertion_keymap, vi_movement_keymap};
  for (int index = 0; index < COUNT_OF(maps); ++index) {
    rl_bind_key_in_map(PROBE[0], run_probe, maps[index]);
    rl_bind_key_in_map('\r', show_point, maps[index]);
  }
  take_keys_one_by_one();
  rl_startup_hook = start_with_sample;
  try_calls(kEmacsCalls, COUNT_OF(kEmacsCalls), "emacs", "");
  section("commands that print");
  rl_variable_bind("editing-mode", "emacs");
  rl_macro_bind("\\C-xm", "a macro", emacs_standard_keymap);
  read_with_probe("\030(\005 fi\030)" PROBE "\r", call_those_that_print);
  try_calls(kViCalls, COUNT_OF(kViCalls), "vi", "\033");
  section("helpers for vi commands");
  read_with_probe("\033" PROBE "x\r", use_vi_helpers);

  section("rl_operate_and_get_next");
  rl_startup_hook = NULL;
  rl_variable_bind("editing-mode", "emacs");
  fill_history();
  read_with_probe("\020\020" PROBE, offer_next_entry);
  read_keys("\r");
  return 0;
}
