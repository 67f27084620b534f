#include "library/interface.h"

const char* rl_library_version = "8.3";
int rl_readline_version = RL_READLINE_VERSION;
int rl_gnu_readline_p = 1;
