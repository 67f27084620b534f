/* Names for keys, and tests and conversions of single bytes. The macros may evaluate their argument more than once. */
#ifndef KEYLINE_READLINE_CHARDEFS_H
#define KEYLINE_READLINE_CHARDEFS_H

#include <ctype.h>
#include <limits.h>
#include <string.h>

/* Control and Meta. The system's terminal headers have a CTRL of their own. */
#define control_character_threshold 0x20
#define control_character_mask 0x1f
#define control_character_bit 0x40
#define meta_character_threshold 0x7f
#define meta_character_bit 0x80
#define largest_char 255

#undef CTRL
#undef UNCTRL
#define CTRL(key) (control_character_mask & (key))
#define UNCTRL(key) _rl_to_upper(control_character_bit | (key))
#define CTRL_CHAR(key) (!(meta_character_bit & (key)) && (key) < control_character_threshold)
#define META(key) (meta_character_bit | (key))
#define UNMETA(key) (~meta_character_bit & (key))
#define META_CHAR(key) (meta_character_threshold < (key) && (key) <= largest_char)

/* Keys. A program's own definition of one of the first four stands. */
#ifndef NEWLINE
#define NEWLINE '\n'
#endif
#ifndef RETURN
#define RETURN 0x0d
#endif
#ifndef RUBOUT
#define RUBOUT 0x7f
#endif
#ifndef TAB
#define TAB '\t'
#endif
#undef ABORT_CHAR
#undef ESC
#undef PAGE
#undef SPACE
#define ABORT_CHAR 0x07
#define ESC 0x1b
#define PAGE 0x0c
#define SPACE ' '

/* Classes. Unlike those of <ctype.h> they take any int. */
#if defined(HAVE_STDLIB_H) && defined(HAVE_STRING_H)
#define IN_CTYPE_DOMAIN(byte) 1
#define NON_NEGATIVE(byte) 1
#else
#define IN_CTYPE_DOMAIN(byte) (0 <= (byte) && (byte) <= CHAR_MAX)
#define NON_NEGATIVE(byte) ((byte) == (unsigned char)(byte))
#endif
#define KEYLINE_IN_CLASS(test, byte) (IN_CTYPE_DOMAIN(byte) && test((unsigned char)(byte)))

#undef ISPRINT
#define ISALNUM(byte) KEYLINE_IN_CLASS(isalnum, byte)
#define ISALPHA(byte) KEYLINE_IN_CLASS(isalpha, byte)
#define ISDIGIT(byte) KEYLINE_IN_CLASS(isdigit, byte)
#define ISLOWER(byte) KEYLINE_IN_CLASS(islower, byte)
#define ISPRINT(byte) KEYLINE_IN_CLASS(isprint, byte)
#define ISUPPER(byte) KEYLINE_IN_CLASS(isupper, byte)
#define ISXDIGIT(byte) KEYLINE_IN_CLASS(isxdigit, byte)
#ifndef ISOCTAL
#define ISOCTAL(byte) ('0' <= (byte) && (byte) <= '7')
#endif
#ifndef whitespace
#define whitespace(byte) ((byte) == '\t' || (byte) == ' ')
#endif
#define _rl_alphabetic_p(byte) (NON_NEGATIVE(byte) && ISALNUM(byte))
#define _rl_pure_alphabetic(byte) (NON_NEGATIVE(byte) && ISALPHA(byte))
#define _rl_lowercase_p(byte) (NON_NEGATIVE(byte) && ISLOWER(byte))
#define _rl_uppercase_p(byte) (NON_NEGATIVE(byte) && ISUPPER(byte))
#define _rl_digit_p(byte) ('0' <= (byte) && (byte) <= '9')
#ifndef _rl_isident
#define _rl_isident(byte) ((byte) == '_' || ISALNUM(byte))
#endif

/* Conversions. */
#ifndef _rl_to_upper
#define _rl_to_upper(byte) (_rl_lowercase_p(byte) ? toupper((unsigned char)(byte)) : (byte))
#define _rl_to_lower(byte) (_rl_uppercase_p(byte) ? tolower((unsigned char)(byte)) : (byte))
#endif
#ifndef _rl_digit_value
#define _rl_digit_value(digit) ((digit) - '0')
#endif
#define OCTVALUE(digit) _rl_digit_value(digit)
#define HEXVALUE(digit) \
  ('a' <= ((digit) | 0x20) && ((digit) | 0x20) <= 'f' ? ((digit) | 0x20) - 'a' + 10 : (digit) - '0')

#endif
