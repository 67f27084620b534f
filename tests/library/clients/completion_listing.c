// Lists of matches: the question before a long one, the program's hook, and rl_display_match_list.
#include "completion_client.h"

static void describe_list(char** matches, int count, int width) {
  printf("%d of width %d, completing %d, ", count, width, RL_ISSTATE(RL_STATE_COMPLETING) != 0);
  show_matches("matches", matches);
  show_line("the line");
}

static int extra_width;

static void pass_on(char** matches, int count, int width) {
  rl_display_match_list(matches, count, width + extra_width);
  rl_forced_update_display();
}

static void try_lists(const char* title) {
  section(title);
  offered_words = "apply,apple,applicable,apple,fig,été,日本語,";
  read_and_list(LIST "\n");
  read_and_list("a\t\t\t\n");
  read_and_list("f" LIST "\n");
  read_and_list("none" LIST "\n");
  rl_variable_bind("show-all-if-ambiguous", "on");
  read_and_list("a\t\n");
  rl_variable_bind("show-all-if-ambiguous", "off");
  rl_ignore_completion_duplicates = 0;
  read_and_list("a" LIST "\n");
  rl_ignore_completion_duplicates = 1;
  rl_completion_entry_function = NULL;
  read_and_list("folder/" LIST "\n");
  rl_completion_entry_function = next_matching_word;
}

static void count_rows(const char* keys) {
  drop_output();
  read_keys(keys);
  char* output = take_output();
  int rows = 0;
  for (const char* row = output; (row = strstr(row, "row")) != NULL; ++row) ++rows;
  printf("%d rows, asked %d, paged %d\n", rows, strstr(output, "Display all 12") != NULL,
         strstr(output, "--More--") != NULL);
  free(output);
}

int main(void) {
  begin_completion_client();
  make_folder("folder");
  make_folder("folder/sub");
  write_file("folder/inner", "");
  rl_completion_entry_function = next_matching_word;
  try_lists("the library's own");
  rl_completion_display_matches_hook = describe_list;
  try_lists("rl_completion_display_matches_hook");
  rl_completion_display_matches_hook = pass_on;
  try_lists("rl_display_match_list");
  extra_width = 20;
  try_lists("with wider columns");
  rl_variable_bind("print-completions-horizontally", "on");
  try_lists("horizontally");
  rl_variable_bind("completion-prefix-display-length", "2");
  try_lists("with the common part left out");

  section("pages");
  rl_variable_bind("completion-prefix-display-length", "0");
  rl_variable_bind("print-completions-horizontally", "off");
  rl_variable_bind("completion-display-width", "0");
  rl_set_screen_size(5, 80);
  offered_words = "rowa,rowb,rowc,rowd,rowe,rowf,rowg,rowh,rowi,rowj,rowk,rowl,";
  count_rows(LIST "qz\n");
  count_rows(LIST "x nz\n");
  count_rows(LIST "\r\rqz\n");
  count_rows(LIST "  z\n");
  rl_variable_bind("page-completions", "off");
  count_rows(LIST "z\n");

  section("rl_completion_query_items");
  SHOW(rl_completion_query_items);
  rl_completion_query_items = 12;
  count_rows(LIST "n\n");
  rl_completion_display_matches_hook = NULL;
  count_rows(LIST "n\n");
  count_rows(LIST "y\n");
  rl_completion_query_items = 13;
  count_rows(LIST "y\n");
  rl_completion_query_items = -1;
  count_rows(LIST "y\n");
  return 0;
}
