// Making, naming and selecting keymaps, and using them as the arrays that they are.
#include "client.h"

static int shout(int count, int key) {
  (void)count;
  (void)key;
  return rl_insert_text("!") < 0;
}

static int count_printable(Keymap map, rl_command_func_t* command) {
  int count = 0;
  for (int key = ' '; key <= '~'; ++key) count += map[key].type == ISFUNC && map[key].function == command;
  return count;
}

static void read_standard_maps(void) {
  section("the standard keymaps");
  SHOW_TRUTH(rl_get_keymap() == emacs_standard_keymap);
  SHOW(count_printable(emacs_standard_keymap, rl_insert));
  SHOW(count_printable(vi_insertion_keymap, rl_insert));
  SHOW_TRUTH(emacs_standard_keymap[CTRL('A')].function == rl_beg_of_line);
  SHOW_TRUTH(emacs_standard_keymap[TAB].function == rl_complete);
  SHOW(emacs_standard_keymap[ESC].type);
  SHOW_TRUTH((Keymap)emacs_standard_keymap[ESC].function == emacs_meta_keymap);
  SHOW_TRUTH((Keymap)emacs_standard_keymap[CTRL('X')].function == emacs_ctlx_keymap);
  SHOW_TRUTH(emacs_meta_keymap['f'].function == rl_forward_word);
  SHOW_TRUTH(emacs_meta_keymap['F'].function == rl_do_lowercase_version);
  SHOW_TRUTH(emacs_ctlx_keymap['('].function == rl_start_kbd_macro);
  SHOW_TRUTH(vi_movement_keymap['d'].function == rl_vi_delete_to);
  SHOW_TRUTH(vi_movement_keymap['w'].function == rl_vi_next_word);
}

static void write_entries(void) {
  section("entries that the program writes");
  const KEYMAP_ENTRY before = emacs_standard_keymap['1'];
  emacs_standard_keymap['1'].function = shout;
  emacs_ctlx_keymap['h'].function = rl_beg_of_line;
  read_keys("a1\030hb\n");
  static char macro[] = "one";
  emacs_standard_keymap['1'] = (KEYMAP_ENTRY){ISMACR, (rl_command_func_t*)macro};
  read_keys("a1\n");
  emacs_standard_keymap['1'] = before;
  read_keys("a1\n");

  section("entries that binding writes");
  rl_bind_keyseq("\\C-xqr", shout);
  SHOW(emacs_ctlx_keymap['q'].type);
  SHOW_TRUTH(((Keymap)emacs_ctlx_keymap['q'].function)['r'].function == shout);
  rl_macro_bind("\\C-xm", "text", emacs_standard_keymap);
  SHOW(emacs_ctlx_keymap['m'].type);
  SHOW_TEXT((char*)emacs_ctlx_keymap['m'].function);
  rl_bind_keyseq("\\C-xs", rl_end_of_line);
  rl_bind_keyseq("\\C-xst", shout);
  SHOW_TRUTH(((Keymap)emacs_ctlx_keymap['s'].function)[ANYOTHERKEY].function == rl_end_of_line);
  read_keys("a\001\030sb\030st\n");
}

static void make_maps(void) {
  section("new keymaps");
  Keymap bare = rl_make_bare_keymap();
  SHOW_TRUTH(rl_empty_keymap(bare));
  rl_bind_key_in_map('x', shout, bare);
  SHOW_TRUTH(rl_empty_keymap(bare));
  rl_macro_bind("mm", "freed with the keymap", bare);
  rl_discard_keymap(bare);
  free(bare);

  Keymap plain = rl_make_keymap();
  SHOW(count_printable(plain, rl_insert));
  SHOW_TRUTH(plain[CTRL('A')].function == NULL);
  rl_bind_key_in_map('\n', rl_newline, plain);
  rl_set_keymap(plain);
  SHOW_TRUTH(rl_get_keymap() == plain);
  read_keys("ab\001c\177d\n");
  rl_set_keymap(emacs_standard_keymap);
  rl_free_keymap(plain);

  Keymap copy = rl_copy_keymap(emacs_standard_keymap);
  rl_bind_key_in_map('x', shout, copy);
  rl_set_keymap(copy);
  read_keys("ax\001b\033fc\n");
  rl_set_keymap(emacs_standard_keymap);
  read_keys("ax\n");
  free(copy);  // its prefixes are shared with the original
}

static void name_maps(void) {
  section("names");
  const char* const names[] = {"emacs",   "emacs-standard", "emacs-meta", "emacs-ctlx", "vi",
                               "vi-move", "vi-command",     "vi-insert",  "unknown"};
  for (int index = 0; index < COUNT_OF(names); ++index) {
    Keymap map = rl_get_keymap_by_name(names[index]);
    show_text(names[index], map != NULL ? rl_get_keymap_name(map) : NULL);
  }
  static Keymap own;
  own = rl_make_bare_keymap();
  SHOW_TEXT(rl_get_keymap_name(own));
  SHOW_TRUTH(rl_set_keymap_name("mine", own) >= 0);
  SHOW_TRUTH(rl_set_keymap_name("renamed", own) >= 0);
  SHOW_TRUTH(rl_get_keymap_by_name("renamed") == own);
  SHOW_TRUTH(rl_get_keymap_by_name("mine") == NULL);
  SHOW(rl_set_keymap_name("emacs", own));
  SHOW(rl_set_keymap_name("other", emacs_meta_keymap));
  write_file("named", "set keymap renamed\n\"k\": kill-line\n");
  rl_read_init_file("named");
  SHOW_TRUTH(own['k'].function == rl_kill_line);

  section("the keymap of the editing mode");
  rl_editing_mode = 0;
  SHOW_TRUTH(strncmp(rl_get_keymap_name_from_edit_mode(), "vi", 2) == 0);
  rl_set_keymap_from_edit_mode();
  SHOW_TRUTH(rl_get_keymap() == vi_insertion_keymap);
  read_keys("abc\0330x\n");
}

int main(void) {
  begin_client();
  rl_initialize();
  read_standard_maps();
  write_entries();
  make_maps();
  name_maps();
  return 0;
}
