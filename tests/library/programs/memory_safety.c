// Calls that free or replace what the library is using, and inputs that would overflow the stack of a recursive
// algorithm. GNU's library does not survive all of them, so they run with ours alone. The argument names the scenario.
#include <dlfcn.h>
#include <pthread.h>

#include "../clients/client.h"

enum { kLongSequenceSize = 4000, kSmallStackSize = 128 * 1024 };

static int insert_mark(int count, int key) {
  (void)count;
  (void)key;
  return rl_insert_text("!") < 0;
}

static void* use_long_sequence(void* unused) {
  static char keys[kLongSequenceSize + 1];
  memset(keys, 'k', kLongSequenceSize);
  const Keymap map = rl_make_bare_keymap();
  rl_bind_keyseq_in_map(keys, insert_mark, map);
  char** sequences = rl_invoking_keyseqs_in_map(insert_mark, map);
  printf("listed %d\n", strcmp(sequences[0], keys) == 0 && sequences[1] == NULL);
  free(sequences[0]);
  free(sequences);
  rl_bind_keyseq_in_map(keys, NULL, map);
  printf("empty %d\n", rl_empty_keymap(map));
  rl_macro_bind(keys, "text", map);
  rl_free_keymap(map);
  return unused;
}

static void use_long_sequence_on_small_stack(void) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kSmallStackSize);
  require(pthread_create(&thread, &attributes, use_long_sequence, NULL) == 0, "pthread_create");
  pthread_join(thread, NULL);
}

static void free_cyclic_keymap(void) {
  const Keymap outer = rl_make_bare_keymap();
  const Keymap inner = rl_make_bare_keymap();
  rl_generic_bind(ISKMAP, "a", (char*)inner, outer);
  rl_generic_bind(ISKMAP, "b", (char*)inner, outer);
  rl_generic_bind(ISKMAP, "c", (char*)outer, inner);
  rl_discard_keymap(outer);
  printf("empty %d\n", rl_empty_keymap(outer));
  rl_generic_bind(ISKMAP, "a", (char*)outer, outer);
  rl_free_keymap(outer);
}

static void free_copied_keymap(void) {
  rl_macro_bind("qq", "macro", emacs_standard_keymap);
  rl_free_keymap(rl_copy_keymap(emacs_standard_keymap));
  read_keys("qq\n");
}

static int free_current_keymap(int count, int key) {
  (void)count;
  (void)key;
  rl_free_keymap(rl_get_keymap());
  return 0;
}

static void free_keymap_from_its_command(void) {
  const Keymap map = rl_make_keymap();
  rl_set_keymap_name("temporary", map);
  rl_bind_keyseq_in_map("xy", free_current_keymap, map);
  rl_set_keymap(map);
  read_keys("axyb\n");
  printf("named %d\n", rl_get_keymap_by_name("temporary") != NULL);
}

static rl_command_func_t* original_command;

static int call_original_command(int count, int key) {
  rl_insert_text("!");
  return original_command(count, key);
}

static void wrap_own_command(void) {
  setenv("VISUAL", "true", 1);
  original_command = rl_named_function("edit-and-execute-command");
  require(original_command != NULL, "edit-and-execute-command");
  rl_add_defun("edit-and-execute-command", call_original_command, CTRL('T'));
  rl_function_dumper(1);
  show_output_lines("edit-and-execute-command");
  read_keys("a\024\n");
}

static rl_macro_print_func_t** macro_display_hook;

static void dump_macros_again(const char* keys, const char* macro, int readable, const char* prefix) {
  (void)prefix;
  if (readable) {
    rl_macro_bind("\\C-xc", "a macro that is added during the dump", emacs_standard_keymap);
    rl_macro_dumper(0);
    printf("%s %s\n", keys, macro);
    *macro_display_hook = NULL;
  }
}

static void dump_macros_from_hook(void) {
  macro_display_hook = dlsym(RTLD_DEFAULT, "rl_macro_display_hook");
  rl_macro_bind("\\C-xa", "the first of two macros", emacs_standard_keymap);
  rl_macro_bind("\\C-xb", "the second of two macros", emacs_standard_keymap);
  *macro_display_hook = dump_macros_again;
  rl_macro_dumper(1);
}

// A command of the library serves the pending events, while the outer event is still in use.
static void run_command_on_redisplay(void) { rl_forward_char(0, 0); }

static void run_command_during_event(void) {
  setenv("VISUAL", "sed -i s/old/new/", 1);
  rl_bind_key(CTRL('T'), rl_named_function("edit-and-execute-command"));
  rl_redisplay_function = run_command_on_redisplay;
  rl_stuff_char('!');
  rl_macro_bind("!", "the old text of a line for the editor\\C-t", emacs_standard_keymap);
  read_keys("\n");
}

int main(int count, char** arguments) {
  static const struct {
    const char* name;
    rl_voidfunc_t* run;
  } scenarios[] = {{"long-sequence", use_long_sequence_on_small_stack},
                   {"cyclic-keymap", free_cyclic_keymap},
                   {"copied-keymap", free_copied_keymap},
                   {"current-keymap", free_keymap_from_its_command},
                   {"wrapped-command", wrap_own_command},
                   {"nested-dump", dump_macros_from_hook},
                   {"nested-event", run_command_during_event}};
  require(count == 2, "scenario");
  begin_client();
  rl_initialize();
  for (int index = 0; index < COUNT_OF(scenarios); ++index) {
    if (strcmp(scenarios[index].name, arguments[1]) == 0) scenarios[index].run();
  }
  return 0;
}
