/* What the library can do, and its defaults. These are for programs to test: changing them changes nothing. */
#ifndef KEYLINE_READLINE_RLCONF_H
#define KEYLINE_READLINE_RLCONF_H

#define COLOR_SUPPORT
#define DISPLAY_TABS
#define HANDLE_SIGNALS
#define PREFIX_META_HACK
#define READLINE_CALLBACKS
#define VISIBLE_STATS
#define VI_MODE

/* The files tried, in this order, when INPUTRC is not set. */
#define DEFAULT_INPUTRC "~/.inputrc"
#define SYS_INPUTRC "/etc/inputrc"

/* The first values of comment-begin and of the three mode strings. */
#define RL_COMMENT_BEGIN_DEFAULT "#"
#define RL_EMACS_MODESTR_DEFAULT "@"
#define RL_EMACS_MODESTR_DEFLEN 1
#define RL_VI_INS_MODESTR_DEFAULT "(ins)"
#define RL_VI_INS_MODESTR_DEFLEN 5
#define RL_VI_CMD_MODESTR_DEFAULT "(cmd)"
#define RL_VI_CMD_MODESTR_DEFLEN 5

#endif
