/* The types of the functions that a program hands to the library. */
#ifndef KEYLINE_READLINE_RLTYPEDEFS_H
#define KEYLINE_READLINE_RLTYPEDEFS_H

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Programs that have these types already define the two guards to keep them out, so the guards' names are fixed. */
#ifndef _FUNCTION_DEF
#define _FUNCTION_DEF
/* The types of the 2.0 manual. They leave the parameters open, which is what the warning is about. */
#if defined(__GNUC__) && !defined(__cplusplus)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstrict-prototypes"
#endif
typedef int Function();
typedef void VFunction();
typedef char* CPFunction();
typedef char** CPPFunction();
#if defined(__GNUC__) && !defined(__cplusplus)
#pragma GCC diagnostic pop
#endif
#endif

#ifndef _RL_FUNCTION_TYPEDEF
#define _RL_FUNCTION_TYPEDEF

/* A command gets the numeric argument and the key that ran it. */
typedef int rl_command_func_t(int, int);

/* Completion. Strings and arrays that these return come from malloc, and the library frees them. */
typedef char* rl_compentry_func_t(const char*, int);        /* the word; 0 on the first call for it */
typedef char** rl_completion_func_t(const char*, int, int); /* the word; its start and end in the line */
typedef char* rl_quote_func_t(char*, int, char*);           /* a name; SINGLE_MATCH or MULT_MATCH; the open quote */
typedef char* rl_dequote_func_t(char*, int);                /* a name; the open quote, or the name's length */
typedef int rl_compignore_func_t(char**);                   /* the matches, to be thinned out in place */
typedef void rl_compdisp_func_t(char**, int, int);          /* the matches; their number; the longest length */
typedef int rl_linebuf_func_t(char*, int);                  /* the line; an offset in it */

typedef int rl_hook_func_t(void);
typedef int rl_getc_func_t(FILE*);

/* Named after their result and parameters: i is int, v is void, cp is char*, cpp is char**. */
#define rl_ivoidfunc_t rl_hook_func_t
typedef int rl_intfunc_t(int);
typedef int rl_icpfunc_t(char*);
typedef int rl_icppfunc_t(char**);
typedef void rl_voidfunc_t(void);
typedef void rl_vintfunc_t(int);
typedef void rl_vcpfunc_t(char*);
typedef void rl_vcppfunc_t(char**);
typedef char* rl_cpvfunc_t(void);
typedef char* rl_cpifunc_t(int);
typedef char* rl_cpcpfunc_t(char*);
typedef char* rl_cpcppfunc_t(char**);

#endif

/* The keys; the macro's text; whether inputrc syntax is wanted; the keys that lead to this keymap. */
typedef void rl_macro_print_func_t(const char*, const char*, int, const char*);

#ifdef __cplusplus
}
#endif

#endif
