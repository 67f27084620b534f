/* Readline's C interface, as keyline provides it: line editing, key binding, display and completion.
   Only C89 is used here, so that any program can include it. */
#ifndef KEYLINE_READLINE_READLINE_H
#define KEYLINE_READLINE_READLINE_H

#include <stddef.h>
#include <stdio.h>

#include "keymaps.h"
#include "rlstdc.h"
#include "rltypedefs.h"
#include "tilde.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Version ---- */

/* The version of Readline whose interface this is. */
#define RL_READLINE_VERSION 0x0803
#define RL_VERSION_MAJOR 8
#define RL_VERSION_MINOR 3

extern const char* rl_library_version;
extern int rl_readline_version;
extern int rl_gnu_readline_p; /* 1: programs take anything else to mean libedit's subset */

/* ---- Reading a line ---- */

/* Returns the line, without its newline, for the caller to free; null at the end of the input. */
char* readline(const char*);
int rl_initialize(void);

extern const char* rl_readline_name; /* what `$if` compares with */
extern FILE* rl_instream;            /* null means stdin */
extern FILE* rl_outstream;           /* null means stdout */
extern int rl_done;                  /* set it to accept the line as it stands */
extern int rl_eof_found;
extern int rl_num_chars_to_read; /* if positive, a line of this length is accepted at once */
extern int rl_erase_empty_line;  /* take an empty line and its prompt off the screen when it is accepted */
extern int rl_editing_mode;      /* 1 for emacs, 0 for vi */
extern int rl_insert_mode;       /* 1 to insert, 0 to overwrite */

extern rl_hook_func_t* rl_startup_hook;   /* before the prompt is drawn */
extern rl_hook_func_t* rl_pre_input_hook; /* after it is drawn, before the first key */

/* ---- The callback interface, for programs with an event loop ---- */

/* The handler gets each line as readline() would return it. Call rl_callback_read_char when input is waiting. */
void rl_callback_handler_install(const char*, rl_vcpfunc_t*);
void rl_callback_read_char(void);
void rl_callback_handler_remove(void);
void rl_callback_sigcleanup(void); /* abandons a search, an argument or a key sequence that is half typed */

/* ---- The line ---- */

/* Offsets are in bytes. A program may change all four. */
extern char* rl_line_buffer;
extern int rl_point;
extern int rl_end;
extern int rl_mark;

/* These can be undone. A range is a start and an end, which is not part of it. */
int rl_insert_text(const char*);
int rl_delete_text(int, int);
int rl_kill_text(int, int);

char* rl_copy_text(int, int);           /* the caller frees it */
void rl_replace_line(const char*, int); /* nonzero also forgets what could be undone */
void rl_extend_line_buffer(int);        /* may move rl_line_buffer */

/* While the mark is active the region is highlighted, until the next command that does not keep it. */
void rl_activate_mark(void);
void rl_deactivate_mark(void);
void rl_keep_mark_active(void);
int rl_mark_active_p(void);

/* Edits to the line and to history entries, while moving through the history. */
int rl_maybe_save_line(void);
int rl_maybe_unsave_line(void);
int rl_maybe_replace_line(void);
void rl_clear_history(void); /* the entries, and the edits kept with them */

/* ---- Undo ---- */

/* What was done, not what undoing it does. */
enum undo_code { UNDO_DELETE, UNDO_INSERT, UNDO_BEGIN, UNDO_END };

typedef struct undo_list {
  struct undo_list* next; /* the change before */
  int start;
  int end;
  char* text; /* what was deleted */
  enum undo_code what;
} UNDO_LIST;

extern UNDO_LIST* rl_undo_list;

void rl_add_undo(enum undo_code, int, int, char*); /* takes over the text, which comes from malloc */
int rl_modifying(int, int);                        /* call it before changing a range in place */
int rl_begin_undo_group(void);
int rl_end_undo_group(void);
int rl_do_undo(void); /* 0 if nothing was left to undo */
void rl_free_undo_list(void);

/* ---- What a command can find out about its call ---- */

extern int rl_dispatching; /* nonzero if a key ran it, rather than other code */
extern int rl_explicit_arg;
extern int rl_numeric_arg;
extern int rl_executing_key;
extern char* rl_executing_keyseq;
extern int rl_key_sequence_length;
extern Keymap rl_executing_keymap;
extern char* rl_executing_macro;
extern rl_command_func_t* rl_last_func;

int rl_discard_argument(void);

