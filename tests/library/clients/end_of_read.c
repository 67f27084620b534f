// Whether a read ends with a newline, by echo, paste mode, the last key and the redisplay function.
#include "client.h"

static int keyboard;
static const char* keys;

static int type_line(void) {
  type_keys(keyboard, keys);
  return 0;
}

static void draw_nothing(void) {}

static void draw_with_library(void) { rl_redisplay(); }

static void set_echo(int is_on) {
  struct termios mode = terminal_mode();
  mode.c_lflag = is_on ? mode.c_lflag | ECHO : mode.c_lflag & ~(tcflag_t)ECHO;
  require(tcsetattr(fileno(rl_instream), TCSANOW, &mode) == 0, "tcsetattr");
}

static void count_newlines(const char* typed) {
  keys = typed;
  free(readline("> "));
  char* output = take_output();
  int newline_count = 0;
  for (const char* byte = output; *byte != 0; ++byte) newline_count += *byte == '\n';
  free(output);
  print_quoted(typed);
  printf(": %d newlines\n", newline_count);
}

int main(void) {
  begin_client();
  keyboard = open_terminal();
  rl_initialize();
  rl_pre_input_hook = type_line;
  rl_voidfunc_t* const functions[] = {rl_redisplay, draw_nothing, draw_with_library};
  for (int index = 0; index < COUNT_OF(functions); ++index) {
    rl_redisplay_function = functions[index];
    for (int echoes = 0; echoes <= 1; ++echoes) {
      for (int marks_pastes = 0; marks_pastes <= 1; ++marks_pastes) {
        printf("== function %d, echo %d, paste mode %d\n", index, echoes, marks_pastes);
        set_echo(echoes);
        rl_variable_bind("enable-bracketed-paste", marks_pastes ? "on" : "off");
        count_newlines("text\r");
        count_newlines("\r");
        count_newlines("\004");
      }
    }
  }
  section("a terminal that is initialized with the client's redisplay function");
  rl_reset_terminal("xterm");
  SHOW_TEXT(rl_variable_value("enable-bracketed-paste"));
  return 0;
}
