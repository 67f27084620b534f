// Signals that come while a line is edited, and the functions for a program's own handlers.
#include "client.h"

static int keyboard;
static int signal_to_raise;
static volatile sig_atomic_t caught;
static volatile sig_atomic_t caught_while_raw;
static volatile sig_atomic_t caught_in_handler_state;

static void note_signal(int number) {
  caught = number;
  caught_while_raw = terminal_is_raw();
  caught_in_handler_state = RL_ISSTATE(RL_STATE_SIGHANDLER) != 0;
}

static int is_ours(int number) {
  struct sigaction action;
  return sigaction(number, NULL, &action) == 0 && action.sa_handler == note_signal;
}

static void show_caught(void) {
  printf("caught %d, on a raw terminal %d\n", caught, caught_while_raw);
  SHOW(caught_in_handler_state);
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_SIGHANDLER));
  caught = caught_while_raw = caught_in_handler_state = 0;
}

static int raise_signal(int count, int key) {
  (void)count;
  (void)key;
  raise(signal_to_raise);
  SHOW(rl_pending_signal());
  rl_check_signals();
  SHOW(rl_pending_signal());
  show_caught();
  SHOW_TRUTH(terminal_is_raw());
  return 0;
}

static int type_line(void) {
  type_keys(keyboard, "before\017 after\r");
  return 0;
}

static void read_with_signal(int number) {
  signal_to_raise = number;
  rl_pre_input_hook = type_line;
  show_and_free("line", readline("> "));
  rl_pre_input_hook = NULL;
  SHOW_TRUTH(is_ours(number));
}

static void pass_signals_on(void) {
  const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGTSTP};
  for (int index = 0; index < COUNT_OF(numbers); ++index) {
    section(strsignal(numbers[index]));
    catch_with(numbers[index], note_signal);
    read_with_signal(numbers[index]);
  }
  section("an ignored signal");
  catch_with(SIGQUIT, SIG_IGN);
  read_with_signal(SIGQUIT);
  section("a resize");
  catch_with(SIGWINCH, note_signal);
  read_with_signal(SIGWINCH);
  section("signals left to the program");
  rl_catch_signals = rl_catch_sigwinch = 0;
  read_with_signal(SIGINT);
  read_with_signal(SIGWINCH);
  rl_catch_signals = rl_catch_sigwinch = 1;
}

static void install_handlers(void) {
  section("installing the handlers by hand");
  SHOW(rl_set_signals());
  printf("the program's: %d %d\n", is_ours(SIGINT), is_ours(SIGWINCH));
  SHOW(rl_clear_signals());
  printf("the program's: %d %d\n", is_ours(SIGINT), is_ours(SIGWINCH));

  section("between calls of the callback interface");
  for (int persistent = 1; persistent >= 0; --persistent) {
    rl_persistent_signal_handlers = persistent;
    rl_callback_handler_install("> ", (rl_vcpfunc_t*)free);
    type_to_callback(keyboard, "a");
    SHOW_TRUTH(is_ours(SIGINT));
    rl_callback_handler_remove();
    SHOW_TRUTH(is_ours(SIGINT));
  }
}

static void clean_up_by_hand(void) {
  section("cleaning up in the program's handler");
  rl_callback_handler_install("> ", (rl_vcpfunc_t*)free);
  type_to_callback(keyboard, "text");
  drop_output();
  rl_echo_signal_char(SIGINT);
  SHOW_TRUTH(output_holds("^C"));
  rl_free_line_state();
  SHOW_TRUTH(rl_undo_list == NULL);
  rl_cleanup_after_signal();
  SHOW_TRUTH(terminal_is_raw());
  rl_reset_after_signal();
  SHOW_TRUTH(terminal_is_raw());
  type_to_callback(keyboard, " goes on");
  show_line("line");
  rl_callback_handler_remove();
}

static int after_interruption(void) {
  set_timer(0);
  rl_signal_event_hook = NULL;
  write_all(keyboard, "typed by the hook\r");
  return 0;
}

static void interrupt_read(void) {
  section("the hook for an interrupted read");
  rl_signal_event_hook = after_interruption;
  set_timer(5000);
  show_and_free("line", readline("> "));
  SHOW(caught);
}

int main(void) {
  begin_client();
  keyboard = open_terminal();
  rl_bind_key(PROBE[0], raise_signal);
  pass_signals_on();
  install_handlers();
  clean_up_by_hand();
  interrupt_read();
  return 0;
}
