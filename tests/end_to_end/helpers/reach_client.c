/* Reads with Readline's names at "in> ", keeps its history in the file "h", and runs a line that starts with "!". It is
 * linked in several ways, and as a module too. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#ifdef WITH_LIBEDIT
#include <editline/readline.h>
#else
#include <readline/history.h>
#include <readline/readline.h>
#endif

#ifdef WITH_PRIVATE_NAME
extern int _rl_bracketed_read_mbstring(char*, int);
int (*volatile needed)(char*, int) = _rl_bracketed_read_mbstring;
#endif

static volatile sig_atomic_t interrupted;

static void noteInterrupt(int number) { interrupted = number; }

/* As ngspice does, it makes the terminal canonical before it stops, and leaves the way back to its library. */
static void stopByItself(int number) {
  struct termios settings;
  tcgetattr(STDIN_FILENO, &settings);
  settings.c_lflag |= ICANON | ECHO;
  tcsetattr(STDIN_FILENO, TCSANOW, &settings);
  signal(number, SIG_DFL);
  raise(number);
}

/* As mariadb does, it takes a null pointer after Ctrl-C for a dropped line. */
static char* nextLine(void) {
  for (;;) {
    interrupted = 0;
    char* line = readline("in> ");
    if (line != NULL || !interrupted) return line;
    puts(" dropped");
  }
}

int main(void) {
  const struct sigaction action = {.sa_handler = noteInterrupt};
  sigaction(SIGINT, &action, NULL);
  if (getenv("LEAVE_SIGNALS") != NULL) rl_catch_signals = 0;
  using_history();
  read_history("h");
  if (getenv("STOP_BY_ITSELF") != NULL) {
    const struct sigaction stopping = {.sa_handler = stopByItself};
    sigaction(SIGTSTP, &stopping, NULL);
    rl_catch_signals = 0;
  }
  for (char* line; (line = nextLine()) != NULL; free(line)) {
    add_history(line);
    /* As mariadb adds a statement once more, whole. */
    if (strcmp(line, "rest;") == 0) add_history("start rest;");
    if (*line == '~') {
      char* path = tilde_expand(line);
      printf("is %s.\n", path);
      free(path);
    }
    HISTORY_STATE* state = history_get_history_state();
    // NOLINTNEXTLINE(bugprone-command-processor)
    if (*line != '!' || system(line + 1) == -1) printf("got [%s] %d\n", line, state->length);
    free(state);
  }
  return write_history("h");
}
