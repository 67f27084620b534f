// Where keys come from, and the hooks around reading them.
#include "client.h"

static int keyboard;
static const char* script;

static void read_two_keys(void) {
  SHOW(rl_read_key());
  SHOW(rl_getc(rl_instream));
}

static void stuff_keys(void) {
  SHOW(rl_stuff_char('1'));
  SHOW(rl_stuff_char('2'));
}

static void set_next_key(void) {
  rl_stuff_char('s');
  rl_execute_next('n');
  SHOW(rl_pending_input);
}

static void withdraw_next_key(void) {
  rl_execute_next('n');
  rl_clear_pending_input();
  SHOW(rl_pending_input);
}

static void write_next_key(void) { rl_pending_input = CTRL('A'); }

static void push_macro(void) { rl_push_macro_input(strdup("macro\001")); }

static void queue_keys(void) {
  section("a command reads keys");
  read_with_probe("a" PROBE "xyb\n", read_two_keys);
  section("queued keys come first");
  read_with_probe("a" PROBE "b\n", stuff_keys);
  read_with_probe("a" PROBE "b\n", set_next_key);
  read_with_probe("a" PROBE "b\n", withdraw_next_key);
  read_with_probe("a" PROBE "b\n", write_next_key);
  read_with_probe("a" PROBE "b\n", push_macro);
  stuff_keys();
  read_keys("3\n");
}

static int at_start(void) {
  SHOW_TRUTH(output_holds("> "));
  rl_insert_text("default");
  return 0;
}

static int before_input(void) {
  SHOW_TRUTH(output_holds("> "));
  show_line("before input");
  rl_point = 2;
  return 0;
}

static void run_start_hooks(void) {
  section("the hooks at the start of a line");
  rl_startup_hook = at_start;
  rl_pre_input_hook = before_input;
  drop_output();
  read_keys("-\n");
  rl_startup_hook = rl_pre_input_hook = NULL;

  section("a line of a given length");
  rl_num_chars_to_read = 3;
  read_keys("ab\177cdef\n");
  rl_num_chars_to_read = 0;
}

static int next_of_script(FILE* stream) {
  require(stream == rl_instream, "the stream");
  return *script != 0 ? (unsigned char)*script++ : EOF;
}

static int script_has_more(void) { return *script != 0; }

static void supply_keys(void) {
  section("the program supplies the keys");
  SHOW_TRUTH(rl_getc_function == rl_getc);
  rl_getc_function = next_of_script;
  rl_input_available_hook = script_has_more;
  script = "ac\033[Db\nnext";
  read_keys("unread\n");
  SHOW_TEXT(script);
  read_keys("unread\n");
  SHOW_TRUTH(input_is_waiting());
  // Only the hook can tell that this Escape starts an arrow key.
  rl_variable_bind("editing-mode", "vi");
  script = "ac\033[Db\n";
  show_and_free("in vi mode", readline(""));
  rl_variable_bind("editing-mode", "emacs");
  rl_getc_function = rl_getc;
  rl_input_available_hook = NULL;
}

static int type_when_idle(void) {
  static int calls;
  if (++calls == 3) write_all(keyboard, "late\n");
  return 0;
}

static int finish_when_idle(void) {
  rl_replace_line("from the hook", 0);
  rl_done = 1;
  return 0;
}

static void run_event_hook(void) {
  section("the event hook");
  SHOW(rl_set_keyboard_input_timeout(1000));
  SHOW(rl_set_keyboard_input_timeout(-1));
  // Unpatched, version 8.3 reads no key while there is such a hook.
  if (!compares_with_8_2()) return;
  keyboard = open_keyboard();
  rl_event_hook = type_when_idle;
  show_and_free("line", readline("> "));
  rl_event_hook = finish_when_idle;
  show_and_free("line", readline("> "));
}

int main(void) {
  begin_client();
  queue_keys();
  run_start_hooks();
  supply_keys();
  run_event_hook();
  return 0;
}