/* ---- Naming commands ---- */

typedef struct _funmap {
  const char* name;
  rl_command_func_t* function;
} FUNMAP;

extern FUNMAP** funmap; /* ends with a null */

void rl_initialize_funmap(void);
int rl_add_funmap_entry(const char*, rl_command_func_t*);
int rl_add_defun(const char*, rl_command_func_t*, int); /* also binds the key, unless it is -1 */
rl_command_func_t* rl_named_function(const char*);
const char** rl_funmap_names(void); /* sorted; the caller frees the array but not the names */
void rl_list_funmap_names(void);

/* ---- Binding keys ---- */

/* Those without a Keymap work on the one in use. They return 0 on success. */
int rl_bind_key(int, rl_command_func_t*);
int rl_bind_key_in_map(int, rl_command_func_t*, Keymap);
int rl_bind_key_if_unbound(int, rl_command_func_t*);
int rl_bind_key_if_unbound_in_map(int, rl_command_func_t*, Keymap);
int rl_unbind_key(int);
int rl_unbind_key_in_map(int, Keymap);

int rl_unbind_function_in_map(rl_command_func_t*, Keymap);
int rl_unbind_command_in_map(const char*, Keymap);

/* Sequences are spelt as between the quotes of an inputrc. */
int rl_bind_keyseq(const char*, rl_command_func_t*);
int rl_bind_keyseq_in_map(const char*, rl_command_func_t*, Keymap);
int rl_bind_keyseq_if_unbound(const char*, rl_command_func_t*);
int rl_bind_keyseq_if_unbound_in_map(const char*, rl_command_func_t*, Keymap);
int rl_set_key(const char*, rl_command_func_t*, Keymap);
int rl_macro_bind(const char*, const char*, Keymap);
int rl_generic_bind(int, const char*, char*, Keymap); /* ISFUNC, ISKMAP or ISMACR says what the pointer is */

/* From that spelling to bytes and their number, and from one key back. */
int rl_translate_keyseq(const char*, char*, int*);
char* rl_untranslate_keyseq(int);

extern Keymap rl_binding_keymap; /* where the latest binding went */

void rl_set_keymap_from_edit_mode(void);
char* rl_get_keymap_name_from_edit_mode(void);

/* ---- The inputrc and its variables ---- */

int rl_read_init_file(const char*); /* 0, or an errno */
int rl_parse_and_bind(char*);       /* one line, which may be overwritten */
int rl_variable_bind(const char*, const char*);
char* rl_variable_value(const char*); /* the library's own string; null for an unknown name */
int rl_set_paren_blink_timeout(int);  /* microseconds; returns the value before */

/* ---- Looking bindings up ---- */

/* These take the bytes themselves. A null Keymap is the one in use; the int, if given, gets the entry's type. */
rl_command_func_t* rl_function_of_keyseq(const char*, Keymap, int*);
rl_command_func_t* rl_function_of_keyseq_len(const char*, size_t, Keymap, int*);
int rl_trim_arg_from_keyseq(const char*, size_t, Keymap); /* where the keys after a numeric argument start */

/* The caller frees the array and the strings. */
char** rl_invoking_keyseqs(rl_command_func_t*);
char** rl_invoking_keyseqs_in_map(rl_command_func_t*, Keymap);

/* These print to rl_outstream: in inputrc syntax if the int is nonzero. */
void rl_function_dumper(int);
void rl_macro_dumper(int);
void rl_variable_dumper(int);
void rl_print_keybinding(const char*, Keymap, int);

extern rl_macro_print_func_t* rl_macro_display_hook; /* prints each macro in the library's place */

/* ---- The prompt and the display ---- */

/* Bytes of a prompt between these two take no room on the screen. */
#define RL_PROMPT_START_IGNORE '\001'
#define RL_PROMPT_END_IGNORE '\002'

extern char* rl_prompt;         /* change it with rl_set_prompt only */
extern char* rl_display_prompt; /* rl_prompt, or the message that stands in its place */
extern int rl_already_prompted; /* the program has printed the prompt itself */
extern rl_voidfunc_t* rl_redisplay_function;

int rl_set_prompt(const char*);
int rl_expand_prompt(char*); /* returns the visible length of its last line */
void rl_save_prompt(void);
void rl_restore_prompt(void);

void rl_redisplay(void);
int rl_forced_update_display(void);
void rl_redraw_prompt_last_line(void);
int rl_clear_visible_line(void);

