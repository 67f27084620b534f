// File names and user names: the library's generators, and the hooks on them.
#include <ctype.h>

#include "completion_client.h"

static void try_names(const char* title) {
  static const char* const names[] = {
      "",   "fi",     "file-a", "fol",        "folder/",   "folder/i", "./fol",   "li",        "link", ".",
      ".h", "FILE-A", "none/",  "~/work/fol", "~/work/fi", "alias/",   "alias/s", "folder//s", "~roo"};
  section(title);
  for (int index = 0; index < COUNT_OF(names); ++index) {
    char keys[64];
    snprintf(keys, sizeof keys, "%s" LIST "\t\n", names[index]);
    read_and_list(keys);
    // After a completion that found nothing, GNU's library inserts a sole match in place of listing it.
    read_keys("pi\t\n");
  }
}

static void try_with(const char* variable, const char* value) {
  rl_variable_bind(variable, value);
  try_names(variable);
  rl_variable_bind(variable, strcmp(value, "on") == 0 ? "off" : "on");
}

static int resolve_alias(char** name) {
  if (strncmp(*name, "alias", 5) != 0) return 0;
  char* resolved = NULL;
  require(asprintf(&resolved, "folder%s", *name + 5) > 0, "asprintf");
  free(*name);
  *name = resolved;
  return 1;
}

static int show_folder(char** name) {
  SHOW_TEXT(*name);
  return 0;
}

static char* in_capitals(char* name, int length) {
  if (name[0] != 'f') return name;
  char* copy = strdup(name);
  for (int index = 0; index < length; ++index) copy[index] = (char)toupper(copy[index]);
  return copy;
}

static const char* unwanted;

static int drop_unwanted(char** matches) {
  show_matches("offered", matches);
  char** first = matches[1] != NULL ? matches + 1 : matches;
  char** kept = first;
  for (char** match = first; *match != NULL; ++match) {
    if (strstr(*match, unwanted) != NULL) {
      free(*match);
    } else {
      *kept++ = *match;
    }
  }
  *kept = NULL;
  if (first != matches && kept == first) {
    free(matches[0]);
    matches[0] = NULL;
  }
  return 0;
}

static char* entering_links(const char* word, int state) {
  rl_completion_mark_symlink_dirs = 1;
  return rl_filename_completion_function(word, state);
}

static void show_users(const char* typed) {
  rl_filename_completion_desired = 0;
  char** matches = rl_completion_matches(typed, rl_username_completion_function);
  show_matches(typed, matches);
  SHOW(rl_filename_completion_desired);
  free_matches(matches);
}

int main(void) {
  begin_completion_client();
  make_folder("folder");
  make_folder("folder/sub");
  write_file("folder/inner", "");
  write_file("file-a", "");
  write_file("file-b1", "");
  write_file("file-b2", "");
  write_file(".hidden", "");
  require(symlink("folder", "link") == 0 && chmod("file-a", 0700) == 0 && mkfifo("pipe", 0600) == 0, "the files");

  try_names("the defaults");
  try_with("match-hidden-files", "off");
  try_with("mark-directories", "off");
  try_with("mark-symlinked-directories", "on");
  try_with("visible-stats", "on");
  try_with("completion-ignore-case", "on");
  read_keys("~/wo" MENU "\n");
  read_keys("fol/x" LEFT LEFT "\t!\n");
  read_keys("f" MENU MENU MENU MENU "\n");
  rl_variable_bind("expand-tilde", "on");
  read_keys("~/work/fol\t\n");
  rl_variable_bind("expand-tilde", "off");
  read_keys("~/work\033&\n");

  rl_directory_completion_hook = resolve_alias;
  try_names("rl_directory_completion_hook");
  rl_directory_completion_hook = NULL;
  rl_directory_rewrite_hook = resolve_alias;
  try_names("rl_directory_rewrite_hook");
  rl_filename_stat_hook = resolve_alias;
  try_names("rl_filename_stat_hook");
  rl_filename_stat_hook = NULL;

  section("what the folder hooks are given");
  rl_directory_completion_hook = resolve_alias;
  rl_directory_rewrite_hook = show_folder;
  read_keys("alias/i\t\n");
  read_keys("pi\t ./pi\t ~/work/pi\t\n");
  rl_directory_completion_hook = rl_directory_rewrite_hook = NULL;

  rl_filename_rewrite_hook = in_capitals;
  try_names("rl_filename_rewrite_hook");
  rl_filename_rewrite_hook = NULL;

  section("rl_ignore_some_completions_function");
  rl_ignore_some_completions_function = drop_unwanted;
  const char* const parts[] = {"-a", "-b", "file", "nothing"};
  for (int index = 0; index < COUNT_OF(parts); ++index) {
    unwanted = parts[index];
    read_and_list("fi\t" LIST "\n");
    read_keys("file-a\t\n");
  }
  offered_words = "not-a-file,";
  rl_completion_entry_function = next_word;
  read_keys("n\t\n");
  rl_ignore_some_completions_function = NULL;

  section("rl_completion_mark_symlink_dirs");
  rl_completion_entry_function = entering_links;
  read_keys("li\t\n");

  section("rl_username_completion_function");
  show_users("roo");
  show_users("~roo");
  show_users("~no-such-user");
  return 0;
}
