// The C interface, with the names that GNU's library exports without declaring them and that programs use all the same.
#pragma once

#define KEYLINE_OLD_NAMES
#include <readline/history.h>
#include <readline/readline.h>

// The old macros would rename the engine's own words.
#undef alphanumeric
#undef numeric
#undef to_lower
#undef to_upper

extern "C" {

extern int rl_line_buffer_len;
extern int rl_arg_sign;
extern int rl_blink_matching_paren;
extern int rl_byte_oriented;
extern int rl_complete_with_tilde_expansion;
extern int rl_visible_stats;
extern int rl_visible_prompt_length;
extern int rl_display_fixed;
extern int funmap_program_specific_entry_start;
extern rl_vcpfunc_t* rl_linefunc;

extern int _rl_complete_mark_directories;
extern int _rl_completion_prefix_display_length;
extern int _rl_echoing_p;
extern int _rl_horizontal_scroll_mode;
extern int _rl_mark_modified_lines;
extern int _rl_print_completions_horizontally;
extern int _rl_term_autowrap;
extern int _rl_vis_botlin;

void readline_internal_setup();
int readline_internal_char();
char* readline_internal_teardown(int isAtEndOfFile);
void rl_replace_from_history(HIST_ENTRY* entry, int flags);
int rl_set_retained_kills(int count);
void rltty_set_default_bindings(Keymap map);

char* sh_get_env_value(const char* name);
char* sh_get_home_dir();
void sh_set_lines_and_columns(int lines, int columns);
char* sh_single_quote(const char* word);
int sh_unset_nodelay_mode(int descriptor);

void _rl_erase_entire_line();
int _rl_find_next_mbchar(const char* characters, int from, int count, int skipsZeroWidth);
void _rl_move_vert(int row);
int _rl_qsort_string_compare(char** left, char** right);

void* xmalloc(size_t size);
void* xrealloc(void* memory, size_t size);
void xfree(void* memory);
}
