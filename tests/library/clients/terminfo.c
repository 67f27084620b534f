// Terminals of several kinds: what the library tells of each, and their own keys.
#include <dlfcn.h>
#include <readline/history.h>

#include "client.h"

// libtinfo loses an entry when another is loaded in its place, under GNU's library too.
const char* __lsan_default_suppressions(void) { return "leak:libtinfo"; }
const char* __lsan_default_options(void) { return "print_suppressions=0"; }

static void describe(const char* terminal) {
  section(terminal);
  rl_reset_terminal(terminal);
  const char* const names[] = {"@7", "DC", "ce", "cl", "kD", "ke", "kh", "ks", "ku", "so", "up", "vb", "us"};
  for (int index = 0; index < COUNT_OF(names); ++index) show_text(names[index], rl_get_termcap(names[index]));
  int column_count = 0;
  rl_get_screen_size(NULL, &column_count);
  SHOW(column_count);
  rl_set_screen_size(10, 40);
  rl_get_screen_size(NULL, &column_count);
  SHOW(column_count);
}

int main(void) {
  begin_client();
  rl_initialize();
  const char* const terminals[] = {"xterm", "linux", "screen", "vt100", "ansi", "no-such-terminal", "dumb", "vt52"};
  for (int index = 0; index < COUNT_OF(terminals); ++index) describe(terminals[index]);

  section("the program is not linked with libtinfo, and has not loaded an entry");
  char* (*capability)(const char*, char**) = NULL;
  *(void**)&capability = dlsym(RTLD_DEFAULT, "tgetstr");
  require(capability != NULL, "tgetstr");
  SHOW_TEXT(capability("ku", NULL));

  section("the arrows of a vt52");
  add_history("abc");
  drop_output();
  read_keys("\033A\033Dx\n");
  SHOW_TRUTH(output_holds("\033[K"));
  return 0;
}
