// Seeded random mixtures of keys and calls. KEYLINE_ORACLE_SEEDS sets how many lines are edited.
// Each step prints what it was and what it left, with each variable that has changed, so the first line that differs
// names the cause.
#include <stdint.h>

#include <readline/history.h>

#include "client.h"
#include "variables.h"

enum { kSteps = 25, kLinesPerSeed = 5, kMaxDefinitions = 50 };

static uint64_t random_state;
static int steps_left;
static const char* unread_keys;

static int below(int limit) {
  random_state = random_state * 6364136223846793005U + 1442695040888963407U;
  return (int)((random_state >> 33) % (uint64_t)limit);
}

#define ONE_OF(array) ((array)[below(COUNT_OF(array))])

static const char* const kTexts[] = {"a", "Word", " ", "two words", "x-y", "/usr/lib", "(1)", "  "};
static const char* const kKeys[] = {"k",    "ey ",  "\001",  "\005",   "\002",  "\006",  "\033b",    "\033f", "\177",
                                    "\013", "\027", "\033d", "\031",   "\024",  "\033u", "\0333z",   "\037",  "\033 ",
                                    "\020", "\016", "\033.", "\033\\", "\033t", "\033r", "\030\030", "\030y", "\030z"};

#define NAMED(command) {#command, command}

static const struct named_command {
  const char* name;
  rl_command_func_t* command;
} kCommands[] = {
    NAMED(rl_forward_char), NAMED(rl_backward_char),      NAMED(rl_forward_word),    NAMED(rl_backward_word),
    NAMED(rl_beg_of_line),  NAMED(rl_end_of_line),        NAMED(rl_rubout),          NAMED(rl_delete),
    NAMED(rl_kill_word),    NAMED(rl_backward_kill_word), NAMED(rl_kill_line),       NAMED(rl_unix_word_rubout),
    NAMED(rl_yank),         NAMED(rl_upcase_word),        NAMED(rl_capitalize_word), NAMED(rl_transpose_chars),
    NAMED(rl_undo_command)};

static void call_command(void) {
  const struct named_command* chosen = &ONE_OF(kCommands);
  const int count = 1 + below(3);
  printf("%s(%d)", chosen->name, count);
  chosen->command(count, 0);
}

static void insert(void) {
  const char* text = ONE_OF(kTexts);
  printf("rl_insert_text(\"%s\")", text);
  rl_insert_text(text);
}

// After these calls it is the program's job to keep the point inside the line.
static void change_range(void) {
  if (rl_end == 0) return insert();
  const int start = below(rl_end);
  const int end = start + 1 + below(rl_end - start);
  const int kind = below(3);
  printf("%s(%d, %d)", kind == 0 ? "rl_delete_text" : kind == 1 ? "rl_kill_text" : "rl_modifying", start, end);
  if (kind == 0) rl_delete_text(start, end);
  if (kind == 1) rl_kill_text(start, end);
  if (kind == 2) {
    rl_modifying(start, end);
    memset(rl_line_buffer + start, '#', (size_t)(end - start));
  }
  show_changed_variables();
  rl_point = start;
}

static void move_point(void) { printf("rl_point = %d", rl_point = below(rl_end + 1)); }
static void move_mark(void) { printf("rl_mark = %d", rl_mark = below(rl_end + 1)); }

static void undo(void) {
  printf("rl_do_undo()");
  rl_do_undo();
}

static void change_in_group(void) {
  printf("a group of ");
  rl_begin_undo_group();
  insert();
  printf(" and ");
  change_range();
  rl_end_undo_group();
}

static void replace_line(void) {
  const char* text = ONE_OF(kTexts);
  printf("rl_replace_line(\"%s\", 1)", text);
  // An entry of the history shares its list of changes with the line, so it must not be forgotten there.
  if (current_history() == NULL) rl_replace_line(text, 1);
}

// Longer than a string's inline buffer, so that ASan detects a stale view. Our library has its own command with the
// last name.
static const char* const kDefinedNames[] = {"client-first-command", "client-second-command", "client-third-command",
                                            "edit-and-execute-command"};

static void define_command(void);

static int insert_digit(int count, int key) {
  (void)count;
  (void)key;
  return rl_insert_text("1") < 0;
}

// May redefine the command that is running.
static int define_from_command(int count, int key) {
  (void)count;
  (void)key;
  define_command();
  return 0;
}

static int rebind_own_key(int count, int key) {
  (void)count;
  return rl_bind_key_in_map(key, insert_digit, emacs_ctlx_keymap);
}

static const struct named_command kClientCommands[] = {NAMED(insert_digit), NAMED(define_from_command),
                                                       NAMED(rebind_own_key)};

static const char* get_function_name(rl_command_func_t* function) {
  for (int index = 0; index < COUNT_OF(kClientCommands); ++index) {
    if (kClientCommands[index].command == function) return kClientCommands[index].name;
  }
  return function != NULL ? "other" : "null";
}

static void define_command(void) {
  const char* name = ONE_OF(kDefinedNames);
  const struct named_command* chosen = &ONE_OF(kClientCommands);
  rl_named_function(name);  // the lookup makes our library index its own command
  // Each definition adds a funmap entry, so without a limit the dumps would take quadratic time.
  static int definition_count;
  if (++definition_count <= kMaxDefinitions) rl_add_defun(name, chosen->command, -1);
  printf("rl_add_defun(\"%s\", %s) gives %s", name, chosen->name, get_function_name(rl_named_function(name)));
}

