// Tilde expansion, its hooks, and its prefixes and suffixes.
#include <readline/tilde.h>

#include "client.h"

static char* answer_early(char* name) {
  show_text("asked first about", name);
  return strcmp(name, "early") == 0 ? strdup("/early") : NULL;
}

static char* answer_late(char* name) {
  show_text("asked last about", name);
  return strcmp(name, "late") == 0 ? strdup("/late") : NULL;
}

static void expand_all(const char* title) {
  const char* texts[] = {"",     "~",     "~/",  "a ~ b",     "~/a ~/b\t~/c\n~", "~:a",    "a=~/x:~/y", "~\tb",
                         "~\nb", "a~ ~~", "~/~", "~root/x b", "a ~root b",       "~early", "~late/x",   "~no-one/x ~"};
  section(title);
  for (int index = 0; index < COUNT_OF(texts); ++index) {
    show_text("text", texts[index]);
    show_and_free("all", tilde_expand(texts[index]));
    show_and_free("word", tilde_expand_word(texts[index]));
  }
}

int main(void) {
  setenv("HOME", "/a home", 1);
  expand_all("by default");
  tilde_expansion_preexpansion_hook = answer_early;
  tilde_expansion_failure_hook = answer_late;
  expand_all("with hooks");
  tilde_additional_prefixes = (char*[]){"=~", ":~", NULL};
  tilde_additional_suffixes = (char*[]){":", NULL};
  expand_all("with other prefixes and suffixes");
  tilde_additional_prefixes = tilde_additional_suffixes = NULL;
  expand_all("without any");
  setenv("HOME", "", 1);
  expand_all("with an empty HOME");
  unsetenv("HOME");
  expand_all("without HOME");
  return 0;
}
