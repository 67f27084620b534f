// `!` expansion and its variables, events, and words.
#include "history_client.h"

// The lines are separated by `|`.
static void expand_each(const char* lines) {
  char* copy = strdup(lines);
  for (char* line = strtok(copy, "|"); line != NULL; line = strtok(NULL, "|")) show_expansion(line);
  free(copy);
}

static int is_after_a_dollar(char* line, int place) { return place > 0 && line[place - 1] == '$'; }

static void references(void) {
  section("references");
  expand_each("!!:&|!!:s//x/|!??|!%|plain|!! x|!1 !-3|!0|!4|!-|!-x|!l x|!l;x|!nope b|!?s? x|!?wo?:%|!??|a b !#:1");
  expand_each("!$ !^ !:0|!*|!:1-2|!:-1|!:1-|!:2*|!:2-$|!cp:3*|!1:*|!1$|!1:1*|!:3-|!:4-|a !:9 b|!:3-1|!:2^|!!1");
  expand_each("!2:1:h !2:1:t !2:1:r !2:1:e|!2:2:q|!:1-2:x|!!:p|!!:z b|!!:|!!:s|!!:h:s/zz/y/:p|!?one?:s//1/");
  expand_each("!!:s/o/0/:&|!!:gs/o/[&\\&]/|!!:Gs/e/3/|!!:as,o,\\,,|^one^1^ more|^ one|^zz^y|a^b^c");
  history_set_pos(1);
  expand_each("!e|!e");
}

static void variables(void) {
  const char* quoted = "'!l'|\"!l\"|\"'!l'\"|\\!!|\"a!\"|a' !! 'b !!|a\" !! '!!'|a #!!|a#!!|!! # !!|\"a #!!\"";
  const int states[] = {0, '\'', '"'};
  for (int setting = 0; setting < 8; ++setting) {
    printf("== quotes and comments, setting %d\n", setting);
    history_comment_char = (setting & 1) != 0 ? '#' : 0;
    history_quotes_inhibit_expansion = setting >= 2;
    history_quoting_state = setting >= 2 ? states[setting / 2 - 1] : 0;
    expand_each(quoted);
  }
  history_comment_char = 0;
  history_quotes_inhibit_expansion = history_quoting_state = 0;

  section("other variables");
  SHOW_TEXT(history_no_expand_chars);
  SHOW_TEXT(history_word_delimiters);
  SHOW_TEXT(history_search_delimiter_chars);
  history_no_expand_chars = "l";
  history_search_delimiter_chars = ";";
  history_inhibit_expansion_function = is_after_a_dollar;
  expand_each("!l|!=|!e;x|$!e|$!e !e");
  history_expansion_char = '@';
  history_subst_char = '%';
  expand_each("!!|@@:1|@e|^o^0|%o%0");
  history_expansion_char = 0;
  expand_each("!!|%o%0");
  history_expansion_char = '!';
}

static void events(void) {
  section("events");
  const char* lines[] = {"a !!:1", "a !-2x", "a !1", "a !ec'x", "a !?tar?x", "a !zz y", "a b", "a !9", "a !"};
  for (int index = 0; index < COUNT_OF(lines); ++index) {
    int place = 2;
    if (!compares_with_8_2()) using_history();
    SHOW_TEXT(get_history_event(lines[index], &place, '\''));
    SHOW(place);
  }
  int place = 0;
  SHOW_TRUTH(get_history_event("!1", &place, 0) == history_get(1)->line);
}

static void words(void) {
  section("words");
  const int indexes[] = {-4, -2, -1, 0, 1, 2, 3, '$'};
  for (int first = 0; first < COUNT_OF(indexes); ++first) {
    for (int last = 0; last < COUNT_OF(indexes); ++last) {
      printf("%d to %d", indexes[first], indexes[last]);
      show_and_free("", history_arg_extract(indexes[first], indexes[last], "a  'b c' d"));
    }
  }
  for (int setting = 0; setting < 2; ++setting) {
    show_tokens(" ");
    show_tokens("a\nb\n\n c a,b,,c, d a;b|c (d)e");
    show_tokens("2>&1 2>>a 2<<-b 12c 1;2 3<(a b) >&- &>a >|c ;;& <<<<a");
    show_tokens("a$(b (c) d) \"a\\\" b\" `a b` 'a\\' b\\ c 'open");
    show_tokens("a#b #c d");
    history_word_delimiters = " ,";
    history_comment_char = '#';
  }
}

int main(void) {
  begin_history_client();
  show_expansion("!!");
  set_history("ls,cp /a/b.tar.gz 'x y' 2>&1|wc,echo one two three");
  references();
  variables();
  events();
  words();
  return 0;
}
