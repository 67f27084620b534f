// Giving commands names, and what a command can find out about its call.
#include "client.h"

static int describe(int count, int key) {
  printf("count %d key %d explicit %d\n", count, key, rl_explicit_arg != 0);
  SHOW_TRUTH(rl_dispatching);
  SHOW(rl_numeric_arg);
  SHOW(rl_executing_key);
  if (!rl_explicit_arg) show_and_free("keys", strndup(rl_executing_keyseq, rl_key_sequence_length));
  SHOW_TEXT(rl_get_keymap_name(rl_executing_keymap));
  SHOW_TEXT(rl_executing_macro);
  printf("after insert %d, after itself %d\n", rl_last_func == rl_insert, rl_last_func == describe);
  return 0;
}

static int drop_argument(int count, int key) {
  rl_discard_argument();
  printf("count %d key %d, then explicit %d and %d\n", count, key, rl_explicit_arg, rl_numeric_arg);
  return 0;
}

static rl_command_func_t* in_funmap(const char* name) {
  for (FUNMAP** entry = funmap; *entry != NULL; ++entry) {
    if (strcmp((*entry)->name, name) == 0) return (*entry)->function;
  }
  return NULL;
}

static void look_names_up(void) {
  section("names");
  SHOW_TRUTH(rl_named_function("describe") == describe);
  SHOW_TRUTH(rl_named_function("drop-argument") == drop_argument);
  SHOW_TRUTH(rl_named_function("Kill-Line") == rl_kill_line);
  SHOW_TRUTH(rl_named_function("self-insert") == rl_insert);
  SHOW_TRUTH(rl_named_function("no-such-command") == NULL);
  SHOW_TRUTH(in_funmap("describe") == describe);
  SHOW_TRUTH(in_funmap("accept-line") == rl_newline);

  const char** names = rl_funmap_names();
  int unknown = 0;
  for (const char** name = names; *name != NULL; ++name) {
    unknown += rl_named_function(*name) == NULL;
    if (strncmp(*name, "d", 1) == 0) SHOW_TEXT(*name);
  }
  SHOW(unknown);
  free(names);
  rl_list_funmap_names();
  show_output_lines("argument");
}

int main(void) {
  begin_client();
  // Programs name their commands first, so that the inputrc can bind them.
  write_file(".inputrc", "\"\\C-xd\": describe\n\"\\C-xm\": \"a\\C-ob\"\n\"\\C-t\": drop-argument\n");
  rl_initialize_funmap();
  SHOW(rl_add_defun("describe", describe, CTRL('O')));
  SHOW_TRUTH(rl_add_funmap_entry("drop-argument", drop_argument) > 0);
  rl_initialize();
  look_names_up();

  section("by one key, by two, with arguments, and from a macro");
  read_keys("a\017\030d\n");
  read_keys("\03312\017\n");
  read_keys("\033-\017\n");
  read_keys("\030m\n");
  read_keys("\0337\024x\n");
  SHOW_TRUTH(rl_dispatching);
  return 0;
}
