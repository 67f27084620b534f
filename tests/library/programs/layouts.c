// Prints the layouts and constants that get compiled into a program, to compare two sets of headers.
#include <stddef.h>
#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

#define SHOW(number) printf("%s = %ld\n", #number, (long)(number))

static void show_layouts(void) {
  SHOW(sizeof(KEYMAP_ENTRY));
  SHOW(sizeof(KEYMAP_ENTRY_ARRAY));
  SHOW(sizeof(UNDO_LIST));
  SHOW(sizeof(FUNMAP));
  SHOW(sizeof(HIST_ENTRY));
  SHOW(sizeof(HISTORY_STATE));
  SHOW(sizeof(struct readline_state));
  SHOW(offsetof(KEYMAP_ENTRY, function));
  SHOW(offsetof(UNDO_LIST, start));
  SHOW(offsetof(UNDO_LIST, end));
  SHOW(offsetof(UNDO_LIST, text));
  SHOW(offsetof(UNDO_LIST, what));
  SHOW(offsetof(FUNMAP, function));
  SHOW(offsetof(HIST_ENTRY, timestamp));
  SHOW(offsetof(HIST_ENTRY, data));
  SHOW(offsetof(HISTORY_STATE, offset));
  SHOW(offsetof(HISTORY_STATE, length));
  SHOW(offsetof(HISTORY_STATE, size));
  SHOW(offsetof(HISTORY_STATE, flags));
  SHOW(offsetof(struct readline_state, end));
  SHOW(offsetof(struct readline_state, mark));
  SHOW(offsetof(struct readline_state, buflen));
  SHOW(offsetof(struct readline_state, buffer));
  SHOW(offsetof(struct readline_state, ul));
  SHOW(offsetof(struct readline_state, prompt));
  SHOW(offsetof(struct readline_state, rlstate));
  SHOW(offsetof(struct readline_state, done));
  SHOW(offsetof(struct readline_state, kmap));
  SHOW(offsetof(struct readline_state, lastfunc));
  SHOW(offsetof(struct readline_state, insmode));
  SHOW(offsetof(struct readline_state, edmode));
  SHOW(offsetof(struct readline_state, kseq));
  SHOW(offsetof(struct readline_state, kseqlen));
  SHOW(offsetof(struct readline_state, pendingin));
  SHOW(offsetof(struct readline_state, inf));
  SHOW(offsetof(struct readline_state, outf));
  SHOW(offsetof(struct readline_state, macro));
  SHOW(offsetof(struct readline_state, catchsigs));
  SHOW(offsetof(struct readline_state, catchsigwinch));
  SHOW(offsetof(struct readline_state, entryfunc));
  SHOW(offsetof(struct readline_state, menuentryfunc));
  SHOW(offsetof(struct readline_state, ignorefunc));
  SHOW(offsetof(struct readline_state, attemptfunc));
  SHOW(offsetof(struct readline_state, wordbreakchars));
}

static void show_constants(void) {
  SHOW(ISFUNC);
  SHOW(ISKMAP);
  SHOW(ISMACR);
  SHOW(ANYOTHERKEY);
  SHOW(UNDO_DELETE);
  SHOW(UNDO_INSERT);
  SHOW(UNDO_BEGIN);
  SHOW(UNDO_END);
  SHOW(READERR);
  SHOW(RL_PROMPT_START_IGNORE);
  SHOW(RL_PROMPT_END_IGNORE);
  SHOW(NO_MATCH);
  SHOW(SINGLE_MATCH);
  SHOW(MULT_MATCH);
  SHOW(HS_STIFLED);
  SHOW(NEWLINE);
  SHOW(RETURN);
  SHOW(RUBOUT);
  SHOW(TAB);
  SHOW(ABORT_CHAR);
  SHOW(PAGE);
  SHOW(SPACE);
  SHOW(ESC);
  SHOW(RL_STATE_NONE);
  SHOW(RL_STATE_INITIALIZING);
  SHOW(RL_STATE_INITIALIZED);
  SHOW(RL_STATE_TERMPREPPED);
  SHOW(RL_STATE_READCMD);
  SHOW(RL_STATE_METANEXT);
  SHOW(RL_STATE_DISPATCHING);
  SHOW(RL_STATE_MOREINPUT);
  SHOW(RL_STATE_ISEARCH);
  SHOW(RL_STATE_NSEARCH);
  SHOW(RL_STATE_SEARCH);
  SHOW(RL_STATE_NUMERICARG);
  SHOW(RL_STATE_MACROINPUT);
  SHOW(RL_STATE_MACRODEF);
  SHOW(RL_STATE_OVERWRITE);
  SHOW(RL_STATE_COMPLETING);
  SHOW(RL_STATE_SIGHANDLER);
  SHOW(RL_STATE_UNDOING);
  SHOW(RL_STATE_INPUTPENDING);
  SHOW(RL_STATE_TTYCSAVED);
  SHOW(RL_STATE_CALLBACK);
  SHOW(RL_STATE_VIMOTION);
  SHOW(RL_STATE_MULTIKEY);
  SHOW(RL_STATE_VICMDONCE);
  SHOW(RL_STATE_CHARSEARCH);
  SHOW(RL_STATE_REDISPLAYING);
  SHOW(RL_STATE_DONE);
  SHOW(RL_STATE_TIMEOUT);
  SHOW(RL_STATE_EOF);
}

static void show_classes(int key) {
  printf("%d: %d %d %d %d", key, CTRL(key), UNCTRL(key), META(key), UNMETA(key));
  printf(" %d%d%d%d", CTRL_CHAR(key), META_CHAR(key), whitespace(key), ISOCTAL(key));
  printf(" %d%d%d%d", _rl_lowercase_p(key), _rl_uppercase_p(key), _rl_digit_p(key), _rl_isident(key));
  printf(" %d %d %d\n", _rl_to_upper(key), _rl_to_lower(key), ISXDIGIT(key) ? HEXVALUE(key) : -1);
}

int main(void) {
  show_layouts();
  show_constants();
  for (int key = 0; key < KEYMAP_SIZE; ++key) show_classes(key);
  return 0;
}
