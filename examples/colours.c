// A prompt with editing, history and completion. Build it with CMakeLists.txt, or:
//
//   cc colours.c $(pkg-config --cflags --libs keyline) -o colours
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

static const char* const colours[] = {"crimson", "cyan", "magenta", "maroon", "ochre", NULL};

// Tab calls this until it returns null. The library frees each match.
static char* next_colour(const char* word, int matches_so_far) {
  static const char* const* next;
  if (matches_so_far == 0) next = colours;
  while (*next != NULL) {
    const char* colour = *next++;
    if (strncmp(colour, word, strlen(word)) == 0) return strdup(colour);
  }
  return NULL;
}

int main(void) {
  setlocale(LC_ALL, "");
  rl_readline_name = "colours";  // for `$if colours` in an inputrc
  rl_completion_entry_function = next_colour;

  char* line;
  while ((line = readline("colour> ")) != NULL) {
    if (*line != '\0') add_history(line);
    printf("You chose [%s]\n", line);
    free(line);
  }
  return 0;
}
