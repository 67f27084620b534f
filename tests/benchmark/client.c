// The program in which the libraries are measured: client [HISTORY_FILE]. It answers each line with its length.
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef WITH_LIBEDIT
#include <editline/readline.h>
#else
#include <readline/history.h>
#include <readline/readline.h>
#endif

int main(int count, char** arguments) {
  setlocale(LC_ALL, "");
  using_history();
  if (count > 1 && read_history(arguments[1]) != 0) return 1;
  for (char* line; (line = readline("in> ")) != NULL; free(line)) printf("got %zu bytes\n", strlen(line));
  return 0;
}