/* For a program that has moved the cursor by printing. */
int rl_on_new_line(void);
int rl_on_new_line_with_prompt(void);
int rl_reset_line_state(void);

/* A message, formatted as by printf, replaces the prompt until it is cleared.
   Programs that do not define HAVE_STDARG_H have never had their formats checked, and may not pass. */
#ifdef PREFER_STDARG
int rl_message(const char*, ...) __rl_attribute__((__format__(__printf__, 1, 2)));
#else
int rl_message(const char*, ...);
#endif
int rl_clear_message(void);

int rl_crlf(void);
int rl_ding(void);
int rl_show_char(int);
int rl_character_len(int, int); /* the columns that a byte takes at a column */

/* ---- Input ---- */

#define READERR (-2) /* a read that failed, as opposed to EOF */

int rl_read_key(void); /* pending input, macros and stuffed keys come before rl_getc_function */
int rl_getc(FILE*);
int rl_stuff_char(int);          /* queues a key; 0 if the queue is full */
void rl_push_macro_input(char*); /* takes over the keys, which come from malloc */
int rl_execute_next(int);        /* sets rl_pending_input */
int rl_clear_pending_input(void);
int rl_set_keyboard_input_timeout(int); /* microseconds between calls of rl_event_hook; returns the value before */

extern int rl_pending_input;
extern rl_getc_func_t* rl_getc_function;
extern rl_hook_func_t* rl_input_available_hook; /* says whether rl_getc_function has more at once */
extern rl_hook_func_t* rl_event_hook;           /* called again and again while no key comes */

/* A limit, in seconds and microseconds, on the time that each line may take. */
int rl_set_timeout(unsigned int, unsigned int);
int rl_timeout_remaining(unsigned int*, unsigned int*); /* 1 while it runs, 0 once it has passed, -1 without one */
#define rl_clear_timeout() rl_set_timeout(0, 0)

extern rl_hook_func_t* rl_timeout_event_hook;

/* ---- The terminal ---- */

extern const char* rl_terminal_name; /* null means $TERM */
extern int rl_prefer_env_winsize;    /* believe $LINES and $COLUMNS rather than the kernel */
extern int rl_change_environment;    /* keep those two up to date */
extern rl_vintfunc_t* rl_prep_term_function;
extern rl_voidfunc_t* rl_deprep_term_function;

void rl_prep_terminal(int); /* nonzero lets eight bits through */
void rl_deprep_terminal(void);
int rl_tty_set_echoing(int); /* returns the value before */
int rl_reset_terminal(const char*);
char* rl_get_termcap(const char*);

/* The editing keys that stty has set. */
void rl_tty_set_default_bindings(Keymap);
void rl_tty_unset_default_bindings(Keymap);

/* Sizes are rows, then columns. */
void rl_get_screen_size(int*, int*);
void rl_set_screen_size(int, int);
void rl_reset_screen_size(void); /* asks the terminal */
void rl_resize_terminal(void);   /* asks it, and draws the line again */

/* ---- Signals ---- */

extern int rl_catch_signals;
extern int rl_catch_sigwinch;
extern int rl_persistent_signal_handlers;    /* keep them between calls of rl_callback_read_char */
extern rl_hook_func_t* rl_signal_event_hook; /* called when a signal has interrupted a read */

int rl_set_signals(void);
int rl_clear_signals(void);
int rl_pending_signal(void); /* caught but not yet acted on, or 0 */
void rl_check_signals(void); /* acts on it */

/* For a program's own handlers. */
void rl_cleanup_after_signal(void);
void rl_reset_after_signal(void);
void rl_free_line_state(void);
void rl_echo_signal_char(int);

/* ---- Completion ---- */

/* What rl_filename_quoting_function is told. */
#define NO_MATCH 0
#define SINGLE_MATCH 1
#define MULT_MATCH 2

int rl_complete_internal(int);              /* TAB completes, '?' lists, '*' inserts all, '!' and '@' do either */
int rl_completion_mode(rl_command_func_t*); /* which of those suits the settings and the command before */

/* A list of matches starts with their common prefix and ends with a null. All of it comes from malloc. */
char** rl_completion_matches(const char*, rl_compentry_func_t*);
void rl_display_match_list(char**, int, int);
char* rl_filename_completion_function(const char*, int);
char* rl_username_completion_function(const char*, int);
void rl_reparse_colors(void); /* reads $LS_COLORS again */

