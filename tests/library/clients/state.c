// The flags that say what the library is doing, and saving its state.
#include <readline/history.h>

#include "client.h"

#define FLAG(name) {#name, RL_STATE_##name}

static void show_flags(const char* label) {
  static const struct {
    const char* name;
    unsigned long bit;
  } flags[] = {FLAG(INITIALIZED), FLAG(TERMPREPPED), FLAG(ISEARCH),  FLAG(NSEARCH),
               FLAG(NUMERICARG),  FLAG(MACROINPUT),  FLAG(MACRODEF), FLAG(COMPLETING),
               FLAG(CALLBACK),    FLAG(DONE),        FLAG(VIMOTION), FLAG(INPUTPENDING)};
  printf("%s:", label);
  for (int index = 0; index < COUNT_OF(flags); ++index) {
    if (RL_ISSTATE(flags[index].bit)) printf(" %s", flags[index].name);
  }
  putchar('\n');
}

static void in_command(void) {
  show_flags("in a command");
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_DISPATCHING));
}

static void with_pending_input(void) {
  rl_execute_next('x');
  show_flags("with a pending key");
}

static char* in_completion(const char* word, int index) {
  if (index == 0) show_flags(word);
  return NULL;
}

static int before_key(FILE* stream) {
  printf("command %d, more %d\n", RL_ISSTATE(RL_STATE_READCMD) != 0, RL_ISSTATE(RL_STATE_MOREINPUT) != 0);
  return rl_getc(stream);
}

static void watch_readline(void) {
  section("around readline()");
  SHOW(rl_readline_state);
  rl_completion_entry_function = in_completion;
  rl_initialize();
  rl_macro_bind("\\C-t", "\\C-ox", rl_get_keymap());
  read_with_probe(PROBE "\024\030(" PROBE "\030) word\t\n", in_command);
  show_flags("after a line");
  read_with_probe(PROBE "\n", with_pending_input);
  SHOW_TRUTH(rl_eof_found || RL_ISSTATE(RL_STATE_EOF));
  read_keys("");
  SHOW_TRUTH(rl_eof_found && RL_ISSTATE(RL_STATE_EOF));
  read_keys("\n");
  SHOW_TRUTH(rl_eof_found || RL_ISSTATE(RL_STATE_EOF));
  rl_getc_function = before_key;
  take_keys_one_by_one();
  read_keys("a\026b\035c\n");
  rl_getc_function = rl_getc;
}

static void save_and_restore(void) {
  struct readline_state state;
  SHOW(rl_save_state(&state));
  printf("saved point %d end %d mark %d mode %d\n", state.point, state.end, state.mark, state.edmode);
  SHOW_TRUTH(state.buffer == rl_line_buffer && state.kmap == rl_get_keymap() && state.inf == rl_instream);
  rl_point = rl_mark = 0;
  rl_insert_mode = rl_catch_signals = 0;
  rl_completion_entry_function = NULL;
  rl_set_keymap(vi_movement_keymap);
  SHOW(rl_restore_state(&state));
  show_line("restored");
  printf("mark %d insert %d signals %d\n", rl_mark, rl_insert_mode, rl_catch_signals);
  SHOW_TRUTH(rl_completion_entry_function == in_completion && rl_get_keymap() == emacs_standard_keymap);
}

// The saved state points to the line and the prompt, so a program that reads another line keeps copies of those.
static void ask_question(void) {
  char* line = rl_copy_text(0, rl_end);
  char* prompt = strdup(rl_prompt);
  const int point = rl_point;
  rl_free_undo_list();
  char* answer = readline("sure? ");
  rl_set_prompt(prompt);
  rl_replace_line(line, 1);
  rl_point = point;
  rl_insert_text(answer);
  rl_done = 0;
  RL_UNSETSTATE(RL_STATE_DONE);
  free(answer);
  free(prompt);
  free(line);
}

static void take_line(char* line) {
  show_flags("in the handler");
  free(line);
}

// gdb and others look at these to see whether the library is in the middle of something.
static void watch_callbacks(void) {
  section("between callbacks");
  add_history("entry");
  const int keyboard = open_terminal();
  rl_callback_handler_install("> ", take_line);
  const char* const steps[] = {"a", "\0333", "b", "\022", "e", "\005", "\033p", "\007", "\r"};
  for (int index = 0; index < COUNT_OF(steps); ++index) {
    type_to_callback(keyboard, steps[index]);
    print_quoted(steps[index]);
    show_flags("");
  }
  type_to_callback(keyboard, "\030");
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_MULTIKEY));
  type_to_callback(keyboard, "\030");
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_MULTIKEY));
  rl_vi_editing_mode(1, 0);
  type_to_callback(keyboard, "one two\0330d");
  show_flags("after an operator");
  type_to_callback(keyboard, "w");
  show_flags("after its motion");
  rl_callback_handler_remove();
  show_flags("removed");
}

int main(void) {
  begin_client();
  SHOW(rl_gnu_readline_p);
  SHOW(rl_readline_version >> 8);
  SHOW_TRUTH(strncmp(rl_library_version, "8.", 2) == 0);
  SHOW_TEXT(rl_readline_name);
  watch_readline();
  section("saving and restoring");
  read_with_probe("ab\033 cd\002" PROBE "-\037\037new\n", save_and_restore);
  section("a line read inside a command");
  read_with_probe("[]\002" PROBE "yes\n!\n", ask_question);
  watch_callbacks();
  return 0;
}
