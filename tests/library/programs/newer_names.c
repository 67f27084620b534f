// Uses the name that its argument gives. GNU Readline 8.2 lacks these, so they are looked up when the program runs.
#include <ctype.h>
#include <dlfcn.h>
#include <sys/stat.h>

#include "../clients/client.h"

#define FOUND(name) (*(__typeof__(name)*)find(#name))

static void* find(const char* name) {
  void* address = dlsym(RTLD_DEFAULT, name);
  require(address != NULL, name);
  return address;
}

static void print_line_from(const char* keys) {
  feed(keys);
  char* line = readline("");
  printf("[%s]\n", line != NULL ? line : "");
  free(line);
}

static void print_output(void) {
  char* output = take_output();
  fputs(output, stdout);
  free(output);
}

static void print_keybinding(void) {
  FOUND(rl_print_keybinding)("kill-line", NULL, 0);
  FOUND(rl_print_keybinding)("kill-line", emacs_standard_keymap, 1);
  FOUND(rl_print_keybinding)("undo", emacs_ctlx_keymap, 1);
  FOUND(rl_print_keybinding)("kill-whole-line", NULL, 0);
  print_output();
}

static void print_macro(const char* keys, const char* text, int readable, const char* prefix) {
  printf("%s%s is %s, %d\n", prefix != NULL ? prefix : "", keys, text, readable);
}

static void macro_display_hook(void) {
  rl_macro_bind("\\C-xm", "text", emacs_standard_keymap);
  FOUND(rl_macro_display_hook) = print_macro;
  rl_macro_dumper(0);
  rl_macro_dumper(1);
  print_output();
}

static void execute_named_command(void) {
  rl_bind_key(CTRL('O'), FOUND(rl_execute_named_command));
  print_line_from("one two\017backward-word\nX\n");
  print_line_from("one two\0333\017backward-char\nX\n");
  print_line_from("kept\017no-such-command\n\n");
}

static int next_key(FILE* stream) {
  putchar(RL_ISSTATE(RL_STATE_READSTR) ? 'R' : RL_ISSTATE(RL_STATE_NSEARCH) ? 'S' : '-');
  return rl_getc(stream);
}

static void readline_state(void) {
  rl_getc_function = next_key;
  print_line_from("\033xab\007\n");
}

static void export_now(void) {
  drop_output();
  FOUND(rl_export_completions)(1, 0);
  char* output = take_output();
  // What follows the last newline is the line, drawn again.
  for (char *line = output, *end = NULL; (end = strchr(line, '\n')) != NULL; line = end + 1) {
    if (end > line && *line != '\r') printf("%.*s|", (int)(end - line), line);
  }
  free(output);
}

static void export_completions(void) {
  write_file("file-a", "");
  write_file("file-b", "");
  client_probe = export_now;
  rl_bind_key(PROBE[0], run_probe);
  print_line_from("ls fi" PROBE "\n");
  print_line_from("file-a" PROBE "\n");
  print_line_from("none" PROBE "\n");
}

static char* in_lower_case(char* word, int length) {
  char* copy = strndup(word, (size_t)length);
  for (char* byte = copy; *byte != 0; ++byte) *byte = (char)tolower((unsigned char)*byte);
  return copy;
}

static void completion_rewrite_hook(void) {
  write_file("lower", "");
  print_line_from("LO\t\n");
  FOUND(rl_completion_rewrite_hook) = in_lower_case;
  print_line_from("LO\t\n");
}

static int wants_quoting;

static char* two_words(const char* word, int index) {
  (void)word;
  if (wants_quoting) FOUND(rl_full_quoting_desired) = 1;
  return index == 0 ? strdup("two words") : NULL;
}

static void full_quoting_desired(void) {
  rl_completion_entry_function = two_words;
  rl_completer_quote_characters = "'";
  rl_filename_quote_characters = " ";
  for (wants_quoting = 1; wants_quoting >= 0; --wants_quoting) print_line_from("t\t\n");
}

static void list_in_colour(void) {
  feed("dir\033?\n");
  free(readline(""));
  char* output = take_output();
  printf("red %d, green %d\n", strstr(output, "31m") != NULL, strstr(output, "32m") != NULL);
  free(output);
}

static void reparse_colors(void) {
  require(mkdir("dir-a", 0700) == 0 && mkdir("dir-b", 0700) == 0, "mkdir");
  list_in_colour();
  setenv("LS_COLORS", "di=32", 1);
  FOUND(rl_reparse_colors)();
  list_in_colour();
}

static void move_by_motion(void) {
  int motion = 0;
  const int result = rl_vi_domove('d', &motion);
  printf("result %d, motion %c, from %d to %d ", result, motion, rl_point, rl_mark);
}

// GNU's library has this one, but it works only inside GNU's own operators.
static void vi_domove(void) {
  rl_variable_bind("editing-mode", "vi");
  client_probe = move_by_motion;
  rl_bind_key_in_map(PROBE[0], run_probe, vi_movement_keymap);
  print_line_from("one two\0330" PROBE "w\n");
}

#define USE(name) \
  if (strcmp(arguments[1], "rl_" #name) == 0) name()

int main(int count, char** arguments) {
  require(count == 2, "a name");
  begin_client();
  setenv("LS_COLORS", "di=31", 1);
  if (strcmp(arguments[1], "rl_reparse_colors") == 0) write_file(".inputrc", "set colored-stats on\n");
  rl_initialize();
  USE(print_keybinding);
  USE(macro_display_hook);
  USE(execute_named_command);
  USE(export_completions);
  USE(completion_rewrite_hook);
  USE(full_quoting_desired);
  USE(reparse_colors);
  USE(vi_domove);
  USE(readline_state);
  return 0;
}
