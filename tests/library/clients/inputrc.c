// The inputrc and its variables, as a program reaches them.
#include <errno.h>

#include "client.h"

static void parse(const char* line) {
  char* copy = strdup(line);
  rl_parse_and_bind(copy);
  free(copy);
}

static void show_variable(const char* name) { show_text(name, rl_variable_value(name)); }

static void show_defaults(void) {
  section("defaults");
  char names[] =
      "bell-style bind-tty-special-chars blink-matching-paren colored-completion-prefix colored-stats comment-begin "
      "completion-display-width completion-ignore-case completion-map-case completion-prefix-display-length "
      "completion-query-items convert-meta disable-completion echo-control-characters editing-mode emacs-mode-string "
      "enable-bracketed-paste enable-keypad expand-tilde history-preserve-point horizontal-scroll-mode input-meta "
      "keymap keyseq-timeout mark-directories mark-modified-lines mark-symlinked-directories match-hidden-files "
      "menu-complete-display-prefix output-meta page-completions print-completions-horizontally revert-all-at-newline "
      "show-all-if-ambiguous show-all-if-unmodified show-mode-in-prompt skip-completed-text vi-cmd-mode-string "
      "vi-ins-mode-string visible-stats no-such-variable";
  for (char* name = strtok(names, " "); name != NULL; name = strtok(NULL, " ")) show_variable(name);
}

static void set_variables(void) {
  section("setting");
  const char* const settings[][2] = {{"mark-directories", "off"}, {"Mark-Directories", "1"}, {"visible-stats", "On"},
                                     {"bell-style", "none"},      {"comment-begin", "-- "},  {"keyseq-timeout", "70"},
                                     {"history-size", "12"}};
  for (int index = 0; index < COUNT_OF(settings); ++index) {
    SHOW(rl_variable_bind(settings[index][0], settings[index][1]));
    show_variable(settings[index][0]);
  }
  read_keys("note\033#");
  for (int readable = 0; readable < 2; ++readable) {
    drop_output();
    rl_variable_dumper(readable);
    show_output_lines("keyseq-timeout");
  }
  rl_set_paren_blink_timeout(1000);
  SHOW(rl_set_paren_blink_timeout(2000));

  section("those that are C variables too");
  rl_variable_bind("completion-query-items", "7");
  SHOW(rl_completion_query_items);
  rl_completion_query_items = 9;
  show_variable("completion-query-items");
  parse("set disable-completion on");
  SHOW(rl_inhibit_completion);
  read_keys("a\tb\n");
  parse("set editing-mode vi");
  SHOW(rl_editing_mode);
  show_variable("keymap");
  parse("set editing-mode emacs");
  SHOW(rl_editing_mode);
}

static void parse_lines(void) {
  section("single lines");
  parse("Control-t: \"named\"");
  parse("\"\\C-xa\": beginning-of-line");
  parse("# a comment");
  parse("$if mode=vi");
  parse("\"v\": \"wrong\"");
  parse("$else");
  parse("\"~\": \"else \"");
  parse("$endif");
  read_keys("\024\030av~\n");
}

static void read_files(void) {
  section("files");
  SHOW_TRUTH(rl_read_init_file("missing") == ENOENT);
  write_file("included", "\"2\": \"two\"\n");
  write_file("chosen", "\"1\": \"one\"\n$include ~/included\n");
  SHOW(rl_read_init_file("~/chosen"));
  read_keys("12\n");
  write_file("chosen", "\"1\": \"uno\"\n");
  read_keys("1\030\0221\n");
  write_file("chosen", "\"1\": \"eins\"\n");
  SHOW(rl_read_init_file(NULL));
  read_keys("1\n");
}

int main(void) {
  begin_client();
  write_file(".inputrc",
             "$if Sample\n\"@\": \"by name\"\n$endif\n$if other\n\"@\": \"wrong\"\n$endif\n"
             "$if term=xterm\n\"%\": \"by terminal\"\n$endif\n$if version >= 8.0\n\"&\": \"by version\"\n$endif\n");
  rl_readline_name = "sample";
  rl_bind_key('@', rl_beg_of_line);
  section("the inputrc is read at the first line, and overrides the program");
  read_keys("@ % &\n");
  show_defaults();
  set_variables();
  parse_lines();
  read_files();
  return 0;
}
