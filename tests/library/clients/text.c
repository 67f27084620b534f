// Changing the line, the point and the mark from a program's command.
#include <readline/history.h>

#include "client.h"

static void insert_and_delete(void) {
  SHOW(rl_insert_text("caf\303\251 "));
  SHOW(rl_insert_text(""));
  show_line("inserted");
  show_and_free("copied", rl_copy_text(1, 5));
  show_and_free("copied backwards", rl_copy_text(3, 1));
  SHOW(rl_delete_text(rl_end - 2, rl_end));
  show_line("deleted after the point");
  rl_point = 0;
  SHOW(rl_delete_text(rl_end - 1, rl_end + 10));
  show_line("deleted up to the end");
}

static void kill_front(void) {
  rl_kill_text(0, 2);
  rl_point = 0;
}

static void replace(void) {
  rl_replace_line("new", 1);
  show_line("replaced");
  SHOW_TRUTH(rl_undo_list == NULL);
}

static void write_directly(void) {
  enum { kLength = 5000 };
  rl_extend_line_buffer(kLength + 1);
  memset(rl_line_buffer, 'x', kLength);
  rl_line_buffer[kLength] = 0;
  rl_end = kLength;
  rl_point = 3;
}

static void truncate_line(void) {
  rl_line_buffer[2] = 0;
  rl_point = rl_end = 2;
}

static void finish(void) { rl_done = 1; }

static void move_mark(void) {
  SHOW(rl_mark);
  rl_mark = 1;
}

static void activate_mark(void) {
  SHOW_TRUTH(rl_mark_active_p());
  rl_activate_mark();
  SHOW_TRUTH(rl_mark_active_p());
}

static void keep_mark(void) {
  SHOW_TRUTH(rl_mark_active_p());
  rl_keep_mark_active();
}

static void deactivate_mark(void) {
  SHOW_TRUTH(rl_mark_active_p());
  rl_deactivate_mark();
  SHOW_TRUTH(rl_mark_active_p());
}

static void overwrite(void) {
  SHOW(rl_insert_mode);
  rl_insert_mode = 0;
}

static void save_and_return(void) {
  rl_maybe_save_line();
  rl_replace_line("meanwhile", 0);
  rl_maybe_unsave_line();
  show_line("back");
}

static void keep_edited_entry(void) {
  rl_maybe_replace_line();
  SHOW_TEXT(current_history()->line);
}

int main(void) {
  begin_client();
  section("inserting, copying and deleting");
  read_with_probe("one two\033b" PROBE "\n", insert_and_delete);
  section("killing joins the kill before");
  read_with_probe("abcdef" PROBE "\005\031\n", kill_front);
  read_with_probe("abcdef\002\002\013" PROBE "\031\n", kill_front);
  section("replacing");
  read_with_probe("a longer line" PROBE "!\n", replace);
  read_with_probe("ab\002" PROBE "!\n", replace);
  section("writing the variables");
  read_with_probe(PROBE "-\006\013\n", write_directly);
  read_with_probe("abcdef" PROBE "!\n", truncate_line);
  read_with_probe("abc" PROBE "unread\n", finish);
  read_with_probe("abc\001" PROBE "X\n", overwrite);
  read_keys("inserting\001again \n");
  section("the mark");
  read_with_probe("abc\033 def" PROBE "\030\030!\n", move_mark);
  read_with_probe("abc" PROBE PROBE "\002" PROBE "\n", activate_mark);
  read_with_probe("abc\030\030" PROBE PROBE "\006" PROBE "\n", keep_mark);
  read_with_probe("abc\030\030" PROBE "\n", deactivate_mark);
  section("lines kept while moving through the history");
  read_with_probe("typed" PROBE "\n", save_and_return);
  add_history("entry");
  read_with_probe("\020 edited" PROBE "\016\n", keep_edited_entry);
  rl_clear_history();
  SHOW(history_length);
  section("utilities");
  for (const char* byte = "aZ5_- "; *byte != 0; ++byte) printf("'%c' %d\n", *byte, rl_alphabetic(*byte) != 0);
  rl_free(rl_copy_text(0, 0));
  return 0;
}
