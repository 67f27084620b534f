// What the clients of the History library share. None of them reads a line, so they need no streams.
#pragma once

#include <readline/history.h>
#include <sys/stat.h>

#include "client.h"

static inline void begin_history_client(void) {
  setvbuf(stdout, NULL, _IOLBF, 0);
  setlocale(LC_ALL, "");
}

// Two runs differ in the time of day, so each number as long as that becomes zeros.
static inline void print_without_clock(const char* text) {
  char* copy = text != NULL ? strdup(text) : NULL;
  for (char* at = copy; at != NULL && *at != 0;) {
    const size_t digits = strspn(at, "0123456789");
    if (digits >= 10) memset(at, '0', digits);
    at += digits > 0 ? digits : 1;
  }
  print_quoted(copy);
  free(copy);
}

static inline void print_entry(const HIST_ENTRY* entry) {
  if (entry == NULL) {
    printf(" none");
    return;
  }
  printf(" [");
  print_quoted(entry->line);
  print_without_clock(entry->timestamp);
  printf("%s]", entry->data != NULL ? (const char*)entry->data : "");
}

static inline void show_entry(const char* label, const HIST_ENTRY* entry) {
  printf("%s:", label);
  print_entry(entry);
  putchar('\n');
}

#define SHOW_ENTRY(entry) show_entry(#entry, entry)

static inline void show_history(void) {
  printf("base %d length %d offset %d:", history_base, history_length, history_offset);
  for (HIST_ENTRY** entry = history_list(); entry != NULL && *entry != NULL; ++entry) print_entry(*entry);
  putchar('\n');
}

// The entries are separated by commas.
static inline void set_history(const char* entries) {
  clear_history();
  char* copy = strdup(entries);
  for (char* line = strtok(copy, ","); line != NULL; line = strtok(NULL, ",")) add_history(line);
  free(copy);
  using_history();
}

static inline void show_file(const char* name) {
  static char content[1 << 16];
  FILE* file = fopen(name, "r");
  if (file != NULL) {
    content[fread(content, 1, sizeof content - 1, file)] = 0;
    fclose(file);
  }
  printf("%s holds ", name);
  print_without_clock(file != NULL ? content : NULL);
  putchar('\n');
}

static inline void show_expansion(const char* line) {
  char* copy = strdup(line);
  char* output = NULL;
  // Version 8.3 searches from the offset, and leaves it where it found something.
  if (!compares_with_8_2()) using_history();
  const int result = history_expand(copy, &output);
  if (!compares_with_8_2()) using_history();
  print_quoted(line);
  printf(" gives %d at offset %d", result, history_offset);
  show_and_free("", output);
  free(copy);
}

static inline void show_tokens(const char* line) {
  char** tokens = history_tokenize(line);
  print_quoted(line);
  printf(tokens != NULL ? " has the words" : " has no words");
  for (char** token = tokens; token != NULL && *token != NULL; ++token) {
    putchar(' ');
    print_quoted(*token);
    free(*token);
  }
  putchar('\n');
  free(tokens);
}
