// The terminal's modes, its size, its capabilities and its editing keys.
#include "client.h"

static int keyboard;
static const char* keys_to_type;

// Keys that are typed before the terminal is raw would be edited by the kernel.
static int type_once_raw(void) {
  SHOW_TRUTH(terminal_is_raw());
  type_keys(keyboard, keys_to_type);
  return 0;
}

static void read_from_terminal(const char* keys) {
  keys_to_type = keys;
  rl_pre_input_hook = type_once_raw;
  show_and_free("line", readline("> "));
  rl_pre_input_hook = NULL;
}

static void set_mode(const struct termios* mode) {
  require(tcsetattr(fileno(rl_instream), TCSANOW, mode) == 0, "mode");
}

static int mode_is(const struct termios* expected) {
  const struct termios mode = terminal_mode();
  return mode.c_iflag == expected->c_iflag && mode.c_oflag == expected->c_oflag && mode.c_lflag == expected->c_lflag &&
         memcmp(mode.c_cc, expected->c_cc, sizeof mode.c_cc) == 0;
}

static void prepare(void) {
  section("preparing and restoring");
  const struct termios before = terminal_mode();
  read_from_terminal("text\r");
  SHOW_TRUTH(mode_is(&before));
  drop_output();
  rl_prep_terminal(1);
  rl_prep_terminal(1);
  const struct termios raw = terminal_mode();
  SHOW_TRUTH(terminal_is_raw());
  SHOW_TRUTH(raw.c_lflag & ISIG);
  SHOW_TRUTH(raw.c_iflag & (ICRNL | ISTRIP));
  SHOW_TRUTH(raw.c_oflag & OPOST);
  SHOW_TRUTH(output_holds("\033[?2004h"));
  rl_deprep_terminal();
  SHOW_TRUTH(mode_is(&before));
  SHOW_TRUTH(output_holds("\033[?2004l"));

  section("a terminal without echo shows only the prompt");
  struct termios mode = before;
  mode.c_lflag &= ~(tcflag_t)ECHO;
  set_mode(&mode);
  read_from_terminal("secret\r");
  char* output = take_output();
  SHOW_TRUTH(strstr(output, "> "));
  SHOW_TRUTH(strstr(output, "secret"));
  free(output);
  SHOW(rl_tty_set_echoing(1));
  SHOW(rl_tty_set_echoing(1));

  section("the keys that stty has set");
  mode = before;
  mode.c_cc[VERASE] = '#';
  mode.c_cc[VKILL] = '@';
  mode.c_cc[VEOF] = CTRL('B');
  set_mode(&mode);
  read_from_terminal("gone@ab#c\r");
  read_from_terminal("\002");
  Keymap map = rl_make_keymap();
  rl_tty_set_default_bindings(map);
  SHOW_TRUTH(map['#'].function == rl_rubout && map['@'].function == rl_unix_line_discard);
  rl_tty_unset_default_bindings(map);
  SHOW_TRUTH(map['#'].function == rl_insert && map['@'].function == rl_insert);
  rl_free_keymap(map);
  set_mode(&before);
}

static void own_prepare(int eight_bits) { printf("prepare %d\n", eight_bits); }
static void own_restore(void) { puts("restore"); }

static void replace_preparing(void) {
  section("the program's own functions, and none");
  SHOW_TRUTH(rl_prep_term_function == rl_prep_terminal && rl_deprep_term_function == rl_deprep_terminal);
  rl_prep_term_function = own_prepare;
  rl_deprep_term_function = own_restore;
  read_from_terminal("own\n");
  rl_prep_term_function = NULL;
  rl_deprep_term_function = NULL;
  read_from_terminal("none\n");
}

static void show_size(const char* label) {
  int rows = 0;
  int columns = 0;
  rl_get_screen_size(&rows, &columns);
  printf("%s: %d by %d, ", label, rows, columns);
  SHOW_TEXT(getenv("COLUMNS"));
}

static void resize(unsigned short rows, unsigned short columns) {
  const struct winsize size = {.ws_row = rows, .ws_col = columns};
  require(ioctl(keyboard, TIOCSWINSZ, &size) == 0, "resize");
}

static void measure(void) {
  section("the size");
  show_size("at first");
  rl_set_screen_size(10, 40);
  rl_set_screen_size(0, 50);
  show_size("set");
  resize(30, 100);
  rl_reset_screen_size();
  show_size("asked again");
  rl_change_environment = 0;
  resize(31, 101);
  rl_resize_terminal();
  show_size("the environment left alone");
  rl_prefer_env_winsize = 1;
  setenv("LINES", "12", 1);
  setenv("COLUMNS", "34", 1);
  rl_reset_screen_size();
  show_size("from the environment");
}

static void describe(void) {
  section("capabilities");
  SHOW_TEXT(rl_terminal_name);
  const char* const names[] = {"ce", "cr", "le", "up", "no such"};
  for (int index = 0; index < COUNT_OF(names); ++index) show_text(names[index], rl_get_termcap(names[index]));
  rl_variable_bind("bell-style", "visible");
  drop_output();
  rl_ding();
  SHOW_TRUTH(output_holds("\033"));
  SHOW(rl_reset_terminal("dumb"));
  SHOW_TEXT(rl_get_termcap("up"));
}

int main(void) {
  begin_client();
  keyboard = open_terminal();
  prepare();
  replace_preparing();
  measure();
  describe();
  return 0;
}
