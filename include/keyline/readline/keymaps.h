/* Keymaps: tables that say what each byte of input does. */
#ifndef KEYLINE_READLINE_KEYMAPS_H
#define KEYLINE_READLINE_KEYMAPS_H

#include "chardefs.h"
#include "rlstdc.h"
#include "rltypedefs.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What an entry's `function` really is. */
#define ISFUNC 0 /* a command, or null for an unbound key */
#define ISKMAP 1 /* a Keymap for the next byte */
#define ISMACR 2 /* a char* with the text of a macro */

typedef struct _keymap_entry {
  char type;
  rl_command_func_t* function;
} KEYMAP_ENTRY;

/* An entry for each byte, and a last one for what the prefix does when the next byte does not continue it. */
#define KEYMAP_SIZE 257
#define ANYOTHERKEY (KEYMAP_SIZE - 1)

typedef KEYMAP_ENTRY KEYMAP_ENTRY_ARRAY[KEYMAP_SIZE];
typedef KEYMAP_ENTRY* Keymap;

extern KEYMAP_ENTRY_ARRAY emacs_standard_keymap;
extern KEYMAP_ENTRY_ARRAY emacs_meta_keymap; /* after Escape */
extern KEYMAP_ENTRY_ARRAY emacs_ctlx_keymap; /* after Ctrl-X */
extern KEYMAP_ENTRY_ARRAY vi_insertion_keymap;
extern KEYMAP_ENTRY_ARRAY vi_movement_keymap;

/* New keymaps come from malloc: with nothing bound, with the printable keys inserting themselves, or as a copy. */
Keymap rl_make_bare_keymap(void);
Keymap rl_make_keymap(void);
Keymap rl_copy_keymap(Keymap);
int rl_empty_keymap(Keymap);

/* Both free the macros and keymaps that the entries hold. Only the second frees the table too. */
void rl_discard_keymap(Keymap);
void rl_free_keymap(Keymap);

/* The keymap in use. */
Keymap rl_get_keymap(void);
void rl_set_keymap(Keymap);

/* The names that `set keymap` knows. */
Keymap rl_get_keymap_by_name(const char*);
char* rl_get_keymap_name(Keymap);
int rl_set_keymap_name(const char*, Keymap);

#ifdef __cplusplus
}
#endif

#endif
