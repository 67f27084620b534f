// What the clients that complete have in common.
#pragma once

#include <sys/stat.h>

#include "client.h"

#define LIST "\033?"
#define INSERT_ALL "\033*"
#define LEFT "\002"
// Ctrl-N and Ctrl-P, which begin_completion_client binds.
#define MENU "\016"
#define MENU_BACK "\020"

// Each is followed by a comma.
static const char* offered_words = "";

// Offers all the words, whatever was typed.
static inline char* next_word(const char* typed, int state) {
  static const char* next;
  (void)typed;
  if (state == 0) next = offered_words;
  const char* word = next;
  const char* comma = strchr(word, ',');
  if (comma == NULL) return NULL;
  next = comma + 1;
  return strndup(word, (size_t)(comma - word));
}

static inline char* next_matching_word(const char* typed, int state) {
  char* word = next_word(typed, state);
  for (; word != NULL && strncmp(word, typed, strlen(typed)) != 0; word = next_word(typed, 1)) free(word);
  return word;
}

static inline void show_matches(const char* label, char** matches) {
  printf("%s:", label);
  for (char** match = matches; match != NULL && *match != NULL; ++match) {
    putchar(' ');
    print_quoted(*match);
  }
  putchar('\n');
}

static inline void free_matches(char** matches) {
  for (char** match = matches; match != NULL && *match != NULL; ++match) free(*match);
  free(matches);
}

// Prints the rows that the library has written, other than those of the prompt and the line.
static inline void show_listing(void) {
  char* output = take_output();
  printf("listed:");
  for (char* row = strtok(output, "\r\n"); row != NULL; row = strtok(NULL, "\r\n")) {
    if (strstr(row, "> ") != NULL || strstr(row, "--More--") != NULL || strpbrk(row, "\033\b") != NULL) continue;
    char* end = row + strlen(row);
    while (end > row && end[-1] == ' ') *--end = 0;
    if (end == row) continue;
    putchar(' ');
    print_quoted(row);
  }
  putchar('\n');
  free(output);
}

static inline void read_and_list(const char* keys) {
  drop_output();
  read_keys(keys);
  show_listing();
}

static inline void make_folder(const char* name) { require(mkdir(name, 0700) == 0, name); }

static inline void begin_completion_client(void) {
  begin_client();
  rl_initialize();
  rl_variable_bind("enable-bracketed-paste", "off");
  rl_variable_bind("bell-style", "none");
  rl_set_screen_size(24, 80);
  rl_bind_key(MENU[0], rl_menu_complete);
  rl_bind_key(MENU_BACK[0], rl_backward_menu_complete);
  make_folder("work");
  require(chdir("work") == 0, "chdir");
}
