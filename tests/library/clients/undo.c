// Undoing what a program's commands have done. Ctrl-_ undoes one step.
#include "client.h"

static void change_separately(void) {
  rl_insert_text("inserted");
  rl_delete_text(0, 2);
  rl_point = rl_end;
}

static void change_in_groups(void) {
  rl_begin_undo_group();
  rl_insert_text("outer ");
  rl_begin_undo_group();
  change_separately();
  rl_end_undo_group();
  rl_end_undo_group();
}

static void change_in_place(void) {
  rl_modifying(1, 3);
  memset(rl_line_buffer + 1, 'X', 2);
}

static void record_insertion(void) {
  rl_extend_line_buffer(rl_end + 3);
  memcpy(rl_line_buffer + rl_end, "++", 3);
  rl_add_undo(UNDO_INSERT, rl_end, rl_end + 2, NULL);
  rl_point = rl_end += 2;
}

static void record_deletion(void) {
  rl_add_undo(UNDO_DELETE, 2, rl_end, rl_copy_text(2, rl_end));
  rl_point = rl_end = 2;
  rl_line_buffer[rl_end] = 0;
}

static void undo_all(void) {
  while (rl_undo_list != NULL) {
    SHOW_TRUTH(rl_do_undo());
    show_line("undone");
  }
  SHOW_TRUTH(rl_do_undo());
}

static void forget(void) {
  rl_free_undo_list();
  SHOW_TRUTH(rl_undo_list == NULL);
}

static void walk_list(void) {
  for (const UNDO_LIST* change = rl_undo_list; change != NULL; change = change->next) {
    printf("kind %d from %d to %d ", change->what, change->start, change->end);
    SHOW_TEXT(change->text);
  }
}

static void try_with_undo(const char* title, rl_voidfunc_t* change) {
  section(title);
  read_with_probe("word" PROBE "\n", change);
  read_with_probe("word" PROBE "\037\n", change);
  read_with_probe("word" PROBE "\037\037\n", change);
}

int main(void) {
  begin_client();
  try_with_undo("each change is a step", change_separately);
  try_with_undo("a group is one step", change_in_groups);
  try_with_undo("rl_modifying", change_in_place);
  try_with_undo("an insertion that the program records", record_insertion);
  try_with_undo("a deletion that the program records", record_deletion);
  try_with_undo("forgetting", forget);
  section("undoing from a command");
  read_with_probe("one two\027\001zero " PROBE "\n", undo_all);
  section("the list");
  read_with_probe(PROBE "one two\027" PROBE "\n", walk_list);
  return 0;
}
