// The prompt, messages and redisplay. Only what is drawn is compared, not the bytes that draw it.
#include "client.h"

static void show_prompts(void) {
  SHOW_TEXT(rl_prompt);
  SHOW_TEXT(rl_display_prompt);
}

static void change_prompt(void) {
  show_prompts();
  drop_output();
  SHOW(rl_set_prompt("changed: "));
  rl_redisplay();
  show_prompts();
  SHOW_TRUTH(output_holds("changed:"));
}

static void show_message(void) {
  rl_save_prompt();
  drop_output();
  rl_message("[%s %d]", "note", 42);
  SHOW_TRUTH(output_holds("[note 42]"));
  SHOW_TEXT(rl_display_prompt);
  rl_restore_prompt();
  rl_clear_message();
  show_prompts();
  SHOW_TRUTH(output_holds(">"));
}

static void redraw(void) {
  rl_redisplay();
  drop_output();
  rl_redisplay();
  SHOW_TRUTH(output_holds("text"));
  rl_forced_update_display();
  SHOW_TRUTH(output_holds("> text"));
  rl_crlf();
  SHOW_TRUTH(output_holds("\n"));
  rl_on_new_line();
  rl_redisplay();
  SHOW_TRUTH(output_holds("> text"));
  rl_crlf();
  rl_reset_line_state();
  rl_redisplay();
  SHOW_TRUTH(output_holds("> text"));
  rl_clear_visible_line();
  SHOW_TRUTH(output_holds("\033["));
  rl_forced_update_display();
  SHOW_TRUTH(output_holds("> text"));
}

static void redraw_last_prompt_line(void) {
  rl_set_prompt("upper\nlower> ");
  rl_forced_update_display();
  rl_clear_visible_line();
  drop_output();
  rl_redraw_prompt_last_line();
  char* output = take_output();
  SHOW_TRUTH(strstr(output, "upper"));
  SHOW_TRUTH(strstr(output, "lower> "));
  free(output);
}

static void print_prompt_itself(void) {
  rl_crlf();
  fputs(rl_prompt, rl_outstream);
  drop_output();
  rl_on_new_line_with_prompt();
  rl_redisplay();
  SHOW_TRUTH(output_holds("text"));
}

static void measure(void) {
  section("measuring");
  char plain[] = "abc> ";
  char coloured[] = "\001\033[1m\002ab\001\033[0m\002> ";
  SHOW(rl_expand_prompt(plain));
  SHOW(rl_expand_prompt(coloured));
  SHOW(rl_character_len('a', 0));
  SHOW(rl_character_len(CTRL('A'), 0));
  SHOW(rl_character_len('\t', 3));
  drop_output();
  SHOW(rl_show_char('a'));
  show_and_free("shown", take_output());

  section("the markers of a prompt are not drawn");
  feed("\n");
  free(readline(coloured));
  SHOW_TRUTH(output_holds("\033[1mab\033[0m> "));
}

static void skip_prompt(void) {
  section("rl_already_prompted");
  rl_already_prompted = 1;
  drop_output();
  read_keys("text\n");
  SHOW_TRUTH(output_holds("> "));
  rl_already_prompted = 0;

  section("rl_erase_empty_line");
  for (rl_erase_empty_line = 1; rl_erase_empty_line >= 0; --rl_erase_empty_line) {
    read_keys("\n");
    SHOW_TRUTH(output_holds("\n"));
  }
  rl_erase_empty_line = 0;
}

static char drawn[128];

static void draw_for_the_library(void) {
  snprintf(drawn, sizeof drawn, "%s%s at %d", rl_display_prompt, rl_line_buffer, rl_point);
}

// How often it draws is the library's business. What counts is the picture while it waits for a key.
static int look_and_type(FILE* stream) {
  static const char* keys = "Q\002\0332Z\022Q\007\n";
  require(stream == rl_instream, "the stream");
  SHOW_TEXT(drawn);
  return *keys != 0 ? *keys++ : EOF;
}

int main(void) {
  begin_client();
  section("changing the prompt");
  read_with_probe("text" PROBE "\n", change_prompt);
  section("a message");
  read_with_probe("text" PROBE "\n", show_message);
  section("drawing again");
  read_with_probe("text" PROBE "\n", redraw);
  read_with_probe("text" PROBE "\n", redraw_last_prompt_line);
  read_with_probe("text" PROBE "\n", print_prompt_itself);
  measure();
  skip_prompt();

  section("the program draws");
  SHOW_TRUTH(rl_redisplay_function == rl_redisplay);
  rl_redisplay_function = draw_for_the_library;
  rl_getc_function = look_and_type;
  take_keys_one_by_one();
  read_keys("");
  SHOW_TRUTH(output_holds("Q"));
  return 0;
}
