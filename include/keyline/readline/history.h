/* The History library: a list of lines, its files, searching it, and `!` expansion. */
#ifndef KEYLINE_READLINE_HISTORY_H
#define KEYLINE_READLINE_HISTORY_H

#include <stdio.h>
#include <time.h>

#include "rlstdc.h"
#include "rltypedefs.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifndef HS_HISTORY_VERSION
#define HS_HISTORY_VERSION 0x0803
#endif

typedef void* histdata_t;

/* An entry and its two strings are three blocks from malloc. `data` is the program's own. */
typedef struct _hist_entry {
  char* line;
  char* timestamp; /* history_comment_char, then seconds since 1970 */
  histdata_t data;
} HIST_ENTRY;

#define HISTENT_BYTES(entry) (strlen((entry)->line) + strlen((entry)->timestamp))

typedef struct _hist_state {
  HIST_ENTRY** entries; /* ends with a null */
  int offset;
  int length;
  int size; /* the slots in `entries` */
  int flags;
} HISTORY_STATE;

#define HS_STIFLED 0x01

/* An offset counts from 0 for the oldest entry. Only history_get takes a number, which counts from history_base. */
extern int history_base;
extern int history_length;
extern int history_offset; /* the current entry; history_length when there is none */

/* Switching between lists. The state comes from malloc, and shares its entries with the library. */
void using_history(void);
HISTORY_STATE* history_get_history_state(void);
void history_set_history_state(HISTORY_STATE*);

/* Changing the list. The caller frees the entries and the array that these return. */
void add_history(const char*);
void add_history_time(const char*); /* of the newest entry */
HIST_ENTRY* remove_history(int);
HIST_ENTRY** remove_history_range(int, int); /* both ends included */
HIST_ENTRY* replace_history_entry(int, const char*, histdata_t);
void clear_history(void);

/* Entries outside the list. */
HIST_ENTRY* alloc_history_entry(char*, char*); /* copies the line, but takes over the timestamp */
HIST_ENTRY* copy_history_entry(HIST_ENTRY*);
histdata_t free_history_entry(HIST_ENTRY*); /* returns `data` */

/* A stifled list keeps only its newest entries. */
void stifle_history(int);
int unstifle_history(void); /* the limit, negated if it was not in force */
int history_is_stifled(void);
extern int history_max_entries;
extern int max_input_history; /* its older name */

/* Looking at the list. What these return stays the library's. */
HIST_ENTRY** history_list(void);
HIST_ENTRY* history_get(int);
time_t history_get_time(HIST_ENTRY*);
int history_total_bytes(void);

/* The current entry. */
int where_history(void);
int history_set_pos(int);
HIST_ENTRY* current_history(void);
HIST_ENTRY* previous_history(void);
HIST_ENTRY* next_history(void);

/* Searching, towards older entries if the direction is negative. All return -1 when nothing matches. */
int history_search(const char*, int);          /* moves to the entry; returns the place in its line */
int history_search_prefix(const char*, int);   /* moves to the entry; returns 0 */
int history_search_pos(const char*, int, int); /* from the given offset; returns the entry's offset */

/* Files. A null name means ~/.history. All return 0 or an errno value. */
int read_history(const char*);
int read_history_range(const char*, int, int); /* from this line up to that one, or to the end if it is negative */
int write_history(const char*);
int append_history(int, const char*); /* so many of the newest entries */
int history_truncate_file(const char*, int);
extern int history_write_timestamps;
extern int history_multiline_entries; /* in a file with timestamps, all lines between two of them are one entry */
extern int history_lines_read_from_file;
extern int history_lines_written_to_file; /* by history_truncate_file */
extern int history_file_version;

/* Expansion. history_expand returns 0 for no change, 1 for a change, 2 for "show, but do not run", and -1 with a
   message in place of the text. The caller frees all results but get_history_event's. */
int history_expand(char*, char**);
char* get_history_event(const char*, int*, int); /* the line; the place of the `!`, moved on; a closing quote or 0 */
char** history_tokenize(const char*);
char* history_arg_extract(int, int, const char*); /* the first and last word, each perhaps '$' */

extern char history_expansion_char;          /* `!`, or 0 for no expansion */
extern char history_subst_char;              /* `^` */
extern char history_comment_char;            /* starts comments in lines, and timestamps in files */
extern char* history_word_delimiters;        /* what ends a word */
extern char* history_no_expand_chars;        /* after one of these, a `!` before it is ordinary */
extern char* history_search_delimiter_chars; /* what else ends the text in `!text` */
extern int history_quotes_inhibit_expansion; /* whether single quotes protect a `!` */
extern int history_quoting_state;            /* the quote that is open at the start of the line, or 0 */
extern rl_linebuf_func_t* history_inhibit_expansion_function; /* true leaves the `!` at that place alone */

#ifdef __cplusplus
}
#endif

#endif
