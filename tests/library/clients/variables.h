// Every variable that both libraries export. Left out: the keymap arrays, the versions, and the sizes of the line's
// buffer and of the funmap, which are each library's own.
#pragma once

#include <dlfcn.h>

#include "client.h"

static const char kNumberVariables[] =
    "_rl_complete_mark_directories _rl_completion_prefix_display_length _rl_echoing_p _rl_horizontal_scroll_mode "
    "_rl_mark_modified_lines _rl_print_completions_horizontally _rl_term_autowrap _rl_vis_botlin history_base "
    "history_length history_lines_read_from_file history_lines_written_to_file history_max_entries "
    "history_multiline_entries history_offset history_quotes_inhibit_expansion history_quoting_state "
    "history_write_timestamps max_input_history rl_already_prompted rl_arg_sign rl_attempted_completion_over "
    "rl_blink_matching_paren rl_byte_oriented rl_catch_signals rl_catch_sigwinch rl_change_environment "
    "rl_complete_with_tilde_expansion rl_completion_append_character rl_completion_found_quote "
    "rl_completion_invoking_key rl_completion_mark_symlink_dirs rl_completion_query_items "
    "rl_completion_quote_character rl_completion_suppress_append rl_completion_suppress_quote rl_completion_type "
    "rl_dispatching rl_display_fixed rl_done rl_editing_mode rl_end rl_eof_found rl_erase_empty_line "
    "rl_executing_key rl_explicit_arg rl_filename_completion_desired rl_filename_quoting_desired rl_gnu_readline_p "
    "rl_ignore_completion_duplicates rl_inhibit_completion rl_insert_mode rl_key_sequence_length rl_mark "
    "rl_num_chars_to_read rl_numeric_arg rl_pending_input rl_persistent_signal_handlers rl_point "
    "rl_prefer_env_winsize rl_sort_completion_matches rl_visible_prompt_length rl_visible_stats ";
static const char kCharacterVariables[] = "history_comment_char history_expansion_char history_subst_char ";
static const char kTextVariables[] =
    "history_no_expand_chars history_search_delimiter_chars history_word_delimiters rl_basic_quote_characters "
    "rl_basic_word_break_characters rl_completer_quote_characters rl_completer_word_break_characters "
    "rl_display_prompt rl_executing_macro rl_filename_quote_characters rl_line_buffer rl_prompt rl_readline_name "
    "rl_special_prefixes rl_terminal_name ";
static const char kPointerVariables[] =
    "funmap history_inhibit_expansion_function rl_attempted_completion_function rl_binding_keymap "
    "rl_char_is_quoted_p rl_completion_display_matches_hook rl_completion_entry_function "
    "rl_completion_word_break_hook rl_deprep_term_function rl_directory_completion_hook rl_directory_rewrite_hook "
    "rl_event_hook rl_executing_keymap rl_executing_keyseq rl_filename_dequoting_function "
    "rl_filename_quoting_function rl_filename_rewrite_hook rl_filename_stat_hook rl_getc_function "
    "rl_ignore_some_completions_function rl_input_available_hook rl_instream rl_last_func rl_linefunc "
    "rl_menu_completion_entry_function rl_outstream rl_pre_input_hook rl_prep_term_function rl_redisplay_function "
    "rl_signal_event_hook rl_startup_hook rl_timeout_event_hook rl_undo_list tilde_additional_prefixes "
    "tilde_additional_suffixes tilde_expansion_failure_hook tilde_expansion_preexpansion_hook ";

enum { kMostVariables = 200, kLongestValue = 200 };

static char known_values[kMostVariables][kLongestValue];
static int next_variable;

static void show_if_changed(const char* name, const char* value) {
  char* known = known_values[next_variable++];
  if (strcmp(known, value) != 0) printf(" {%s %s}", name, value);
  snprintf(known, kLongestValue, "%s", value);
}

static void spell_number(char* value, const void* variable) { sprintf(value, "%d", *(const int*)variable); }
static void spell_character(char* value, const void* variable) { sprintf(value, "%d", *(const char*)variable); }

static void spell_text(char* value, const void* variable) {
  const char* text = *(const char* const*)variable;
  snprintf(value, kLongestValue, text != NULL ? "'%s'" : "null", text);
}

// By the name of the function or keymap that it points to, if that has one.
static void spell_pointer(char* value, const void* variable) {
  const void* pointer = *(const void* const*)variable;
  Dl_info place;
  const int isNamed = pointer != NULL && dladdr(pointer, &place) != 0 && place.dli_sname != NULL;
  snprintf(value, kLongestValue, "%s", isNamed ? place.dli_sname : pointer != NULL ? "set" : "null");
}

static const void* addresses[kMostVariables];

static void show_changed_among(const char* names, void (*spell)(char*, const void*)) {
  char name[kLongestValue];
  char value[kLongestValue];
  for (int used = 0; sscanf(names, "%99s%n", name, &used) == 1; names += used) {
    if (addresses[next_variable] == NULL) addresses[next_variable] = dlsym(RTLD_DEFAULT, name);
    require(addresses[next_variable] != NULL, name);
    spell(value, addresses[next_variable]);
    show_if_changed(name, value);
  }
}

static void show_changed_variables(void) {
  char state[kLongestValue];
  next_variable = 0;
  show_changed_among(kNumberVariables, spell_number);
  show_changed_among(kCharacterVariables, spell_character);
  show_changed_among(kTextVariables, spell_text);
  show_changed_among(kPointerVariables, spell_pointer);
  sprintf(state, "%lx", rl_readline_state);
  show_if_changed("rl_readline_state", state);
}