// kKeys has both sequences.
static void rebind_typed_keys(void) {
  const char* keys = below(2) == 0 ? "\\C-xy" : "\\C-xz";
  const struct named_command* chosen = &ONE_OF(kClientCommands);
  printf("rl_bind_keyseq(\"%s\", %s)", keys, chosen->name);
  rl_bind_keyseq(keys, chosen->command);
}

// Has prefixes and macros. It is current only during a dump.
static Keymap scratch_keymap;

static void bind_in_scratch_keymap(void) {
  static const char* const sequences[] = {"a", "b", "ab", "abc", "ba", "cab", "cba"};
  const char* keys = ONE_OF(sequences);
  const struct named_command* chosen = &ONE_OF(kClientCommands);
  // Only the longest sequences, which are never prefixes, get macros.
  if (strlen(keys) == 3 && below(2) == 0) {
    printf("rl_macro_bind(\"%s\")", keys);
    rl_macro_bind(keys, ONE_OF(kTexts), scratch_keymap);
  } else {
    printf("rl_bind_keyseq_in_map(\"%s\", %s)", keys, chosen->name);
    rl_bind_keyseq_in_map(keys, chosen->command, scratch_keymap);
  }
}

static void replace_scratch_keymap(void) {
  const Keymap old = scratch_keymap;
  const int kind = below(3);
  printf("%s()", kind == 0 ? "rl_copy_keymap" : kind == 1 ? "rl_free_keymap" : "rl_discard_keymap");
  scratch_keymap = kind == 0 ? rl_copy_keymap(old) : rl_make_bare_keymap();
  if (kind == 1) return rl_free_keymap(old);
  if (kind == 2) rl_discard_keymap(old);
  free(old);
}

static int compare_strings(const void* left, const void* right) {
  return strcmp(*(char* const*)left, *(char* const*)right);
}

// Sorted, because the libraries list a prefix and the sequences under it in different orders.
static void show_sorted_output(const char* part) {
  char* output = take_output();
  char** lines = calloc(strlen(output) + 1, sizeof *lines);
  size_t line_count = 0;
  for (char* line = strtok(output, "\r\n"); line != NULL; line = strtok(NULL, "\r\n")) {
    // GNU's library appends \000 to a sequence that is both bound and a prefix.
    char* suffix = strstr(line, "\\000");
    if (suffix != NULL) memmove(suffix, suffix + 4, strlen(suffix + 4) + 1);
    if (strstr(line, part) != NULL) lines[line_count++] = line;
  }
  qsort(lines, line_count, sizeof *lines, compare_strings);
  for (size_t index = 0; index < line_count; ++index) {
    if (index == 0 || strcmp(lines[index - 1], lines[index]) != 0) printf(" [%s]", lines[index]);
  }
  free(lines);
  free(output);
}

static void dump_bindings(void) {
  printf("dumps");
  drop_output();
  rl_set_keymap(scratch_keymap);
  rl_function_dumper(1);
  show_sorted_output("client-");
  rl_macro_dumper(1);
  show_sorted_output("");
  rl_set_keymap(emacs_standard_keymap);
  rl_variable_dumper(1);
  show_sorted_output("set editing-mode");
}

static void change_bindings(void) {
  static rl_voidfunc_t* const calls[] = {define_command,         rebind_typed_keys,      bind_in_scratch_keymap,
                                         bind_in_scratch_keymap, bind_in_scratch_keymap, replace_scratch_keymap,
                                         dump_bindings};
  ONE_OF(calls)();
}

static void make_random_call(void) {
  static rl_voidfunc_t* const calls[] = {
      call_command,    call_command,    call_command,   insert,          insert,       change_range,
      move_point,      move_mark,       undo,           change_in_group, replace_line, change_bindings,
      change_bindings, change_bindings, change_bindings};
  ONE_OF(calls)();
  show_changed_variables();
}

static int next_key(FILE* stream) {
  (void)stream;
  if (*unread_keys == 0) {
    show_line("");
    unread_keys = --steps_left < 0 ? "\n" : below(2) == 0 ? PROBE : ONE_OF(kKeys);
    // In 8.3, going back from the oldest entry forgets its changes.
    if (*unread_keys == '\020' && where_history() == 0 && !compares_with_8_2()) unread_keys = PROBE;
    if (*unread_keys != PROBE[0]) print_quoted(unread_keys);
  }
  return *unread_keys++;
}

// Otherwise a library may read ahead, and the line would be shown before a key has had its effect.
static int is_inside_step(void) { return *unread_keys != 0; }

static void edit_line(int number) {
  printf("== line %d\n", number);
  random_state = (uint64_t)number;
  steps_left = kSteps;
  rl_clear_history();
  add_history("older entry");
  add_history("the newer one");
  unread_keys = "start\027\031";  // so that no line depends on what an earlier one killed
  show_and_free("", readline("> "));
  // GNU's library leaves the point and the end of a recalled entry as they were before it was edited.
  if (current_history() == NULL) show_changed_variables();
  drop_output();
}

int main(void) {
  begin_client();
  const char* seeds = getenv("KEYLINE_ORACLE_SEEDS");
  const long lines = kLinesPerSeed * (seeds != NULL ? strtol(seeds, NULL, 10) : 40);
  client_probe = make_random_call;
  rl_initialize();
  rl_bind_key(PROBE[0], run_probe);
  rl_bind_keyseq("\\C-xy", define_from_command);
  rl_bind_keyseq("\\C-xz", rebind_own_key);
  scratch_keymap = rl_make_bare_keymap();
  rl_getc_function = next_key;
  rl_input_available_hook = is_inside_step;
  for (int number = 0; number < lines; ++number) edit_line(number);
  return 0;
}
