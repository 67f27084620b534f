/* Reads lines through libedit's native interface, as xfs_io does, and so keeps its own library. */
#include <histedit.h>

static const char* getPrompt(EditLine* editor) {
  (void)editor;
  return "in> ";
}

int main(void) {
  EditLine* editor = el_init("editline_client", stdin, stdout, stderr);
  el_set(editor, EL_SIGNAL, 1);
  el_set(editor, EL_PROMPT, getPrompt);
  for (int length = 0; el_gets(editor, &length) != NULL;) puts("got a line");
  el_end(editor);
  return 0;
}
