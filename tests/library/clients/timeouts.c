// A limit on the time that a line may take. Short limits pass because no key ever comes; long ones never do.
#include "client.h"

static void show_remaining(void) {
  unsigned seconds = 0;
  unsigned microseconds = 0;
  SHOW(rl_timeout_remaining(&seconds, &microseconds));
  SHOW_TRUTH(seconds > 3000 && seconds <= 3600 && microseconds < 1000000);
}

static int at_timeout(void) {
  puts("the hook runs");
  return 0;
}

static int idle(void) { return 0; }

static void wait_in_vain(void) {
  const int keyboard = open_keyboard();
  SHOW(rl_set_timeout(0, 20000));
  show_and_free("line", readline("> "));
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_TIMEOUT));
  close(keyboard);
}

int main(void) {
  begin_client();
  section("no limit");
  read_with_probe(PROBE "\n", show_remaining);
  section("a limit that passes");
  wait_in_vain();
  rl_timeout_event_hook = at_timeout;
  wait_in_vain();
  section("with an event hook");
  rl_event_hook = idle;
  rl_set_keyboard_input_timeout(1000);
  wait_in_vain();
  rl_event_hook = NULL;
  section("a line in time");
  rl_set_timeout(3600, 0);
  read_with_probe("quick" PROBE "\n", show_remaining);
  SHOW_TRUTH(RL_ISSTATE(RL_STATE_TIMEOUT));
  section("the limit cleared");
  rl_clear_timeout();
  read_with_probe(PROBE "\n", show_remaining);
  return 0;
}
