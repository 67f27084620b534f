// What a completer is told of the command, and commands that a program makes of rl_complete_internal.
#include "completion_client.h"

static char* describe_command(const char* word, int state) {
  if (state == 0) {
    printf("type %d completing %d\n", rl_completion_type, RL_ISSTATE(RL_STATE_COMPLETING) != 0);
  }
  return next_matching_word(word, state);
}

static char* describe_key(const char* word, int state) {
  if (state == 0) SHOW(rl_completion_invoking_key);
  return next_matching_word(word, state);
}

static char* change_variables(const char* word, int state) {
  if (state != 0) return NULL;
  printf("append %d suppress %d and %d, files %d quoting %d links %d\n", rl_completion_append_character,
         rl_completion_suppress_append, rl_completion_suppress_quote, rl_filename_completion_desired,
         rl_filename_quoting_desired, rl_completion_mark_symlink_dirs);
  if (strchr(word, 'c') != NULL) rl_completion_append_character = ',';
  if (strchr(word, 'n') != NULL) rl_completion_append_character = 0;
  if (strchr(word, 's') != NULL) rl_completion_suppress_append = 1;
  if (strchr(word, 'q') != NULL) rl_completion_suppress_quote = 1;
  rl_filename_completion_desired = rl_completion_mark_symlink_dirs = 1;
  rl_filename_quoting_desired = 0;
  return strdup("word");
}

static int chosen_type;

static void complete_as_chosen(void) {
  SHOW(rl_complete_internal(chosen_type));
  show_line("afterwards");
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_COMPLETING));
}

static int own_complete(int count, int key) {
  (void)count;
  (void)key;
  return rl_complete_internal(rl_completion_mode(own_complete));
}

static int wrapped_complete(int count, int key) { return rl_complete(count, key); }

static void try_repeating(const char* title, rl_command_func_t* command) {
  section(title);
  rl_bind_key('\t', command);
  read_and_list("a\t\t\t\t\n");
  read_and_list("appl\t\t\t\n");
  read_and_list("none\t\t\t\n");
  read_and_list("f\t\t\t\n");
}

int main(void) {
  begin_completion_client();
  offered_words = "apple,apply,fig,";
  rl_completion_entry_function = describe_command;
  section("types");
  read_keys("a" LIST INSERT_ALL MENU "\n");
  for (const char* type = "\t?*!@"; *type != 0; ++type) {
    chosen_type = (unsigned char)*type;
    drop_output();
    read_with_probe("a" PROBE PROBE "\n", complete_as_chosen);
    show_listing();
  }
  try_repeating("a command of the program's", own_complete);
  try_repeating("a command that calls rl_complete", wrapped_complete);
  try_repeating("rl_complete", rl_complete);
  rl_variable_bind("show-all-if-unmodified", "on");
  SHOW(rl_completion_mode(own_complete));
  rl_variable_bind("show-all-if-ambiguous", "on");
  SHOW(rl_completion_mode(own_complete));
  rl_variable_bind("show-all-if-ambiguous", "off");
  rl_variable_bind("show-all-if-unmodified", "off");

  section("rl_completion_invoking_key");
  rl_completion_entry_function = describe_key;
  rl_bind_keyseq("\\C-xc", rl_complete);
  read_keys("a\t" LIST "\030c" INSERT_ALL "\n");

  section("rl_inhibit_completion");
  rl_inhibit_completion = 1;
  read_keys("f\t\n");
  read_keys("f" INSERT_ALL "\n");
  rl_inhibit_completion = 0;

  section("what follows a match, and the variables' return to their defaults");
  rl_completion_entry_function = change_variables;
  read_keys("c\t x\tn\t x\ts\t x\t\n");
  read_keys("\"c\t\n");
  read_keys("\"s\t\n");
  rl_completer_quote_characters = "'";
  read_keys("'c\t\n");
  read_keys("'q\t\n");
  read_keys("'s\t\n");
  read_keys("'qs\t\n");
  return 0;
}
