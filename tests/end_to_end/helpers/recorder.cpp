// Prompts with "in> ", and adds each line to the file "got". After the line "wait" it is busy until the file "gate"
// exists. With Readline, it has the history of the file "h" and completes the words of the file "words".
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iostream>
#include <optional>
#include <string>

#ifdef WITH_READLINE
#include <readline/history.h>
#include <readline/readline.h>
#endif

namespace {

constexpr const char* kPrompt = "in> ";

#ifdef WITH_READLINE

char* nextWord(const char* start, int state) {
  static std::ifstream words;
  if (state == 0) words = std::ifstream("words");
  for (std::string word; words >> word;) {
    if (word.starts_with(start)) return strdup(word.c_str());
  }
  return nullptr;
}

// As Python does, it indents when there is no word to complete.
char* indent(const char* /*start*/, int state) {
  if (state != 0) return nullptr;
  rl_insert_text("\t");
  rl_completion_append_character = '\0';
  return strdup("");
}

char** complete(const char* start, int /*from*/, int /*to*/) {
  rl_attempted_completion_over = 1;
  return rl_completion_matches(start, *start == '\0' ? indent : nextWord);
}

void setUp() {
  rl_attempted_completion_function = complete;
  using_history();
  read_history("h");
}

std::optional<std::string> ask() {
  char* line = readline(kPrompt);
  if (line == nullptr) return std::nullopt;
  std::string text = line;
  if (!text.empty()) add_history(line);
  std::free(line);
  return text;
}

#else

void setUp() {}

std::optional<std::string> ask() {
  std::string line;
  std::cout << kPrompt << std::flush;
  return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
}

#endif

}  // namespace

int main() {
  setUp();
  std::ofstream got("got");
  while (const auto line = ask()) {
    if (*line != "wait") {
      got << *line << '\n' << std::flush;
      continue;
    }
    std::cout << "busy\n" << std::flush;
    while (access("gate", F_OK) != 0 && access("got", F_OK) == 0) usleep(10'000);
  }
}
