// File names that need quoting, with the library's way of doing it and with a program's.
#include "completion_client.h"

static void try_names(const char* title) {
  static const char* const names[] = {"so",       "'so",        "\"so", ("'so'" LEFT), ("\"so\"" LEFT), "tw", "'tw",
                                      "'two w",   "two\\ w",    "pl",   "'pl",         ("'pl'" LEFT),   "my", "'my",
                                      "'my dir/", "my\\ dir/i", "'no"};
  static const char* const commands[] = {"\t", "\t\t", INSERT_ALL, MENU};
  section(title);
  for (int name = 0; name < COUNT_OF(names); ++name) {
    for (int command = 0; command < COUNT_OF(commands); ++command) {
      // Version 8.3 doubles a closing quote here.
      if (!compares_with_8_2() && strstr(names[name], "my") != NULL && strcmp(commands[command], "\t\t") == 0) continue;
      char keys[64];
      snprintf(keys, sizeof keys, "x %s%s!\n", names[name], commands[command]);
      read_keys(keys);
    }
  }
}

static int is_talking;

static char* with_backslashes(char* name, int match_type, char* quote) {
  if (is_talking) printf("quoting %s as %d in %d\n", name, match_type, *quote);
  char* quoted = calloc(2 * strlen(name) + 1, 1);
  for (char* end = quoted; *name != 0; *end++ = *name++) {
    if (*name == ' ' && *quote == 0) *end++ = '\\';
  }
  return quoted;
}

static char* without_backslashes(char* name, int quote) {
  if (is_talking) printf("dequoting %s in %d\n", name, quote);
  char* plain = calloc(strlen(name) + 1, 1);
  for (char* end = plain; *name != 0; ++name) {
    if (*name != '\\') *end++ = *name;
  }
  return plain;
}

// As psql does it.
static char* in_whole_quotes(char* name, int match_type, char* quote) {
  char* quoted = NULL;
  require(asprintf(&quoted, match_type == SINGLE_MATCH ? "'%s'" : "'%s", name) > 0, "asprintf");
  rl_completion_suppress_quote = 1;
  if (*quote != '\'') *quote = 0;
  return quoted;
}

static int follows_backslash(char* line, int index) { return index > 0 && line[index - 1] == '\\'; }

static char* never_quoted(const char* word, int state) {
  rl_filename_quoting_desired = 0;
  return rl_filename_completion_function(word, state);
}

int main(void) {
  begin_completion_client();
  write_file("sole name", "");
  write_file("two words 1", "");
  write_file("two words 2", "");
  write_file("plain", "");
  make_folder("my dir");
  write_file("my dir/inner", "");

  rl_filename_quote_characters = " ";
  try_names("without quote characters");
  rl_completer_quote_characters = "\"'";
  try_names("the library's quoting");
  rl_completion_entry_function = never_quoted;
  try_names("rl_filename_quoting_desired");
  rl_completion_entry_function = NULL;
  rl_filename_quoting_function = in_whole_quotes;
  try_names("a function that adds both quotes");
  rl_filename_quoting_function = with_backslashes;
  rl_filename_dequoting_function = without_backslashes;
  rl_char_is_quoted_p = follows_backslash;
  rl_completer_word_break_characters = " '\"";
  try_names("backslashes");

  rl_variable_bind("show-all-if-unmodified", "on");
  read_and_list("two\\ words\\ \t\n");
  rl_variable_bind("show-all-if-unmodified", "off");

  section("what the functions are given");
  is_talking = 1;
  read_keys("tw\t\n");
  read_keys("pl\t\n");
  read_keys("'so\t\n");
  if (compares_with_8_2()) read_keys("'none\t\n");
  read_keys("my\\ dir/i\t\n");
  read_keys("tw" INSERT_ALL "\n");
  return 0;
}
