// Its completer has more matches than a menu keeps. They come last first, and each comes twice.
#include "../clients/client.h"

enum { kWords = 110000 };

static char* next_number(const char* typed, int state) {
  static int left;
  if (state == 0) left = 2 * kWords;
  char word[16];
  while (left > 0) {
    snprintf(word, sizeof word, "w%06d", --left / 2);
    if (strncmp(word, typed, strlen(typed)) == 0) return strdup(word);
  }
  return NULL;
}

int main(int count, char** arguments) {
  require(count == 2, "keys");
  begin_client();
  write_file(".inputrc", "set completion-menu on\n");
  rl_completion_entry_function = next_number;
  const int keyboard = open_terminal();
  rl_callback_handler_install("> ", (rl_vcpfunc_t*)free);
  for (const char* key = arguments[1]; *key != '\0'; ++key) type_to_callback(keyboard, (char[]){*key, '\0'});
  printf("[%s]\n", rl_line_buffer);
  rl_callback_handler_remove();
  char* output = take_output();
  fputs(output, stderr);
  free(output);
  return 0;
}
