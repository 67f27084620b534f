// What the clients share. A client feeds itself keys and prints to stdout what it observes, a line for each thing.
// What the library draws goes elsewhere: two libraries may draw the same screen with different bytes.
#pragma once

#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <pty.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

#include <readline/readline.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

// These print an expression beside its value.
#define SHOW(number) printf("%s = %ld\n", #number, (long)(number))
#define SHOW_TRUTH(condition) printf("%s: %s\n", #condition, (condition) ? "yes" : "no")
#define SHOW_TEXT(text) show_text(#text, text)

// Ctrl-O, which read_with_probe binds.
#define PROBE "\017"

static inline void require(int holds, const char* what) {
  if (holds) return;
  perror(what);
  exit(2);
}

// Where GNU's versions disagree with each other, keyline follows 8.2. Beside 8.3, both runs leave those cases out.
static inline int compares_with_8_2(void) {
  const char* version = getenv("KEYLINE_GNU_VERSION");
  return version == NULL || strcmp(version, "8.2") == 0;
}

static inline void section(const char* title) { printf("== %s\n", title); }

static inline void print_quoted(const char* text) {
  if (text == NULL) {
    printf("null");
    return;
  }
  putchar('"');
  for (const unsigned char* byte = (const unsigned char*)text; *byte != 0; ++byte) {
    printf(*byte < ' ' || *byte > '~' ? "\\x%02x" : "%c", *byte);
  }
  putchar('"');
}

static inline void show_text(const char* label, const char* text) {
  printf("%s = ", label);
  print_quoted(text);
  putchar('\n');
}

static inline void show_and_free(const char* label, char* text) {
  show_text(label, text);
  free(text);
}

static inline void show_line(const char* label) {
  printf("%s: ", label);
  print_quoted(rl_line_buffer);
  printf(" point %d end %d\n", rl_point, rl_end);
}

static inline void write_all(int descriptor, const char* bytes) {
  require(write(descriptor, bytes, strlen(bytes)) == (ssize_t)strlen(bytes), "write");
}

static inline void write_file(const char* name, const char* content) {
  FILE* file = fopen(name, "w");
  require(file != NULL && fputs(content, file) >= 0 && fclose(file) == 0, name);
}

// Call it first. The library reads an empty input and draws into a temporary file.
static inline void begin_client(void) {
  setvbuf(stdout, NULL, _IOLBF, 0);  // so that a crash loses nothing
  setlocale(LC_ALL, "");
  rl_instream = fopen("/dev/null", "r");
  rl_outstream = tmpfile();
  require(rl_instream != NULL && rl_outstream != NULL, "the streams");
  fcntl(fileno(rl_outstream), F_SETFL, O_APPEND);
}

// What the library has written since the last call, for the caller to free.
static inline char* take_output(void) {
  fflush(rl_outstream);
  const int file = fileno(rl_outstream);
  const off_t size = lseek(file, 0, SEEK_END);
  char* text = calloc((size_t)size + 1, 1);
  require(text != NULL && pread(file, text, (size_t)size, 0) == size && ftruncate(file, 0) == 0, "the output");
  return text;
}

static inline void drop_output(void) { free(take_output()); }

static inline int output_holds(const char* part) {
  char* output = take_output();
  const int holds = strstr(output, part) != NULL;
  free(output);
  return holds;
}

// Prints those lines of the output that hold `part`.
static inline void show_output_lines(const char* part) {
  char* output = take_output();
  for (char* line = strtok(output, "\r\n"); line != NULL; line = strtok(NULL, "\r\n")) {
    if (strstr(line, part) != NULL) show_text("output", line);
  }
  free(output);
}

// Puts an empty pipe under rl_instream, and returns the end to write keys to.
static inline int open_keyboard(void) {
  int ends[2];
  require(pipe(ends) == 0 && dup2(ends[0], fileno(rl_instream)) >= 0, "pipe");
  close(ends[0]);
  return ends[1];
}

// The input is these keys and then ends, so a library that wants more cannot hang.
static inline void feed(const char* keys) {
  const int keyboard = open_keyboard();
  write_all(keyboard, keys);
  close(keyboard);
}

// Reads a line from these keys, and prints both.
static inline void read_keys(const char* keys) {
  feed(keys);
  char* line = readline("> ");
  print_quoted(keys);
  show_and_free(" gives the line", line);
}

static inline int no_more_input(void) { return 0; }

// As if a person typed. In a burst GNU's library inserts text by a short cut, past macros and the redisplay.
static inline void take_keys_one_by_one(void) { rl_input_available_hook = no_more_input; }

static rl_voidfunc_t* client_probe;

static inline int run_probe(int count, int key) {
  (void)count;
  (void)key;
  client_probe();
  return 0;
}

// As read_keys, with each PROBE among the keys calling the function from inside a command.
static inline void read_with_probe(const char* keys, rl_voidfunc_t* probe) {
  client_probe = probe;
  rl_bind_key(PROBE[0], run_probe);
  read_keys(keys);
}

// Puts a terminal of 24 rows and 80 columns under rl_instream, and returns the end to write keys to.
static inline int open_terminal(void) {
  int keyboard = -1;
  int terminal = -1;
  struct winsize size = {.ws_row = 24, .ws_col = 80};
  require(openpty(&keyboard, &terminal, NULL, NULL, &size) == 0 && dup2(terminal, fileno(rl_instream)) >= 0, "openpty");
  close(terminal);
  return keyboard;
}

static inline struct termios terminal_mode(void) {
  struct termios mode;
  require(tcgetattr(fileno(rl_instream), &mode) == 0, "tcgetattr");
  return mode;
}

static inline int terminal_is_raw(void) { return (terminal_mode().c_lflag & (ICANON | ECHO)) == 0; }

static inline int input_is_waiting(void) {
  int count = 0;
  return ioctl(fileno(rl_instream), FIONREAD, &count) == 0 && count > 0;
}

// Types into a pipe or a raw terminal that holds no other input, and waits until the keys have arrived.
static inline void type_keys(int keyboard, const char* keys) {
  write_all(keyboard, keys);
  for (int count = 0; ioctl(fileno(rl_instream), FIONREAD, &count) == 0 && count < (int)strlen(keys);) sched_yield();
}

// The same, and hands them to the callback interface.
static inline void type_to_callback(int keyboard, const char* keys) {
  type_keys(keyboard, keys);
  while (input_is_waiting()) rl_callback_read_char();
}

static inline void catch_with(int number, void (*handler)(int)) {
  const struct sigaction action = {.sa_handler = handler};
  require(sigaction(number, &action, NULL) == 0, "sigaction");
}

// SIGALRM comes again and again, so that one finds the library waiting. Zero stops it.
static inline void set_timer(long microseconds) {
  const struct itimerval timer = {.it_interval.tv_usec = microseconds, .it_value.tv_usec = microseconds};
  setitimer(ITIMER_REAL, &timer, NULL);
}
