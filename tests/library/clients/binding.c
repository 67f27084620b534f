// Binding keys, and asking what is bound.
#include "client.h"

static int mark(int count, int key) {
  char text[32];
  snprintf(text, sizeof text, "<%d,%d>", count, key);
  rl_insert_text(text);
  return 0;
}

static void show_sequences(const char* label, char** sequences) {
  printf("%s:", label);
  for (int index = 0; sequences != NULL && sequences[index] != NULL; ++index) {
    printf(" %s", sequences[index]);
    free(sequences[index]);
  }
  putchar('\n');
  free(sequences);
}

static void bind_keys(void) {
  section("single keys");
  SHOW(rl_bind_key('%', mark));
  SHOW_TRUTH(rl_bind_key(-1, mark) != 0);
  SHOW(rl_bind_key_in_map('z', mark, emacs_meta_keymap));
  SHOW_TRUTH(rl_binding_keymap == emacs_meta_keymap);
  read_keys("%\0333%\033-%\033z\n");
  SHOW(rl_unbind_key('%'));
  SHOW(rl_unbind_key_in_map('z', emacs_meta_keymap));
  read_keys("a%\033zb\n");

  section("only if unbound");
  rl_bind_key_if_unbound('%', mark);
  rl_bind_key_if_unbound('a', mark);
  rl_bind_key_if_unbound_in_map('z', mark, emacs_meta_keymap);
  rl_bind_key_if_unbound_in_map('b', mark, emacs_meta_keymap);
  rl_bind_keyseq_if_unbound("\\C-xy", mark);
  rl_bind_keyseq_if_unbound("\\C-e", mark);
  rl_bind_keyseq_if_unbound_in_map("w", mark, emacs_ctlx_keymap);
  rl_bind_keyseq_if_unbound_in_map("\\C-u", mark, emacs_ctlx_keymap);
  read_keys("x\030\025%a\033z\033b\005\030y\030w\n");
  show_sequences("bound", rl_invoking_keyseqs(mark));

  section("all keys of a command");
  SHOW(rl_unbind_function_in_map(mark, emacs_standard_keymap));
  SHOW(rl_unbind_function_in_map(mark, emacs_standard_keymap));
  show_sequences("left", rl_invoking_keyseqs(mark));
  SHOW(rl_unbind_command_in_map("transpose-chars", emacs_standard_keymap));
  SHOW(rl_unbind_command_in_map("no-such-command", emacs_standard_keymap));
  read_keys("ab\024\n");
}

static void bind_sequences(void) {
  section("sequences, macros and keymaps");
  SHOW(rl_bind_keyseq("\\e[24~", mark));
  SHOW(rl_bind_keyseq_in_map("ab", mark, emacs_ctlx_keymap));
  SHOW(rl_set_key("\\C-x\\061", mark, emacs_standard_keymap));
  SHOW(rl_macro_bind("\\C-xq", "\\\"\\\"\\C-b", emacs_standard_keymap));
  SHOW(rl_generic_bind(ISFUNC, "\\C-xf", (char*)mark, emacs_standard_keymap));
  SHOW(rl_generic_bind(ISMACR, "\\C-xg", strdup("generic"), emacs_standard_keymap));
  Keymap prefix = rl_make_bare_keymap();
  SHOW(rl_generic_bind(ISKMAP, "\\C-xk", (char*)prefix, emacs_standard_keymap));
  rl_bind_key_in_map('k', mark, prefix);
  read_keys("\033[24~\030ab\0301\030f\030kk\030q\030g\n");
  show_sequences("in the Ctrl-X keymap", rl_invoking_keyseqs_in_map(mark, emacs_ctlx_keymap));
  show_sequences("kill-line", rl_invoking_keyseqs(rl_kill_line));
}

static void look_up(void) {
  section("looking up");
  int type = -1;
  SHOW_TRUTH(rl_function_of_keyseq("\001", NULL, &type) == rl_beg_of_line && type == ISFUNC);
  SHOW_TRUTH(rl_function_of_keyseq("\033[24~", NULL, NULL) == mark);
  SHOW_TRUTH((Keymap)rl_function_of_keyseq("\030", NULL, &type) == emacs_ctlx_keymap && type == ISKMAP);
  SHOW_TEXT((char*)rl_function_of_keyseq("\030g", NULL, &type));
  SHOW(type);
  SHOW_TRUTH(rl_function_of_keyseq("\030j", NULL, NULL) == NULL);
  SHOW_TRUTH(rl_function_of_keyseq("x", vi_movement_keymap, NULL) == rl_vi_delete);
  SHOW_TRUTH(rl_function_of_keyseq_len("\0", 1, NULL, NULL) == rl_set_mark);
  SHOW(rl_trim_arg_from_keyseq("\03312\006", 4, emacs_standard_keymap));
  SHOW(rl_trim_arg_from_keyseq("\006", 1, emacs_standard_keymap));
}

static void translate(void) {
  section("spelling keys");
  const char* const spellings[] = {"abc", "\\C-a\\C-?", "\\e[A", "\\t\\n\\r\\a\\d", "\\101\\x42", "\\\\\\\"\\'"};
  for (int index = 0; index < COUNT_OF(spellings); ++index) {
    char bytes[32] = "";
    int length = 0;
    SHOW(rl_translate_keyseq(spellings[index], bytes, &length));
    SHOW(length);
    show_text(spellings[index], bytes);
  }
  const int keys[] = {'a', CTRL('A'), ESC, RUBOUT, '\\', '"'};
  for (int index = 0; index < COUNT_OF(keys); ++index) SHOW_TEXT(rl_untranslate_keyseq(keys[index]));
}

static void dump(void) {
  section("listings");
  for (int readable = 0; readable < 2; ++readable) {
    drop_output();
    rl_function_dumper(readable);
    show_output_lines("backward-kill-word");
    rl_function_dumper(readable);
    show_output_lines("transpose-chars");
    rl_macro_dumper(readable);
    show_output_lines("\\C-x");
  }
}

int main(void) {
  begin_client();
  rl_initialize();
  bind_keys();
  bind_sequences();
  look_up();
  translate();
  dump();
  return 0;
}