/* Finding the word. */
extern const char* rl_basic_word_break_characters;
extern const char* rl_completer_word_break_characters;
extern const char* rl_basic_quote_characters;
extern const char* rl_completer_quote_characters;
extern const char* rl_special_prefixes; /* these break words but stay in them */
extern rl_cpvfunc_t* rl_completion_word_break_hook;
extern rl_linebuf_func_t* rl_char_is_quoted_p;

/* Finding the matches. */
extern rl_completion_func_t* rl_attempted_completion_function; /* tried first */
extern rl_compentry_func_t* rl_completion_entry_function;      /* null means file names */
extern rl_compentry_func_t* rl_menu_completion_entry_function;
extern rl_compignore_func_t* rl_ignore_some_completions_function;
extern int rl_ignore_completion_duplicates;
extern int rl_sort_completion_matches;
extern int rl_inhibit_completion;

/* What those functions can read. */
extern int rl_completion_type;
extern int rl_completion_invoking_key;
extern int rl_completion_quote_character;
extern int rl_completion_found_quote;

/* What they can set, for the one completion. */
extern int rl_attempted_completion_over; /* try nothing else, even without a match */
extern int rl_completion_append_character;
extern int rl_completion_suppress_append;
extern int rl_completion_suppress_quote;
extern int rl_completion_mark_symlink_dirs;
extern int rl_filename_completion_desired;
extern int rl_filename_quoting_desired;
extern int rl_full_quoting_desired; /* quote matches that are not file names too */

/* File names. */
extern const char* rl_filename_quote_characters;
extern rl_quote_func_t* rl_filename_quoting_function;
extern rl_dequote_func_t* rl_filename_dequoting_function;
extern rl_dequote_func_t* rl_filename_rewrite_hook;   /* each name that a directory holds, before comparing */
extern rl_dequote_func_t* rl_completion_rewrite_hook; /* the name that was typed, before comparing */
extern rl_icppfunc_t* rl_directory_completion_hook;   /* the directory, both to open and to insert */
extern rl_icppfunc_t* rl_directory_rewrite_hook;      /* the directory, only to open */
extern rl_icppfunc_t* rl_filename_stat_hook;          /* a match, before its type is looked up */
#define rl_symbolic_link_hook rl_directory_completion_hook

/* Listing. */
extern int rl_completion_query_items;
extern rl_compdisp_func_t* rl_completion_display_matches_hook;

/* ---- State ---- */

extern unsigned long rl_readline_state;

#define RL_ISSTATE(flags) (rl_readline_state & (flags))
#define RL_SETSTATE(flags) (rl_readline_state |= (flags))
#define RL_UNSETSTATE(flags) (rl_readline_state &= ~(flags))

#define RL_STATE_NONE 0x0000000
#define RL_STATE_INITIALIZING 0x0000001
#define RL_STATE_INITIALIZED 0x0000002
#define RL_STATE_TERMPREPPED 0x0000004
#define RL_STATE_READCMD 0x0000008
#define RL_STATE_METANEXT 0x0000010
#define RL_STATE_DISPATCHING 0x0000020
#define RL_STATE_MOREINPUT 0x0000040
#define RL_STATE_ISEARCH 0x0000080
#define RL_STATE_NSEARCH 0x0000100
#define RL_STATE_SEARCH 0x0000200
#define RL_STATE_NUMERICARG 0x0000400
#define RL_STATE_MACROINPUT 0x0000800
#define RL_STATE_MACRODEF 0x0001000
#define RL_STATE_OVERWRITE 0x0002000
#define RL_STATE_COMPLETING 0x0004000
#define RL_STATE_SIGHANDLER 0x0008000
#define RL_STATE_UNDOING 0x0010000
#define RL_STATE_INPUTPENDING 0x0020000
#define RL_STATE_TTYCSAVED 0x0040000
#define RL_STATE_CALLBACK 0x0080000
#define RL_STATE_VIMOTION 0x0100000
#define RL_STATE_MULTIKEY 0x0200000
#define RL_STATE_VICMDONCE 0x0400000
#define RL_STATE_CHARSEARCH 0x0800000
#define RL_STATE_REDISPLAYING 0x1000000
#define RL_STATE_DONE 0x2000000
#define RL_STATE_TIMEOUT 0x4000000
#define RL_STATE_EOF 0x8000000
#define RL_STATE_READSTR 0x10000000

