// A program that waits in select, as Python does, gets a Ctrl-C while the library waits for what follows an Escape.
#include <errno.h>

#include "../clients/client.h"

static volatile sig_atomic_t interrupts;

static void count_interrupt(int number) { interrupts += number == SIGINT; }

static void press_ctrl_c(int number) {
  (void)number;
  struct sigaction action;
  sigaction(SIGINT, NULL, &action);
  // Not before the library waits.
  if (action.sa_handler == count_interrupt) return;
  set_timer(0);
  raise(SIGINT);
}

int main(void) {
  begin_client();
  const int keyboard = open_terminal();
  rl_catch_signals = 0;
  catch_with(SIGINT, count_interrupt);
  catch_with(SIGALRM, press_ctrl_c);
  rl_initialize();
  rl_variable_bind("editing-mode", "vi");
  rl_variable_bind("keyseq-timeout", "5000");
  rl_callback_handler_install("> ", (rl_vcpfunc_t*)free);
  set_timer(5000);
  type_to_callback(keyboard, "\033");
  // On a machine so slow that the signal is already here, there is nothing to wait for.
  const int is_interrupted = interrupts > 0 || (poll(NULL, 0, 5000) < 0 && errno == EINTR);
  printf("interrupted %d, %d times\n", is_interrupted, interrupts);
  rl_callback_handler_remove();
  return 0;
}
