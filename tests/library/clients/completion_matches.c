// How matches are gathered, thinned out and inserted.
#include "completion_client.h"

int _rl_qsort_string_compare(char**, char**);

static void gather(const char* typed, const char* words) {
  offered_words = words;
  char** matches = rl_completion_matches(typed, next_word);
  show_matches(words, matches);
  free_matches(matches);
}

static void gather_all(const char* title) {
  section(title);
  gather("a", "");
  gather("a", "apple,");
  gather("a", "apricot,apple,");
  gather("a", "apple,apple,");
  gather("typed", "pear,fig,");
  gather("", "pear,fig,");
  gather("apples", "apt,apple,");
  gather("aP", "apple,APPLY,aPPlied,");
  gather("ap", "APPLY,APple,");
  gather("a", "a-b1,a_b2,");
  gather("", "é,è,");
}

static void try_commands(const char* words) {
  static const char* const keys[] = {
      "app\t\n",
      "app\t\t\n",
      "app\t\t\t\n",
      "app" LIST "\n",
      "app" INSERT_ALL "\n",
      "app" MENU "\n",
      "app" MENU MENU "\n",
      "app" MENU MENU MENU MENU "\n",
      "app" MENU_BACK "\n",
      "app x" LEFT LEFT "\t!\n",
      "app\t\037\n",
  };
  offered_words = words;
  for (int index = 0; index < COUNT_OF(keys); ++index) read_and_list(keys[index]);
}

static void try_words(const char* title) {
  section(title);
  try_commands("apply,apple,apply,");
  try_commands("apple,apple,");
  try_commands("ax,ab,");
  try_commands("zoo,bee,");
  try_commands("application,apple,");
}

// With a common part of its own choice.
static char** make_list(const char* word, int start, int end) {
  (void)start;
  (void)end;
  char** matches = calloc(8, sizeof *matches);
  for (int index = 0; (matches[index] = next_word(word, index)) != NULL;) ++index;
  return matches;
}

static int gives_up;

static char** decline(const char* word, int start, int end) {
  printf("declining %s from %d to %d\n", word, start, end);
  rl_attempted_completion_over = gives_up;
  return NULL;
}

static char* menu_word(const char* word, int state) {
  (void)word;
  return state == 0 ? strdup("menu") : NULL;
}

static char* counting(const char* word, int state) {
  printf("state %d for %s\n", state, word);
  return state < 3 ? strdup("same") : NULL;
}

static char* nesting(const char* word, int state) {
  if (state > 1) return NULL;
  offered_words = state == 0 ? "inner-a1,inner-a2," : "inner-b,";
  char** inner = rl_completion_matches(word, next_word);
  char* common = strdup(inner[0]);
  free_matches(inner);
  return common;
}

static char* editing(const char* word, int state) {
  if (state == 0) rl_insert_text("zz");
  return next_word(word, state);
}

int main(void) {
  begin_completion_client();
  SHOW(rl_sort_completion_matches);
  SHOW(rl_ignore_completion_duplicates);
  gather_all("rl_completion_matches");
  rl_variable_bind("completion-ignore-case", "on");
  gather_all("ignoring case");
  rl_variable_bind("completion-map-case", "on");
  gather_all("mapping case");
  rl_variable_bind("completion-ignore-case", "off");

  rl_completion_entry_function = next_word;
  try_words("the defaults");
  rl_variable_bind("show-all-if-ambiguous", "on");
  try_words("show-all-if-ambiguous");
  rl_variable_bind("show-all-if-ambiguous", "off");
  rl_variable_bind("show-all-if-unmodified", "on");
  try_words("show-all-if-unmodified");
  rl_variable_bind("show-all-if-unmodified", "off");
  rl_sort_completion_matches = 0;
  try_words("unsorted");
  rl_ignore_completion_duplicates = 0;
  try_words("unsorted, with repeats");
  rl_sort_completion_matches = 1;
  try_words("with repeats");
  rl_ignore_completion_duplicates = 1;

  section("lists of the program's making");
  rl_attempted_completion_function = make_list;
  try_commands("sole,");
  try_commands(",");
  try_commands("common,one,two,");
  try_commands(",one,two,");
  try_commands("common,one,");
  try_commands("one,one,");

  section("rl_attempted_completion_over");
  offered_words = "generated,";
  rl_attempted_completion_function = decline;
  for (gives_up = 1; gives_up >= 0; --gives_up) {
    read_keys("a b\t\n");
    SHOW(rl_attempted_completion_over);
  }
  rl_attempted_completion_function = NULL;

  section("generators");
  rl_menu_completion_entry_function = menu_word;
  read_keys("a" MENU "b\t\n");
  rl_completion_entry_function = counting;
  read_keys("a\t\n");
  rl_completion_entry_function = nesting;
  read_keys("a\t\n");
  rl_completion_entry_function = editing;
  offered_words = "generated,";
  read_keys("x a\t\n");

  section("_rl_qsort_string_compare");
  char* pair[] = {"a", "b"};
  SHOW_TRUTH(_rl_qsort_string_compare(pair, pair + 1) < 0 && _rl_qsort_string_compare(pair + 1, pair) > 0);
  SHOW(_rl_qsort_string_compare(pair, pair));
  return 0;
}
