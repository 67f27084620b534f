// Leaving the library by siglongjmp: from a signal handler as psql does, and from each hook and from a command as
// interpreters do at an error. The next line must be read as if nothing had happened.
#include <setjmp.h>

#include <readline/history.h>

#include "client.h"

static sigjmp_buf top_level;
static int armed;

static void jump(void) {
  if (!armed) return;
  armed = 0;
  siglongjmp(top_level, 1);
}

static int jump_from_hook(void) {
  jump();
  return 0;
}

static void jump_with_number(int number) {
  (void)number;
  jump();
}

static int jump_at_bang(FILE* stream) {
  const int key = rl_getc(stream);
  if (key == '!') jump();
  return key;
}

static void jump_when_drawing_text(void) {
  if (rl_end > 0) jump();
}

static char* jump_from_generator(const char* word, int index) {
  if (*word != 0 && index == 0) jump();
  return NULL;
}

static char** jump_from_completer(const char* word, int start, int end) {
  if (*word != 0 && start < end) jump();
  return NULL;
}

static char* jump_from_word_breaks(void) {
  jump();
  return NULL;
}

static void jump_from_undo_group(void) {
  rl_begin_undo_group();
  rl_insert_text("half");
  rl_end_undo_group();
  jump();
}

static void jump_from_handler(char* line) {
  show_and_free("the handler gets", line);
  jump();
}

static void remove_hooks(void) {
  rl_startup_hook = rl_pre_input_hook = rl_event_hook = rl_input_available_hook = NULL;
  rl_signal_event_hook = rl_timeout_event_hook = NULL;
  rl_getc_function = rl_getc;
  rl_redisplay_function = rl_redisplay;
  rl_prep_term_function = rl_prep_terminal;
  rl_deprep_term_function = rl_deprep_terminal;
  rl_completion_entry_function = NULL;
  rl_attempted_completion_function = NULL;
  rl_completion_word_break_hook = NULL;
  rl_clear_timeout();
}

// The input stays open, so that the library waits once it has read the keys.
static void leave(const char* title, const char* keys) {
  section(title);
  const int keyboard = open_keyboard();
  write_all(keyboard, keys);
  if (sigsetjmp(top_level, 1) == 0) {
    armed = 1;
    show_and_free("no jump", readline("> "));
  }
  set_timer(0);
  close(keyboard);
  remove_hooks();
  rl_free_line_state();
  rl_cleanup_after_signal();
  read_keys("next\001the \n");
  read_keys("\020\n");
}

static void leave_hooks(void) {
  rl_startup_hook = jump_from_hook;
  leave("rl_startup_hook", "");
  rl_pre_input_hook = jump_from_hook;
  leave("rl_pre_input_hook", "");
  rl_event_hook = jump_from_hook;
  leave("rl_event_hook", "");
  rl_redisplay_function = jump_when_drawing_text;
  leave("rl_redisplay_function", "a");
  rl_prep_term_function = jump_with_number;
  leave("rl_prep_term_function", "");
  rl_deprep_term_function = jump;
  leave("rl_deprep_term_function", "\004");
  rl_timeout_event_hook = jump_from_hook;
  rl_set_timeout(0, 1000);
  leave("rl_timeout_event_hook", "");
  rl_input_available_hook = jump_from_hook;
  rl_bind_keyseq("\\C-t", rl_transpose_chars);
  rl_bind_keyseq("\\C-tt", rl_transpose_words);
  leave("rl_input_available_hook", "\024");
  rl_completion_entry_function = jump_from_generator;
  leave("rl_completion_entry_function", "word\t");
  rl_attempted_completion_function = jump_from_completer;
  leave("rl_attempted_completion_function", "word\t");
  rl_completion_word_break_hook = jump_from_word_breaks;
  leave("rl_completion_word_break_hook", "word\t");
  const char* const unfinished[] = {"text!", "\030!", "\0334!", "\026!", "\022en!", "\030(ab!"};
  for (int index = 0; index < COUNT_OF(unfinished); ++index) {
    rl_getc_function = jump_at_bang;
    leave("rl_getc_function", unfinished[index]);
  }
}

static void leave_commands(void) {
  read_with_probe("\n", jump_from_undo_group);
  leave("a command", "text" PROBE);
  leave("a command with an argument", "\0333" PROBE);
  rl_macro_bind("\\C-xm", "a\\C-onever", rl_get_keymap());
  leave("a command in a macro", "\030m");
}

static int start_timer(void) {
  set_timer(5000);
  return 0;
}

static void ignore(int number) { (void)number; }

static void leave_at_signal(void) {
  catch_with(SIGALRM, ignore);
  rl_pre_input_hook = start_timer;
  rl_signal_event_hook = jump_from_hook;
  leave("rl_signal_event_hook", "");

  catch_with(SIGALRM, jump_with_number);
  rl_pre_input_hook = start_timer;
  leave("a signal that the library passes on", "typed");
}

static int interrupt_and_read(FILE* stream) {
  if (!input_is_waiting()) raise(SIGINT);
  rl_check_signals();
  return rl_getc(stream);
}

static int keyboard;

static int type_text(void) {
  type_keys(keyboard, armed ? "SELECT\022x" : "fresh\r");
  return 0;
}

// psql does nothing for the library after its jump.
static void leave_without_cleaning_up(void) {
  section("Ctrl-C on a terminal, many times");
  keyboard = open_terminal();
  catch_with(SIGINT, jump_with_number);
  rl_pre_input_hook = type_text;
  rl_getc_function = interrupt_and_read;
  for (volatile int turn = 0; turn < 3; ++turn) {
    armed = 1;
    if (sigsetjmp(top_level, 1) == 0) show_and_free("no jump", readline("> "));
    SHOW_TRUTH(terminal_is_raw());
    show_and_free("line", readline("> "));
  }
}

static void leave_handler(void) {
  section("the handler of the callback interface");
  keyboard = open_terminal();
  rl_callback_handler_install("> ", jump_from_handler);
  armed = 1;
  if (sigsetjmp(top_level, 1) == 0) type_to_callback(keyboard, "first\r");
  rl_callback_handler_install("> ", jump_from_handler);
  type_to_callback(keyboard, "second\r");
  rl_callback_handler_remove();
}

int main(void) {
  begin_client();
  add_history("entry");
  rl_initialize();
  rl_set_keyboard_input_timeout(1000);
  leave_handler();
  leave_hooks();
  leave_commands();
  leave_at_signal();
  leave_without_cleaning_up();
  return 0;
}
