/* Portability macros that programs written for Readline use in their own declarations. */
#ifndef KEYLINE_READLINE_RLSTDC_H
#define KEYLINE_READLINE_RLSTDC_H

/* Every supported compiler has prototypes. */
#ifndef PARAMS
#define PARAMS(parameters) parameters
#endif

#ifdef __GNUC__
#define __rl_attribute__(attributes) __attribute__(attributes)
#else
#define __rl_attribute__(attributes)
#endif

#ifdef HAVE_STDARG_H
#ifndef PREFER_STDARG
#define PREFER_STDARG
#endif
#ifndef USE_VARARGS
#define USE_VARARGS
#endif
#endif

#endif
