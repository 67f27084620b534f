// Names that are in no header, and that programs link to all the same.
#include <readline/history.h>

#include "client.h"

// NOLINTBEGIN(bugprone-reserved-identifier)
extern int _rl_vis_botlin;
int _rl_find_next_mbchar(const char* text, int from, int count, int skips_zero_width);
void _rl_move_vert(int row);
// NOLINTEND(bugprone-reserved-identifier)
extern int funmap_program_specific_entry_start;
extern int rl_display_fixed;
char* sh_get_env_value(const char* name);
char* sh_get_home_dir(void);
void sh_set_lines_and_columns(int lines, int columns);
char* sh_single_quote(const char* text);
int sh_unset_nodelay_mode(int descriptor);
void readline_internal_setup(void);
int readline_internal_char(void);
char* readline_internal_teardown(int at_end_of_file);
void rl_replace_from_history(HIST_ENTRY* entry, int flags);
int rl_set_retained_kills(int count);
void rltty_set_default_bindings(Keymap map);

static void count_characters(void) {
  section("counting characters");
  const char* const texts[] = {
      "", "abc", "n\303\251\346\227\245x", "e\314\201\314\202x", "\314\201a", "a\377\303b\346\227"};
  for (int index = 0; index < COUNT_OF(texts); ++index) {
    for (int from = 0; from <= (int)strlen(texts[index]); ++from) {
      printf("text %d from %d:", index, from);
      for (int count = 0; count < 8; ++count)
        printf(" %d", _rl_find_next_mbchar(texts[index], from, count / 2, count % 2));
      putchar('\n');
    }
  }
}

static void serve_as_shell(void) {
  section("what a shell would provide");
  show_and_free("quoted", sh_single_quote("it's"));
  show_and_free("quoted", sh_single_quote("'"));
  show_and_free("quoted", sh_single_quote(""));
  sh_set_lines_and_columns(12, 34);
  SHOW_TEXT(sh_get_env_value("LINES"));
  SHOW_TEXT(sh_get_env_value("COLUMNS"));
  SHOW_TEXT(sh_get_env_value("NOT_SET"));
  SHOW_TEXT(sh_get_home_dir());
  sh_set_lines_and_columns(24, 80);
  const int input = fileno(rl_instream);
  fcntl(input, F_SETFL, O_NONBLOCK);
  SHOW(sh_unset_nodelay_mode(input));
  SHOW(fcntl(input, F_GETFL) & O_NONBLOCK);
  SHOW(sh_unset_nodelay_mode(input));
  SHOW(sh_unset_nodelay_mode(-1));
}

static void read_in_steps(void) {
  section("a line in steps");
  feed("ab\001c\n");
  rl_set_prompt("> ");
  rl_initialize();
  readline_internal_setup();
  while (!rl_done) {
    SHOW(readline_internal_char());
    show_line("step");
  }
  show_and_free("line", readline_internal_teardown(0));
  rl_initialize();
  readline_internal_setup();
  SHOW(readline_internal_char());
  show_and_free("line", readline_internal_teardown(1));
}

static void recall(void) {
  rl_replace_from_history(history_get(history_base), 0);
  show_line("recalled");
  printf("mark %d, changes %d\n", rl_mark, rl_undo_list != NULL);
}

static void move_between_rows(void) {
  rl_redisplay();
  SHOW(_rl_vis_botlin);
  _rl_move_vert(_rl_vis_botlin);
  drop_output();
  _rl_move_vert(0);
  SHOW_TRUTH(output_holds("A"));
  rl_display_fixed = 1;
  rl_redisplay();
  SHOW(rl_display_fixed);
}

int main(void) {
  begin_client();
  take_keys_one_by_one();
  count_characters();
  serve_as_shell();
  read_in_steps();

  section("the rest");
  const int start = funmap_program_specific_entry_start;
  SHOW_TRUTH(start > 0 && funmap[start] == NULL);
  rl_add_defun("probe", run_probe, -1);
  SHOW_TEXT(funmap[funmap_program_specific_entry_start]->name);
  add_history("an entry");
  read_with_probe("typed" PROBE "\n", recall);
  rl_set_screen_size(24, 10);
  read_with_probe("a" PROBE " line of three rows\001" PROBE "\n", move_between_rows);
  SHOW(rl_set_retained_kills(1));
  read_keys("one\027two\027\031\033y\n");
  open_terminal();
  Keymap map = rl_make_bare_keymap();
  rltty_set_default_bindings(map);
  SHOW_TRUTH(map[RUBOUT].function == rl_rubout);
  rl_free_keymap(map);
  return 0;
}
