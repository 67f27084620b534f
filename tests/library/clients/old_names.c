// The names of the 2.0 manual. GNU's library no longer exports all of them, so each falls back on its new name there.
#define KEYLINE_OLD_NAMES
#include <dlfcn.h>

#include "client.h"

// exports_test.cpp sees to it that ours has the old one.
#define OLD(name) ((__typeof__(name)*)old_or_new(#name, "rl_" #name))

static void* old_or_new(const char* old_name, const char* new_name) {
  void* function = dlsym(RTLD_DEFAULT, old_name);
  return function != NULL ? function : dlsym(RTLD_DEFAULT, new_name);
}

static void use_in_command(void) {
  drop_output();
  OLD(crlf)();
  SHOW_TRUTH(output_holds("\n"));
  OLD(ding)();
  OLD(maybe_save_line)();
  rl_replace_line("meanwhile", 0);
  OLD(maybe_unsave_line)();
  SHOW(OLD(maybe_replace_line)());
  OLD(free_undo_list)();
  SHOW_TRUTH(rl_undo_list == NULL);
  rl_backward(3, 0);
  rl_forward(1, 0);
  show_line("line");
}

static void complete(const char* word, rl_compentry_func_t* generator) {
  char** matches = OLD(completion_matches)(word, generator);
  for (char** match = matches; match != NULL && *match != NULL; ++match) show_and_free(word, *match);
  free(matches);
}

int main(void) {
  begin_client();
  read_with_probe("typed" PROBE "\037\n", use_in_command);
  write_file("only-file", "");
  complete("only", OLD(filename_completion_function));
  complete("~no-such-user", OLD(username_completion_function));
  for (const unsigned char* byte = (const unsigned char*)"aZ5-"; *byte != 0; ++byte) {
    printf("%c: %d %d %d %d %c %c\n", *byte, OLD(alphabetic)(*byte) != 0, digit_p(*byte), lowercase_p(*byte),
           uppercase_p(*byte), to_lower(*byte), to_upper(*byte));
  }
  return 0;
}
