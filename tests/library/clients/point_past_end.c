// rl_delete_text can leave rl_point beyond rl_end. Ruby's tests depend on what rl_insert_text then does.
#include "client.h"

int main(void) {
  begin_client();
  rl_initialize();
  rl_insert_text("abc");
  rl_delete_text(0, rl_end);
  show_line("deleted");
  SHOW(rl_insert_text("de"));
  show_line("inserted");
  SHOW(rl_insert_text(""));
  SHOW(rl_insert_text("f"));
  show_line("inserted again");
  rl_replace_line("new", 1);
  rl_insert_text(" text");
  show_line("replaced");
  return 0;
}
