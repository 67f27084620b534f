// The names that the completion functions had in Readline 2.0.
#include "library/interface.h"

char** completion_matches(const char* text, rl_compentry_func_t* generator) {
  return rl_completion_matches(text, generator);
}
char* filename_completion_function(const char* text, int state) { return rl_filename_completion_function(text, state); }
char* username_completion_function(const char* text, int state) { return rl_username_completion_function(text, state); }
