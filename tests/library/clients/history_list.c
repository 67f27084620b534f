// The list: changing it, stifling it, moving in it, searching it, and switching between lists.
#include "history_client.h"

static void before_the_first_entry(void) {
  section("before the first entry");
  SHOW_TRUTH(history_list() == NULL);
  SHOW(history_set_pos(0));
  SHOW(history_total_bytes());
  SHOW(history_search("a", -1));
  SHOW(unstifle_history());
  SHOW_ENTRY(current_history());
  SHOW_ENTRY(previous_history());
  SHOW_ENTRY(next_history());
  SHOW_ENTRY(remove_history(0));
  add_history_time("#1");
  show_history();
}

static void entries_belong_to_the_caller(void) {
  section("entries belong to the caller");
  set_history("a,b,c,d,e");
  HIST_ENTRY* old = replace_history_entry(1, "B", "data");
  SHOW_ENTRY(old);
  free(old->line);
  free(old->timestamp);
  free(old);
  HIST_ENTRY* copy = copy_history_entry(history_get(2));
  SHOW_TEXT(free_history_entry(remove_history(1)));
  SHOW_ENTRY(copy);
  free_history_entry(copy);
  SHOW_TRUTH(free_history_entry(NULL) == NULL && copy_history_entry(NULL) == NULL);

  HIST_ENTRY** range = remove_history_range(1, 2);
  for (HIST_ENTRY** entry = range; *entry != NULL; ++entry) {
    SHOW_ENTRY(*entry);
    free_history_entry(*entry);
  }
  free(range);
  char* timestamp = strdup("#5");
  HIST_ENTRY* made = alloc_history_entry("line", timestamp);
  SHOW_ENTRY(made);
  SHOW_TRUTH(made->timestamp == timestamp);
  free_history_entry(made);
  show_history();
}

static void entries_changed_in_place(void) {
  section("entries of a file, changed in place");
  clear_history();
  write_file("list", "one\ntwo\nthree\nfour\n");
  read_history("list");
  HIST_ENTRY* second = history_get(2);
  free(second->line);
  second->line = strdup("changed");
  SHOW(history_search_pos("two", -1, 4));
  SHOW(history_search_pos("changed", -1, 4));
  SHOW_TRUTH(history_get(2) == second && history_list()[1] == second);
  history_list()[0]->line[0] = 0;
  SHOW(history_search_pos("one", 1, 0));
  SHOW(history_total_bytes());
  show_history();
}

static void timestamps(void) {
  section("timestamps");
  set_history("a");
  SHOW_TRUTH(labs(history_get_time(history_get(1)) - time(NULL)) < 60);
  history_comment_char = '#';
  SHOW(history_get_time(history_get(1)));
  add_history("b");
  SHOW_TRUTH(labs(history_get_time(history_get(2)) - time(NULL)) < 60);
  const char* given[] = {"#1234", "1234", "#x", "#99999999999999999999999", ""};
  for (int index = 0; index < COUNT_OF(given); ++index) {
    add_history_time(given[index]);
    SHOW(history_get_time(history_get(2)));
  }
  SHOW(history_get_time(NULL));
  history_comment_char = 0;
}

static void searching(void) {
  section("searching");
  set_history("ab ab,cd,xab,é");
  SHOW(history_search("ab", -1));
  SHOW(history_search_prefix("ab", -1));
  SHOW(history_search("ab", -1));
  SHOW(history_search("ab", 1));
  SHOW(history_search("", 1));
  SHOW(history_search_pos("é", 1, 1));
  SHOW(where_history());
}

static void two_lists(void) {
  // Version 8.3 takes an empty state for the list that it has, and then frees that twice.
  if (!compares_with_8_2()) return;
  section("two lists");
  clear_history();
  read_history("list");
  history_set_pos(1);
  HISTORY_STATE* first = history_get_history_state();
  printf("offset %d length %d flags %d\n", first->offset, first->length, first->flags);
  SHOW_TRUTH(first->size > first->length && first->entries == history_list());

  HISTORY_STATE empty = {0};
  history_set_history_state(&empty);
  add_history("other");
  read_history("list");
  show_history();
  HISTORY_STATE* second = history_get_history_state();
  first->flags = HS_STIFLED;
  history_set_history_state(first);
  show_history();
  SHOW(history_is_stifled());
  for (int offset = 0; offset < second->length; ++offset) free_history_entry(second->entries[offset]);
  free(second->entries);
  free(second);
  free(first);
}

static void stifling(void) {
  section("stifling");
  stifle_history(2);
  add_history("new");
  show_history();
  SHOW(history_max_entries);
  SHOW(max_input_history);
  SHOW(unstifle_history());
  SHOW(unstifle_history());
  stifle_history(-1);
  add_history("dropped");
  show_history();
  unstifle_history();
}

static void use_the_list_at_exit(void) { show_history(); }

int main(void) {
  begin_history_client();
  atexit(use_the_list_at_exit);
  before_the_first_entry();
  entries_belong_to_the_caller();
  entries_changed_in_place();
  timestamps();
  searching();
  two_lists();
  stifling();
  read_history("list");
  return 0;
}