/* Lets a command read another line and then go on with its own. Programs allocate it, so the layout is fixed. */
struct readline_state {
  int point;
  int end;
  int mark;
  int buflen;
  char* buffer;
  UNDO_LIST* ul;
  char* prompt;
  int rlstate;
  int done;
  Keymap kmap;
  rl_command_func_t* lastfunc;
  int insmode;
  int edmode;
  char* kseq;
  int kseqlen;
  int pendingin;
  FILE* inf;
  FILE* outf;
  char* macro;
  int catchsigs;
  int catchsigwinch;
  rl_compentry_func_t* entryfunc;
  rl_compentry_func_t* menuentryfunc;
  rl_compignore_func_t* ignorefunc;
  rl_completion_func_t* attemptfunc;
  const char* wordbreakchars;
  char reserved[64];
};

int rl_save_state(struct readline_state*);
int rl_restore_state(struct readline_state*);

/* ---- Utilities ---- */

int rl_alphabetic(int); /* whether the byte can be part of a word */
void rl_free(void*);

/* ---- Commands: each takes the numeric argument and the key ---- */

/* Numeric arguments. */
int rl_digit_argument(int, int);
int rl_universal_argument(int, int);

/* Moving. rl_forward and rl_backward are older names for moving by characters. */
int rl_forward_byte(int, int);
int rl_forward_char(int, int);
int rl_forward(int, int);
int rl_backward_byte(int, int);
int rl_backward_char(int, int);
int rl_backward(int, int);
int rl_beg_of_line(int, int);
int rl_end_of_line(int, int);
int rl_forward_word(int, int);
int rl_backward_word(int, int);
int rl_previous_screen_line(int, int);
int rl_next_screen_line(int, int);
int rl_char_search(int, int);
int rl_backward_char_search(int, int);
int rl_arrow_keys(int, int);
int rl_set_mark(int, int);
int rl_exchange_point_and_mark(int, int);

/* Changing text. */
int rl_insert(int, int);
int rl_quoted_insert(int, int);
int rl_tab_insert(int, int);
int rl_insert_close(int, int);
int rl_insert_comment(int, int);
int rl_bracketed_paste_begin(int, int);
int rl_rubout(int, int);
int rl_delete(int, int);
int rl_rubout_or_delete(int, int);
int rl_delete_horizontal_space(int, int);
int rl_upcase_word(int, int);
int rl_downcase_word(int, int);
int rl_capitalize_word(int, int);
int rl_transpose_chars(int, int);
int rl_transpose_words(int, int);
int rl_tilde_expand(int, int);
int rl_undo_command(int, int);
int rl_revert_line(int, int);

/* Killing and yanking. */
int rl_kill_word(int, int);
int rl_backward_kill_word(int, int);
int rl_kill_line(int, int);
int rl_backward_kill_line(int, int);
int rl_kill_full_line(int, int);
int rl_kill_region(int, int);
int rl_unix_word_rubout(int, int);
int rl_unix_filename_rubout(int, int);
int rl_unix_line_discard(int, int);
int rl_copy_region_to_kill(int, int);
int rl_copy_forward_word(int, int);
int rl_copy_backward_word(int, int);
int rl_yank(int, int);
int rl_yank_pop(int, int);
int rl_yank_nth_arg(int, int);
int rl_yank_last_arg(int, int);

/* Accepting the line, and the history. */
int rl_newline(int, int);
int rl_operate_and_get_next(int, int);
int rl_beginning_of_history(int, int);
int rl_end_of_history(int, int);
int rl_get_next_history(int, int);
int rl_get_previous_history(int, int);
int rl_fetch_history(int, int);

/* Searching the history. */
int rl_reverse_search_history(int, int);
int rl_forward_search_history(int, int);
int rl_history_search_forward(int, int);
int rl_history_search_backward(int, int);
int rl_history_substr_search_forward(int, int);
int rl_history_substr_search_backward(int, int);
int rl_noninc_forward_search(int, int);
int rl_noninc_reverse_search(int, int);
int rl_noninc_forward_search_again(int, int);
int rl_noninc_reverse_search_again(int, int);

/* Completing. */
int rl_complete(int, int);
int rl_possible_completions(int, int);
int rl_insert_completions(int, int);
int rl_export_completions(int, int);
int rl_menu_complete(int, int);
int rl_backward_menu_complete(int, int);
int rl_old_menu_complete(int, int);
int rl_delete_or_show_completions(int, int);

/* Keyboard macros. */
int rl_start_kbd_macro(int, int);
int rl_end_kbd_macro(int, int);
int rl_call_last_kbd_macro(int, int);
int rl_print_last_kbd_macro(int, int);

