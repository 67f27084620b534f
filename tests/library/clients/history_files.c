// History files: their bytes, their modes, links to them, and failures.
#include "history_client.h"

static const char* const stamped = "#1\na\nb\n\n#2\n#3\nc\n#4\n\nd\n#5\n";

static void read_content(const char* content, int from, int to) {
  write_file("file", content);
  clear_history();
  print_quoted(content);
  const int result = read_history_range("file", from, to);
  printf(" from %d to %d gives %d after %d lines; ", from, to, result, history_lines_read_from_file);
  show_history();
}

static void truncate_content(const char* content, int lines) {
  write_file("file", content);
  const int result = history_truncate_file("file", lines);
  printf("keeping %d gives %d and %d lines; ", lines, result, history_lines_written_to_file);
  show_file("file");
}

static void show_mode(const char* name) {
  struct stat status;
  require(lstat(name, &status) == 0, name);
  printf("%s has mode %o\n", name, status.st_mode);
}

static void plain_files(void) {
  section("plain files");
  read_content("a\r\n\r\n\n b \n\\n\xff\nunfinished", 0, -1);
  read_content("", 0, -1);
  for (int from = -1; from < 7; ++from) {
    for (int to = -1; to < 7; ++to) read_content("a\nb\n\nc\nd\n", from, to);
  }
  for (int lines = compares_with_8_2() ? -1 : 0; lines < 7; ++lines) truncate_content("a\nb\n\nc\nd\n", lines);
  truncate_content("a\nb\nc", 1);
  set_history("one,two\nrows,three");
  SHOW(write_history(NULL));
  SHOW(append_history(1, NULL));
  SHOW(append_history(9, NULL));
  SHOW(history_truncate_file(NULL, 6));
  SHOW(read_history(NULL));
  show_history();
  SHOW(history_file_version);
}

static void files_with_timestamps(void) {
  for (int setting = 0; setting < (compares_with_8_2() ? 8 : 1); ++setting) {
    printf("== timestamps, setting %d\n", setting);
    history_comment_char = (setting & 1) != 0 ? '#' : 0;
    history_write_timestamps = (setting & 2) != 0;
    history_multiline_entries = (setting & 4) != 0;
    read_content("x\n#1\ny\n#z\n", 0, -1);
    read_content(stamped, 2, -1);
    read_content(stamped, 0, 3);
    read_content(stamped, 0, -1);
    SHOW(history_multiline_entries);
    add_history("new");
    SHOW(write_history("file"));
    SHOW(append_history(2, "file"));
    show_file("file");
    for (int lines = 1; lines < 5; ++lines) truncate_content(stamped, lines);
  }
  history_comment_char = 0;
  history_write_timestamps = history_multiline_entries = 0;
}

static void modes_and_links(void) {
  section("modes and links");
  set_history("a,b");
  SHOW(write_history("new"));
  show_mode("new");
  chmod("new", 0644);
  SHOW(append_history(1, "new"));
  show_mode("new");
  require(symlink("new", "link") == 0 && symlink("unmade", "dangling") == 0, "symlink");
  SHOW(write_history("link"));
  SHOW(history_truncate_file("link", 1));
  show_mode("link");
  show_mode("new");
  show_file("new");
  SHOW(write_history("dangling"));
  show_mode("dangling");
  show_file("unmade");

  require(mkfifo("pipe", 0600) == 0, "mkfifo");
  const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
  char got[16] = "";
  SHOW(write_history("pipe"));
  SHOW(read(reader, got, sizeof got - 1));
  SHOW_TEXT(got);
  show_mode("pipe");
}

static void unreadable_file(void) {
  section("a file that cannot be read is replaced");
  write_file("closed", "old\n");
  require(chmod("closed", 0) == 0, "chmod");
  SHOW(write_history("closed"));
  show_file("closed");
}

static void failures(void) {
  section("failures");
  require(mkdir("folder", 0700) == 0, "mkdir");
  const char* names[] = {"folder", "missing/file", "new/file", ""};
  for (int index = 0; index < COUNT_OF(names); ++index) {
    SHOW(read_history(names[index]));
    SHOW(write_history(names[index]));
    SHOW(append_history(1, names[index]));
    // For a folder, GNU's library returns whatever errno held before.
    if (index > 0) SHOW(history_truncate_file(names[index], 1));
  }
  SHOW(append_history(1, "missing"));
}

int main(void) {
  begin_history_client();
  plain_files();
  files_with_timestamps();
  modes_and_links();
  unreadable_file();
  failures();
  return 0;
}
