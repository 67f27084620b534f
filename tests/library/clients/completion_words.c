// Where the word to complete begins, and what the completer is told of its quoting.
#include "completion_client.h"

static char** describe_word(const char* word, int start, int end) {
  printf("from %d to %d point %d found %d quote %d ", start, end, rl_point, rl_completion_found_quote,
         rl_completion_quote_character);
  SHOW_TEXT(word);
  return rl_completion_matches(word, next_word);
}

static void try_lines(const char* title) {
  static const char* const lines[] = {
      "",         "one",   "one tw",  "one ",    "a=b",          "a.b:c",       "$va",
      "x @ho",    "x $",   "'one tw", "\"a b",   "\"",           "x 'a' b",     "x 'a b'",
      "x 'a b'c", "a\\ b", "\\\"a b", "'a\\' b", "\"a\\\" b",    "'a\"b c",     "x \" a",
      "|a b",     "a\\",   "\\ a",    "é ü",     ("ab cd" LEFT), ("'ab'" LEFT), ("'a b" LEFT LEFT LEFT LEFT),
  };
  section(title);
  for (int index = 0; index < COUNT_OF(lines); ++index) {
    char keys[64];
    snprintf(keys, sizeof keys, "%s\t\n", lines[index]);
    read_keys(keys);
  }
}

static int follows_backslash(char* line, int index) { return index > 0 && line[index - 1] == '\\'; }

static char* breaks_of_hook;

static char* choose_breaks(void) {
  show_line("the hook sees");
  return breaks_of_hook;
}

int main(void) {
  SHOW_TEXT(rl_completer_word_break_characters);
  begin_completion_client();
  SHOW_TEXT(rl_basic_word_break_characters);
  SHOW_TEXT(rl_completer_word_break_characters);
  SHOW_TEXT(rl_basic_quote_characters);
  SHOW_TEXT(rl_completer_quote_characters);
  SHOW_TEXT(rl_filename_quote_characters);
  SHOW_TEXT(rl_special_prefixes);

  offered_words = "WORD,";
  rl_attempted_completion_function = describe_word;
  try_lines("the defaults");
  rl_special_prefixes = "$@";
  try_lines("rl_special_prefixes");
  rl_completer_quote_characters = "'\"|";
  try_lines("rl_completer_quote_characters");
  rl_char_is_quoted_p = follows_backslash;
  rl_completer_word_break_characters = " '\".";
  try_lines("rl_char_is_quoted_p and other breaks");
  rl_completer_quote_characters = NULL;
  rl_basic_quote_characters = ".";
  try_lines("rl_basic_quote_characters");

  section("rl_completion_word_break_hook");
  rl_completion_word_break_hook = choose_breaks;
  read_keys("a b:c\t\n");
  breaks_of_hook = ":";
  read_keys("a b:c\t\n");
  read_keys("\t\n");
  return 0;
}
