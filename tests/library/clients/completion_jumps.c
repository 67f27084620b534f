// A jump out of each hook that completion calls. The next line must complete as if nothing had happened.
#include <setjmp.h>

#include "completion_client.h"

static sigjmp_buf outside;

static int from_folder_hook(char** name) {
  (void)name;
  siglongjmp(outside, 1);
}

static char* from_name_hook(char* name, int number) {
  (void)name;
  (void)number;
  siglongjmp(outside, 1);
}

static char* from_quoting(char* name, int match_type, char* quote) {
  (void)quote;
  return from_name_hook(name, match_type);
}

static int from_quote_test(char* line, int index) { return from_name_hook(line, index) != NULL; }

static void from_display(char** matches, int count, int width) { from_name_hook(matches[0], count + width); }

static char* after_two_matches(const char* word, int state) {
  return state < 2 ? strdup(word) : from_name_hook(NULL, state);
}

static void leave_and_go_on(const char* hook, const char* keys) {
  section(hook);
  for (volatile int round = 0; round < 2; ++round) {
    if (sigsetjmp(outside, 1) == 0) {
      read_keys(keys);
    } else {
      puts("jumped");
      rl_free_line_state();
      rl_cleanup_after_signal();
    }
  }
}

#define TRY(hook, function, keys)        \
  do {                                   \
    __typeof__(hook) before = hook;      \
    (hook) = function;                   \
    leave_and_go_on(#hook, keys);        \
    (hook) = before;                     \
    read_and_list("'fi\t" LIST "1\t\n"); \
  } while (0)

int main(void) {
  begin_completion_client();
  write_file("file 1", "");
  write_file("file 2", "");
  rl_completer_quote_characters = "'";
  rl_filename_quote_characters = " ";
  TRY(rl_char_is_quoted_p, from_quote_test, "'a' fi\t\n");
  TRY(rl_completion_entry_function, after_two_matches, "fi\t\n");
  TRY(rl_menu_completion_entry_function, after_two_matches, "fi" MENU "\n");
  TRY(rl_directory_completion_hook, from_folder_hook, "fi\t\n");
  TRY(rl_directory_rewrite_hook, from_folder_hook, "fi\t\n");
  TRY(rl_filename_dequoting_function, from_name_hook, "'fi\t\n");
  TRY(rl_filename_rewrite_hook, from_name_hook, "fi\t\n");
  TRY(rl_ignore_some_completions_function, from_folder_hook, "fi\t\n");
  TRY(rl_filename_quoting_function, from_quoting, "fi\t\n");
  TRY(rl_filename_stat_hook, from_folder_hook, "'file 1\t\n");
  TRY(rl_completion_display_matches_hook, from_display, "fi" LIST "\n");
  return 0;
}
