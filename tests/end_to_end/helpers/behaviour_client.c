/* Reads lines at "in> " and answers "got [LINE]". It survives SIGINT without telling Readline. The arguments are any of
 * own-signals, own-redisplay, callback, completer and restart. With the last, it abandons the line at SIGINT as gdb
 * does. */
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

static volatile sig_atomic_t interruptCount;

static void countInterrupt(int number) { interruptCount += number == SIGINT; }

static void drawLine(void) {
  printf("\r\033[K%s%s", rl_display_prompt, rl_line_buffer);
  fflush(stdout);
}

/* As Cobra's completers do, it adds descriptions unless every match may be inserted. */
static char* generateMatch(const char* word, int index) {
  static const char* const plain[] = {"pull", "push"};
  static const char* const described[] = {"pull  (Download)", "push  (Upload)"};
  (void)word;
  if (index >= 2) return NULL;
  return strdup(rl_completion_type == '%' || rl_completion_type == '*' ? plain[index] : described[index]);
}

static void handleLine(char* line) {
  if (line == NULL) exit(0);
  add_history(line);
  printf("got [%s] after %d interrupts\n", line, (int)interruptCount);
  free(line);
}

int main(int argumentCount, char** arguments) {
  const struct sigaction action = {.sa_handler = countInterrupt};
  sigaction(SIGINT, &action, NULL);
  int usesCallback = 0;
  int restartsRead = 0;
  for (int index = 1; index < argumentCount; ++index) {
    if (strcmp(arguments[index], "own-signals") == 0) rl_catch_signals = 0;
    if (strcmp(arguments[index], "own-redisplay") == 0) rl_redisplay_function = drawLine;
    if (strcmp(arguments[index], "completer") == 0) rl_completion_entry_function = generateMatch;
    if (strcmp(arguments[index], "callback") == 0) usesCallback = 1;
    if (strcmp(arguments[index], "restart") == 0) restartsRead = 1;
  }
  if (usesCallback) rl_callback_handler_install("in> ", handleLine);
  for (;;) {
    struct pollfd input = {.fd = 0, .events = POLLIN};
    if (!usesCallback) {
      handleLine(readline("in> "));
    } else if (poll(&input, 1, -1) > 0) {
      rl_callback_read_char();
    } else if (restartsRead) {
      fputs("Quit\n", stderr);
      rl_callback_handler_remove();
      rl_callback_handler_install("in> ", handleLine);
    }
  }
}
