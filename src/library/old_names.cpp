// The names of Readline 2.0.
#include "library/interface.h"

int alphabetic(int character) { return rl_alphabetic(character); }
int crlf() { return rl_crlf(); }
int ding() { return rl_ding(); }
void free_undo_list() { rl_free_undo_list(); }
int maybe_save_line() { return rl_maybe_save_line(); }
int maybe_unsave_line() { return rl_maybe_unsave_line(); }
int maybe_replace_line() { return rl_maybe_replace_line(); }
