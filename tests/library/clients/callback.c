// The callback interface, as a program with an event loop uses it.
#include <readline/history.h>

#include "client.h"

static int keyboard;

static void take_line(char* line) {
  SHOW_TRUTH(terminal_is_raw());
  show_and_free("the handler gets", line);
}

static void take_line_and_stop(char* line) {
  show_and_free("the last handler gets", line);
  rl_callback_handler_remove();
}

static void take_line_and_change_prompt(char* line) {
  show_and_free("the first handler gets", line);
  rl_callback_handler_install("second> ", take_line_and_stop);
}

static void step(const char* keys) {
  type_to_callback(keyboard, keys);
  print_quoted(keys);
  show_line(" leaves");
}

static void read_lines(void) {
  section("the prompt is drawn at once, and again after each line");
  rl_callback_handler_install("first> ", take_line);
  SHOW_TRUTH(output_holds("first> "));
  SHOW_TRUTH(terminal_is_raw());
  step("wor");
  step("ld\001hello ");
  drop_output();
  step("\r");
  SHOW_TRUTH(output_holds("first> "));
  step("two\rlines\rand a rest");
  step("\025\r");
  rl_callback_handler_remove();
  SHOW_TRUTH(terminal_is_raw());
}

static void split_commands(void) {
  section("a command may take several calls");
  add_history("an old entry");
  rl_callback_handler_install("> ", take_line);
  const char* const pieces[] = {"abc",  "\030", "\030", "\005",  "\0333", "x",    "\026", "\001",
                                "\035", "b",    "\303", "\251",  "\r",    "\022", "ol",   "d",
                                "\005", "!",    "\r",   "\033p", "an",    "\r",   "\r"};
  for (int index = 0; index < COUNT_OF(pieces); ++index) type_to_callback(keyboard, pieces[index]);
  step("\033[200~a\rpaste\033[201~");
  rl_callback_handler_remove();
}

static void change_handlers(void) {
  section("a handler installs another, which removes itself");
  rl_callback_handler_install("first> ", take_line_and_change_prompt);
  type_to_callback(keyboard, "one\r");
  SHOW_TEXT(rl_prompt);
  SHOW_TRUTH(terminal_is_raw());
  drop_output();
  type_to_callback(keyboard, "two\r");
  SHOW_TRUTH(output_holds("second> "));
  SHOW_TRUTH(terminal_is_raw());

  section("the end of the input");
  rl_callback_handler_install("> ", take_line_and_stop);
  type_to_callback(keyboard, "\004");
}

static void change_line_between_calls(void) {
  section("the program changes the line between calls");
  rl_callback_handler_install("> ", take_line);
  step("typed");
  rl_point = 2;
  step("-");
  rl_line_buffer[0] = 'T';
  rl_insert_text("+");
  step("\005.");
  char* saved = rl_copy_text(0, rl_end);
  rl_replace_line("", 0);
  rl_redisplay();
  rl_replace_line(saved, 0);
  rl_point = 1;
  free(saved);
  step("_\r");
  rl_callback_handler_remove();
}

// What Python does at Ctrl-C.
static void abandon(const char* keys) {
  rl_callback_handler_install("> ", take_line);
  type_to_callback(keyboard, keys);
  rl_free_line_state();
  rl_callback_sigcleanup();
  rl_cleanup_after_signal();
  rl_callback_handler_remove();
  rl_callback_handler_install("> ", take_line_and_stop);
  type_to_callback(keyboard, "fresh\r");
}

int main(void) {
  begin_client();
  keyboard = open_terminal();
  read_lines();
  split_commands();
  change_handlers();
  change_line_between_calls();
  section("abandoning a line, a search, an argument and a key sequence");
  abandon("text");
  abandon("\022zz");
  abandon("\0335");
  abandon("\030");
  return 0;
}
