// Keys and the text that they leave: each accepted line, then the current one with | at the cursor.
#include <gtest/gtest.h>

#include "editor/driver.h"

namespace keyline::editor {
namespace {

struct KeysCase {
  std::string keys;
  std::string expected;
  // Bound to Ctrl-X x.
  std::string command = {};
};

const std::vector<std::string> kEntries = {"git status", "ls -l /usr/share", "echo 'a b' c", "git commit -m fix",
                                           "make all"};

// Each case is typed key by key and, unless it has a pause, in one burst.
void expectResults(std::initializer_list<KeysCase> cases) {
  for (const KeysCase& each : cases) {
    for (const bool burst : {false, true}) {
      if (burst && each.keys.contains("<pause>")) continue;
      Driver driver(kEntries);
      if (!each.command.empty()) driver.bind("<C-x>x", each.command);
      burst ? driver.send(support::keys(each.keys)) : driver.type(each.keys);
      EXPECT_EQ(driver.transcript(), each.expected) << each.keys << (burst ? " in a burst" : "");
    }
  }
}

TEST(Commands, MoveByCharactersAndWords) {
  expectResults({
      {"one two<C-a><C-f>", "o|ne two"},
      {"one two<C-a><C-e><C-b>", "one tw|o"},
      {"one-two_3<M-b><M-b>", "one-|two_3"},
      {"да нет<C-a><M-F>", "да| нет"},
      {"one two<M--><M-3><C-f>", "one |two"},
      {"one two<M-->3<C-f>", "one |two"},
      {"a.b.c<C-a><M-2><C-]>.", "a.b|.c"},
      {"aéb<M-C-]>é", "a|éb"},
      {"é日x<M-2><C-@><C-x><C-x>", "é日|x"},
      {"aé<C-x>x<C-x>x", "a|é", "backward-byte"},
      {"ab<C-x>xD", "a|b", "arrow-key-prefix"},
  });
}

TEST(Commands, TreatAGraphemeAsOneCharacter) {
  expectResults({
      {"a👨‍👩‍👧🇳🇱<DEL><DEL>", "a|"},
      {"e\u0301x<C-t>", "xe\u0301|"},
      {"e\u0301x<C-a><C-d>", "|x"},
      {"🇳🇱<C-a>🇩🇪", "🇩🇪|🇳🇱"},
      {"e\u0301cole<C-a><M-c>", "E\u0301cole|"},
  });
}

TEST(Commands, KnowShellWords) {
  expectResults({
      {"cp 'a b' c/d<M-C-b><M-C-b>", "cp |'a b' c/d"},
      {"a\\ b;c<C-a><M-C-f>", "a\\ b|;c"},
      {"\"a \\\" b\" c<C-a><M-C-d>", "| c"},
      {"cp a.b 'c d'<M-C-t>", "cp 'c d' a.b|"},
      {"ls>x/y<C-x>x", "ls>|", "shell-backward-kill-word"},
      {"a b<M-9><M-C-b>", "|a b"},
  });
}

TEST(Commands, MoveByScreenLines) {
  Driver driver;
  driver.editor.setScreenSize({10_columns, 24});
  driver.bind("<Up>", "previous-screen-line").bind("<Down>", "next-screen-line");
  EXPECT_EQ(driver.type("abc日本語defg<Up>").line(), "abc|日本語defg");
  EXPECT_EQ(driver.type("<C-a><Down>").line(), "abc日本語d|efg");
}

TEST(Commands, KillAndYank) {
  expectResults({
      {"a b c<C-w><C-w><C-a><C-y>", "b c|a "},
      {"a b<C-a><M-d><M-d>x<C-y>", "xa b|"},
      {"a b<C-w><C-b><C-w><C-y><M-y>", "b| "},
      {"kept<C-u><RET><C-y>", "\nkept|"},
      {"abcd<M-2><DEL><C-a><C-y>", "cd|ab"},
      {"cd /usr/lib/<C-x>x", "cd /usr/|", "unix-filename-rubout"},
      {"a b<C-x>x<C-y>", "a bb|", "copy-backward-word"},
      {"a  \026\t b<C-b><C-b><M-\\>", "a|b"},
  });
}

TEST(Commands, RearrangeAndUndo) {
  expectResults({
      {"one two<M-t>", "two one|"},
      {"élan vital<M-->2<M-u>", "ÉLAN VITAL|"},
      {"one two<C-w>x<C-_><C-_>", "one two|"},
      {"0123456789012345678901<C-_>", "01234567890123456789|"},
      {"abc<C-a><ESC>[2~xy<DEL>", "x| c"},
      {"abc<C-a><ESC>[2~xy<C-_>", "x|bc"},
      {"a<C-v><C-a><M-->2<C-v><ESC><TAB>", "a\001\033\t|"},
      {"note<M-#>#note<M-1><M-#>", "#note\nnote\n|"},
  });
}

TEST(Commands, TakeNumericArguments) {
  expectResults({
      {"<M-1>0x", "xxxxxxxxxx|"},
      {"<M-3><M-->", "---|"},
      {"<M-4><C-g>x", "x|"},
      {"<C-x>xa", "aaaa|", "universal-argument"},
      {"<C-x>x3<C-x>x7", "777|", "universal-argument"},
      {"a b c<M-2><C-x>xb", "a |b c", "prefix-meta"},
  });
}

TEST(Commands, RecordAndReplayKeys) {
  expectResults({
      {"<C-x>(ab<C-b><C-x>)<M-2><C-x>e", "aaa|bbb"},
      {"<C-x>(a<M-3><C-x>)", "aaa|"},
      {"<C-x>(a<C-x>)<M-1><C-x>(b<C-x>)<C-x>e", "aabab|"},
      {"<C-x>(a<RET>b<C-x>)<C-x>e", "a\nba\nb|"},
      {"<C-x>(<Paste>a<TAB></Paste><C-x>)<C-x>e", "a\ta\t|"},
      {"a.b.c<C-a><C-x>(<C-]>.<C-d><C-x>)<C-x>e", "ab|c"},
      {"<C-x>(a<C-x>eb<C-x>)<C-x>e", "abab|"},
      {"<C-x>(a<C-x>)<C-g><C-x>e", "aa|"},
      {"<C-x>(a<C-g><C-x>e", "a|"},
  });
}

TEST(Commands, BrowseTheHistoryAndKeepEdits) {
  expectResults({
      {"new<Up><Up><Down><Down>", "new|"},
      {"<Up>x<Up><Down>", "make allx|"},
      {"<Up>x<Up><Down><C-_>", "make all|"},
      {"<Up>x<RET><Up><Up>", "make allx\nmake all|"},
      {"<Up><Up>x<Down><RET><C-r>fixx<C-e>", "make all\ngit commit -m fixx|"},
      {"<M-lt><C-o><C-o>", "git status\nls -l /usr/share\necho 'a b' c|"},
      {"<M-lt><M-4><C-x>x", "git commit -m fix|", "fetch-history"},
      {"<M-1><M-.><M-.><M-.>", "'a b'|"},
      {"<M-.><M-.><M--><M-.>", "all|"},
      {"<C-x>x<C-x>x", "fix|", "insert-last-argument"},
  });
}

TEST(Commands, SearchTheHistory) {
  expectResults({
      {"<C-r>git<C-r><C-j>", "|git status"},
      {"<C-r>usr<ESC><pause>", "ls -l /|usr/share"},
      {"<C-r>usr<Left>", "ls -l |/usr/share"},
      {"<C-r>usrz<DEL><C-j>", "ls -l /|usr/share"},
      {"<C-r>git<Paste> s</Paste><C-j>", "|git status"},
      {"old<C-r>git<C-g>", "old|"},
      {"<C-r>git<C-j><C-r><C-j><C-r><C-r><C-r><C-j>", "|git status"},
      {"<M-lt><C-f><C-s>usrz<C-j>", "ls -l /|usr/share"},
      {"<M-p>git<RET><M-p><RET>", "|git status"},
      {"<M-p>^e<RET>", "|echo 'a b' c"},
      {"<M-p>u<Left><Paste>sr</Paste><RET>", "ls -l /|usr/share"},
      {"<Up><M-p>x<C-g>", "make all|"},
      {"<M-p>git<RET><C-x>x", "|git status", "non-incremental-reverse-search-history-again"},
      {"git<C-x>x<C-x>x", "git| status", "history-search-backward"},
      {"-<C-x>x<C-x>x", "ls |-l /usr/share", "history-substring-search-backward"},
  });
}

TEST(Commands, TakeAPasteAsText) {
  expectResults({
      {"<Paste>a<TAB><C-a><ESC>[A~</Paste>", "a\t\001\033[A~|"},
      {"<Paste>a<RET>b<RET><C-j>c<C-j></Paste>", "a\nb\nc\n|"},
      {"x<Paste>abc</Paste><C-_>", "x|"},
      {"<M-3><Paste>ab</Paste>c", "abc|"},
      {"<Paste></Paste>a", "a|"},
  });
}

TEST(Commands, KnowTheKeysOfCommonTerminalsAndSwallowTheRest) {
  expectResults({
      {"ab<ESC>[1~<ESC>[3~<ESC>[4~", "b|"},
      {"ab<ESC>[7~x<ESC>[8~", "xab|"},
      {"a b c<ESC>[1;5D<ESC>Od", "a |b c"},
      {"a<ESC>[99;5~<ESC>OP<ESC>O2Q<ESC>[[A<ESC>[7$<ESC>[?1;2$yb", "ab|"},
      {"a<ESC>]11;rgb:00/00/00<ESC>\\<ESC>]2;x<C-g>b", "ab|"},
      {"a<ESC>[12<RET>", "a\n|"},
      {"a<M-]>b<C-x>éc", "abc|"},
      {"a<ESC><pause>b", "|a"},
      {"a<C-x>x1;2~b", "ab|", "skip-csi-sequence"},
  });
}

// As GNU Readline 8.3 does.
TEST(Commands, RunByNameAndQuoteInSearches) {
  expectResults({
      {"ab<M-x>beginning-of-l<TAB><RET>X", "X|ab"},
      {"ab<M-x>beg  l <RET>X", "X|ab"},
      {"ab<M-x>BEGINNING-OF-LINE<RET>X", "X|ab"},
      {"ab<M-x><Paste>beginning-of-line</Paste><RET>X", "X|ab"},
      {"abc<M-2><M-x>backward-char<RET>X", "aX|bc"},
      {"ab<M-x>beginning-of-<TAB><C-g>X", "abX|"},
      {"ab<M-x><RET><M-x>none<RET>X", "abX|"},
      {"ab cd<M-x>unix-word-rubout<RET><M-x>unix-word-rubout<RET><C-y>", "ab cd|"},
      {"a<C-v><C-a>b<C-r><C-v><C-a><C-j>", "a|\001b"},
      {"<M-p>ma<C-q>k<RET>", "|make all"},
  });
}

TEST(Commands, SearchWithoutRegardToCaseIfAsked) {
  for (const auto& [keys, expected] : std::initializer_list<std::pair<std::string, std::string>>{
           {"<C-r>alp<C-j>", "x ÉCOLE |alPha"},
           {"<C-r>éc<C-j>", "x |ÉCOLE alPha"},
           {"<C-r>ALP<C-r><C-j>", "|Alpha one"},
           {"<M-p>ALP<RET>", "x ÉCOLE |alPha"},
           {"al<ESC>[5~", "Al|pha one"},
           {"oNE<C-x>x", "Alpha |one"},
       }) {
    Driver driver({"Alpha one", "x ÉCOLE alPha", "beta"});
    driver.configuration.variables.find("search-ignore-case")->set("on");
    EXPECT_EQ(driver.bind("<C-x>x", "history-substring-search-backward").type(keys).line(), expected) << keys;
  }
}

TEST(Commands, AllHaveASummary) {
  const Configuration configuration;
  for (const Command* command : configuration.commands.all()) {
    EXPECT_TRUE(command->summary.ends_with('.')) << command->name;
  }
}

}  // namespace
}  // namespace keyline::editor
