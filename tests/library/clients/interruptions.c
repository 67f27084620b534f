// How a line ends when the terminal goes, when a read fails, and when the program says that it is done.
#include "client.h"

static int keyboard;
static const char* keys_at_start;
static const char* keys_after_signal;

static int type_at_start(void) {
  type_keys(keyboard, keys_at_start);
  return 0;
}

static void read_typed(const char* keys) {
  keys_at_start = keys;
  rl_pre_input_hook = type_at_start;
  show_and_free("line", readline("> "));
  printf("done %d, end of file %d\n", rl_done, rl_eof_found);
}

static int hang_up(int count, int key) {
  (void)count;
  (void)key;
  return close(keyboard);
}

// It comes last: GNU's library prepares no terminal after one that it could not restore.
static void lose_terminal(void) {
  section("the terminal closes");
  rl_bind_key(PROBE[0], hang_up);
  read_typed("half\017");
}

static const char* keys_before_failure;
static int failure;

static int read_then_fail(FILE* stream) {
  (void)stream;
  return *keys_before_failure != 0 ? *keys_before_failure++ : failure;
}

static void fail_to_read(void) {
  keyboard = open_terminal();
  rl_getc_function = read_then_fail;
  take_keys_one_by_one();
  for (failure = READERR; failure <= EOF; ++failure) {
    section("the program's own reader fails");
    keys_before_failure = "half";
    read_typed("");
  }
  rl_getc_function = rl_getc;
  rl_input_available_hook = NULL;
}

static volatile sig_atomic_t state_in_handler;
static volatile sig_atomic_t handler_ends_line;

static void on_timer(int number) {
  (void)number;
  if (input_is_waiting() || keys_after_signal == NULL || rl_end == 0) return;
  set_timer(0);
  state_in_handler = RL_ISSTATE(RL_STATE_SIGHANDLER) != 0;
  if (handler_ends_line) rl_done = 1;
}

static int end_line(void) { return rl_done = 1; }

static int after_signal(void) {
  struct itimerval timer;
  getitimer(ITIMER_REAL, &timer);
  if (timer.it_interval.tv_usec != 0 || keys_after_signal == NULL) return 0;
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_SIGHANDLER));
  if (!handler_ends_line) end_line();
  write_all(keyboard, keys_after_signal);
  keys_after_signal = NULL;  // the last signal may have come inside this call, and then brings another
  return 0;
}

// The hook types the keys, so the line cannot end on them before the signal has come.
static int start_timer(int count, int key) {
  (void)count;
  (void)key;
  set_timer(5000);
  return 0;
}

static void end_by_signal(void) {
  const char* const keys[] = {"\r", "x", "\001", "\177"};
  catch_with(SIGALRM, on_timer);
  rl_signal_event_hook = after_signal;
  rl_bind_key(PROBE[0], start_timer);
  for (int index = 0; index < 2 * COUNT_OF(keys); ++index) {
    handler_ends_line = index % 2;
    section(handler_ends_line ? "rl_done is set by a signal handler" : "rl_done is set by the hook after a signal");
    SHOW_TEXT(keys_after_signal = keys[index / 2]);
    read_typed("one\017");
    SHOW(state_in_handler);
    read_typed("two\r");
  }
  rl_signal_event_hook = NULL;
}

static void ignore(int number) { (void)number; }

static int press_ctrl_c(int count, int key) {
  (void)count;
  (void)key;
  raise(SIGINT);
  return 0;
}

static void keep_echo(void) {
  section("Enter after Ctrl-C");
  catch_with(SIGINT, ignore);
  rl_bind_key(PROBE[0], press_ctrl_c);
  take_keys_one_by_one();
  drop_output();
  read_typed("text\017\r");
  rl_input_available_hook = NULL;
  char* output = take_output();
  const char* echo = strstr(output, "^C");
  SHOW_TRUTH(echo != NULL && strstr(echo, "text") == NULL);
  free(output);
}

static int end_when_idle(void) { return rl_end > 0 && !input_is_waiting() ? end_line() : 0; }

static void end_by_hooks(void) {
  section("rl_done is set by the event hook");
  rl_set_keyboard_input_timeout(1000);
  rl_event_hook = end_when_idle;
  drop_output();
  read_typed("one");
  SHOW_TRUTH(output_holds("\n"));
  rl_event_hook = NULL;
  read_typed("two\r");

  section("rl_done is set before the first key");
  rl_startup_hook = end_line;
  read_typed("");
  rl_startup_hook = NULL;
  read_typed("two\r");
}

int main(void) {
  begin_client();
  fail_to_read();
  end_by_signal();
  keep_echo();
  if (compares_with_8_2()) end_by_hooks();
  lose_terminal();
  return 0;
}
