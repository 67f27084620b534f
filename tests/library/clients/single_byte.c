// In the C locale and in Latin-1, each byte is a character.
#include "client.h"

static void show_position(void) { show_line("line"); }

int main(void) {
  setenv("LC_ALL", "C", 1);
  begin_client();
  rl_initialize();
  take_keys_one_by_one();
  const char* const names[] = {"convert-meta", "input-meta", "output-meta"};
  for (int index = 0; index < COUNT_OF(names); ++index) show_text(names[index], rl_variable_value(names[index]));

  section("the eighth bit means Meta");
  read_keys("one two\342X\n");

  section("or is text");
  rl_variable_bind("convert-meta", "off");
  rl_variable_bind("input-meta", "on");
  drop_output();
  read_keys("caf\351\n");
  SHOW_TRUTH(output_holds("\\351"));
  rl_variable_bind("output-meta", "on");

  section("bytes that would be one character in UTF-8");
  read_with_probe("a\303\251\002" PROBE "\n", show_position);
  read_keys("a\303\251\177\n");
  read_keys("a\303\251\024\n");
  read_keys("\303\251a\001\004\n");

  section("Latin-1");
  setenv("LOCPATH", TEST_LOCALES, 1);
  setenv("LC_ALL", "latin1", 1);
  require(setlocale(LC_ALL, "") != NULL, "the locale");
  drop_output();
  read_keys("caf\351 cr\350me\033bX\n");
  SHOW_TRUTH(output_holds("caf\351"));
  read_keys("caf\351s\002\177\n");
  read_keys("\351t\351 x\001\033u\n");
  read_keys("\351t\351 x\001\033d\n");
  return 0;
}
