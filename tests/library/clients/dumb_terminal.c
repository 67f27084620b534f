// A terminal that knows no escape sequences, as in an editor's shell window, must be sent none.
#include <readline/history.h>

#include "client.h"

static int keyboard;

static void take_line(char* line) { show_and_free("line", line); }

static void edit(const char* keys, const char* shown) {
  rl_callback_handler_install("> ", take_line);
  for (const char* key = keys; *key != 0; ++key) type_to_callback(keyboard, (char[]){*key, 0});
  rl_callback_handler_remove();
  char* output = take_output();
  SHOW_TRUTH(strchr(output, ESC));
  SHOW_TRUTH(strstr(output, shown));
  free(output);
}

int main(void) {
  setenv("TERM", "dumb", 1);
  begin_client();
  keyboard = open_terminal();
  add_history("an entry");
  edit("plain\r", "> plain");
  edit("world\001hello \005\177\r", "world");
  edit("gone\025\020\r", "an entry");
  edit("\022ent\r", "reverse-i-search");
  edit("text\014\r", "> text");
  char keys[202] = "";
  memset(keys, 'x', 200);
  memcpy(keys + 198, "\001y\r", 4);
  edit(keys, "xxxx");
  write_file("item1", "");
  write_file("item2", "");
  edit("item tail\002\002\002\002\002\033?\r", "\b\nitem1");
  SHOW_TEXT(rl_variable_value("enable-bracketed-paste"));
  return 0;
}