/* The screen and the terminal. */
int rl_refresh_line(int, int);
int rl_clear_screen(int, int);
int rl_clear_display(int, int);
int rl_restart_output(int, int);
int rl_stop_output(int, int);
int rl_tty_status(int, int);

/* Modes, settings and keys. */
int rl_emacs_editing_mode(int, int);
int rl_vi_editing_mode(int, int);
int rl_overwrite_mode(int, int);
int rl_re_read_init_file(int, int);
int rl_dump_functions(int, int);
int rl_dump_macros(int, int);
int rl_dump_variables(int, int);
int rl_execute_named_command(int, int);
int rl_do_lowercase_version(int, int);
int rl_skip_csi_sequence(int, int);
int rl_abort(int, int);

/* vi: changing mode. */
int rl_vi_movement_mode(int, int);
int rl_vi_insertion_mode(int, int);
int rl_vi_insert_mode(int, int);
int rl_vi_insert_beg(int, int);
int rl_vi_append_mode(int, int);
int rl_vi_append_eol(int, int);
int rl_vi_replace(int, int);
int rl_vi_eof_maybe(int, int);

/* vi: moving. The last six are the motions w, b and e: a capital W for the big words. */
int rl_vi_arg_digit(int, int);
int rl_vi_column(int, int);
int rl_vi_first_print(int, int);
int rl_vi_back_to_indent(int, int);
int rl_vi_char_search(int, int);
int rl_vi_match(int, int);
int rl_vi_set_mark(int, int);
int rl_vi_goto_mark(int, int);
int rl_vi_prev_word(int, int);
int rl_vi_next_word(int, int);
int rl_vi_end_word(int, int);
int rl_vi_fword(int, int);
int rl_vi_bword(int, int);
int rl_vi_eword(int, int);
int rl_vi_fWord(int, int);
int rl_vi_bWord(int, int);
int rl_vi_eWord(int, int);

/* vi: changing text. */
int rl_vi_delete_to(int, int);
int rl_vi_change_to(int, int);
int rl_vi_yank_to(int, int);
int rl_vi_put(int, int);
int rl_vi_yank_pop(int, int);
int rl_vi_delete(int, int);
int rl_vi_rubout(int, int);
int rl_vi_unix_word_rubout(int, int);
int rl_vi_change_case(int, int);
int rl_vi_change_char(int, int);
int rl_vi_subst(int, int);
int rl_vi_overstrike(int, int);
int rl_vi_overstrike_delete(int, int);
int rl_vi_redo(int, int);
int rl_vi_undo(int, int);

/* vi: the history and completion. */
int rl_vi_fetch_history(int, int);
int rl_vi_search(int, int);
int rl_vi_search_again(int, int);
int rl_vi_yank_arg(int, int);
int rl_vi_complete(int, int);
int rl_vi_tilde_expand(int, int);

/* For writing vi commands. */
int rl_vi_check(void);                     /* moves the cursor back from the end of the line */
int rl_vi_domove(int, int*);               /* reads a motion and makes it */
int rl_vi_bracktype(int);                  /* 1 to 3 for an opening bracket, its negative for the closing one */
void rl_vi_start_inserting(int, int, int); /* the key, count and sign for `.` to repeat */

/* ---- Old names ---- */

/* The library always exports the functions. Programs use such plain words for their own purposes, so they are only
   declared for those that define KEYLINE_OLD_NAMES. */
#ifdef KEYLINE_OLD_NAMES
int alphabetic(int);
int crlf(void);
int ding(void);
void free_undo_list(void);
int maybe_save_line(void);
int maybe_unsave_line(void);
int maybe_replace_line(void);
char** completion_matches(const char*, rl_compentry_func_t*);
char* filename_completion_function(const char*, int);
char* username_completion_function(const char*, int);

#define alphanumeric(byte) _rl_alphabetic_p(byte)
#define numeric(byte) _rl_digit_p(byte)
#define digit_p(byte) _rl_digit_p(byte)
#define lowercase_p(byte) _rl_lowercase_p(byte)
#define uppercase_p(byte) _rl_uppercase_p(byte)
#define digit_value(digit) _rl_digit_value(digit)
#define to_lower(byte) _rl_to_lower(byte)
#define to_upper(byte) _rl_to_upper(byte)
#endif

#ifdef __cplusplus
}
#endif

#endif
