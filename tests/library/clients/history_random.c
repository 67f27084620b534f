// Seeded random sequences of calls. KEYLINE_ORACLE_SEEDS says how many.
#include "history_client.h"

#define ONE_OF(...) one_of((const char* const[]){__VA_ARGS__}, COUNT_OF(((const char* const[]){__VA_ARGS__})))

static unsigned long long random_state;

static int below(int limit) {
  random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
  return (int)((random_state >> 33) % (unsigned)limit);
}

static const char* one_of(const char* const* choices, int count) { return choices[below(count)]; }

// Sometimes just outside the list.
static int some_offset(void) { return below(history_length + 3) - 1; }

static const char* some_needle(void) { return ONE_OF("a", "b", "ab", "echo", "o t", "é", ".", "zz", "/", "1"); }

static const char* some_line(void) {
  static char line[256];
  line[0] = 0;
  for (int count = 1 + below(5); count > 0; --count) {
    strcat(line, ONE_OF("a", "ab", "echo", "one two", "/x/b.c", "é", "'q r'", "\"s t\"", "2>&1", "$(u v)", "12", "#n",
                        "b\\ c", "(", ")", "<<", "`w x`"));
    if (count > 1) strcat(line, ONE_OF(" ", " ", " ", "  ", "", ";", " | ", "\t"));
  }
  return line;
}

static void append_reference(char* line) {
  strcat(line, ONE_OF("!!", "!!", "!1", "!3", "!-2", "!a", "!ec", "!zz", "!?b?", "!?o t?", "!?\?", "!#", "!"));
  if (below(2) == 0) {
    strcat(line, ONE_OF(":0", ":1", ":2", "^", "$", "*", ":$", ":1-2", ":1-", ":-1", ":2*", ":1-$", "%", "-", ":^-2"));
  }
  for (int count = below(3); count > 0; --count) {
    strcat(line, ONE_OF(":h", ":t", ":r", ":e", ":p", ":q", ":x", ":s/a/X/", ":gs/b/&&/", ":s//Y/", ":&", ":g&",
                        ":s,o,,", ":z"));
  }
}

static void expand_some_line(void) {
  char line[512] = "";
  if (below(8) == 0) strcat(line, ONE_OF("^a^b^", "^echo^", "^^c^"));
  for (int count = 1 + below(4); count > 0; --count) {
    if (below(2) == 0) {
      append_reference(line);
    } else {
      strcat(line, ONE_OF("x", " ", " ", "'", "\"", "\\!", "\\'", " #", "=", ";", "y z"));
    }
  }
  show_expansion(line);
}

static void change_the_list(void) {
  const int first = some_offset();
  const int last = first + below(4) - 1;
  HIST_ENTRY* entry = NULL;
  HIST_ENTRY** range = NULL;
  switch (below(12)) {
    case 0:
    case 1:
      SHOW_ENTRY(entry = remove_history(first));
      break;
    case 2:
      SHOW_ENTRY(entry = replace_history_entry(first, some_line(), "data"));
      break;
    case 3:
      SHOW_TRUTH((range = remove_history_range(first, last)) != NULL);
      break;
    case 4:
      stifle_history(below(20));
      break;
    case 5:
      SHOW(unstifle_history());
      break;
    case 6:
      add_history_time(ONE_OF("#12", "#345"));
      break;
    default:
      add_history(some_line());
  }
  free_history_entry(entry);
  for (int index = 0; range != NULL && range[index] != NULL; ++index) {
    SHOW_ENTRY(range[index]);
    free_history_entry(range[index]);
  }
  free(range);
}

static void look_at_the_list(void) {
  const int offset = some_offset();
  const int direction = below(2) - 1;
  // Beyond the end, GNU's library reads slots that it has freed.
  if (history_offset > history_length) using_history();
  switch (below(11)) {
    case 0:
      SHOW_ENTRY(history_get(history_base + offset));
      break;
    case 1:
      SHOW_ENTRY(previous_history());
      break;
    case 2:
      SHOW_ENTRY(next_history());
      break;
    case 3:
      SHOW_ENTRY(current_history());
      break;
    case 4:
      SHOW(history_set_pos(offset));
      break;
    case 5:
      SHOW(history_search(some_needle(), direction));
      break;
    case 6:
      SHOW(history_search_prefix(some_needle(), direction));
      break;
    case 7:
      SHOW(history_search_pos(some_needle(), direction, offset));
      break;
    case 8:
      SHOW(history_total_bytes());
      break;
    case 9:
      show_tokens(some_line());
      break;
    default:
      using_history();
  }
}

static void use_the_file(void) {
  switch (below(6)) {
    case 0:
      SHOW(write_history("file"));
      break;
    case 1:
      SHOW(append_history(below(5), "file"));
      break;
    case 2:
      SHOW(history_truncate_file("file", 1 + below(12)));
      break;
    case 3:
      SHOW(read_history_range("file", 0, below(8)));
      break;
    default:
      SHOW(history_length < 60 ? read_history("file") : -1);
  }
  SHOW(history_lines_read_from_file);
  show_file("file");
}

static void begin_sequence(int seed) {
  printf("== seed %d\n", seed);
  random_state = (unsigned)seed;
  unstifle_history();
  clear_history();
  history_comment_char = below(2) == 0 ? '#' : 0;
  history_write_timestamps = below(2) != 0 && compares_with_8_2();
  history_multiline_entries = 0;
  history_quotes_inhibit_expansion = below(2);
  history_search_delimiter_chars = below(2) == 0 ? ";" : NULL;
  FILE* file = fopen("file", "w");
  require(file != NULL, "file");
  const int has_timestamps = below(3) == 0 && compares_with_8_2();
  for (int count = below(20); count > 0; --count) {
    if (has_timestamps && below(5) != 0) fprintf(file, "#%d\n", count);
    fprintf(file, "%s\n", some_line());
  }
  fclose(file);
  SHOW(read_history("file"));
}

int main(void) {
  const char* seeds = getenv("KEYLINE_ORACLE_SEEDS");
  setlocale(LC_ALL, "");
  add_history("so that the list has its array");
  for (int seed = 1; seed <= (seeds != NULL ? strtol(seeds, NULL, 10) : 100); ++seed) {
    begin_sequence(seed);
    for (int step = 0; step < 60; ++step) {
      const int kind = below(16);
      (kind < 4 ? change_the_list : kind < 9 ? look_at_the_list : kind < 15 ? expand_some_line : use_the_file)();
      printf("base %d length %d offset %d\n", history_base, history_length, history_offset);
    }
    show_history();
  }
  return 0;
}
