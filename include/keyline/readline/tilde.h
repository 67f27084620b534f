/* Replacing ~ and ~user by home folders. */
#ifndef KEYLINE_READLINE_TILDE_H
#define KEYLINE_READLINE_TILDE_H

#ifdef __cplusplus
extern "C" {
#endif

/* Gets the name after the tilde. Returns a folder from malloc, or null to decline. */
typedef char* tilde_hook_func_t(char*);

extern tilde_hook_func_t* tilde_expansion_preexpansion_hook; /* asked before the user database */
extern tilde_hook_func_t* tilde_expansion_failure_hook;      /* asked when that has no such user */

/* Arrays that end with a null. A prefix, such as "=~", ends in a tilde that counts although no word starts there.
   A suffix, such as ":", ends the user's name as a slash does. */
extern char** tilde_additional_prefixes;
extern char** tilde_additional_suffixes;

/* The results come from malloc. */
char* tilde_expand(const char*);      /* each tilde that starts a word */
char* tilde_expand_word(const char*); /* only one at the very start */

#ifdef __cplusplus
}
#endif

#endif
