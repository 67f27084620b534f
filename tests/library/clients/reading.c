// readline() itself, on input that is not a terminal.
#include <readline/history.h>

#include "client.h"

static void read_several_lines(void) {
  section("lines, an empty one, one without a newline, and the end");
  feed("one\n\ntwo\rthree");
  for (int turn = 0; turn < 5; ++turn) show_and_free("line", readline(turn % 2 == 0 ? "> " : NULL));
  read_keys("\004ignored\n");
  read_keys("after the end\n");
}

// A shell that reads a script hands the rest of it to its children.
static void leave_later_input(void) {
  section("input after the line stays unread");
  feed("mine\nthe child's\n");
  show_and_free("line", readline(""));
  char rest[32] = "";
  SHOW(read(fileno(rl_instream), rest, sizeof rest - 1));
  SHOW_TEXT(rest);
}

static void edit(void) {
  section("editing");
  read_keys("world\001hello \n");
  read_keys("one two\027\001\031 \n");
  read_keys("abc\033[D\033[DX\n");
  read_keys("na\303\257ve\002\002\177i\n");
  read_keys("\0334x\026\001\n");
  read_keys("\033[200~pasted\ttext\033[201~\n");
  read_keys("kept\013\030\177gone\030\025\030\025\n");
}

static void recall(void) {
  section("only what the program adds is history");
  read_keys("\020\n");
  add_history("first entry");
  add_history("second entry");
  read_keys("\020\020\n");
  read_keys("\022fir\005!\n");
  read_keys("\033.\n");
  SHOW(history_length);
}

static void read_long_line(void) {
  section("a long line");
  enum { kLength = 30000 };
  static char keys[kLength + 2];
  memset(keys, 'x', kLength);
  keys[kLength] = '\n';
  feed(keys);
  char* line = readline("> ");
  SHOW(strspn(line, "x"));
  free(line);
}

int main(void) {
  begin_client();
  read_several_lines();
  leave_later_input();
  edit();
  recall();
  read_long_line();
  return 0;
}
