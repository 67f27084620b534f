// Tab, the menu and suggestions on both front ends, beside --plain and GNU Readline.
#include "end_to_end/fixture.h"
#include "support/random_text.h"

namespace keyline::support {
namespace {

// Completes the words of the file `words`, and copies the lines to the file in its argument.
constexpr std::string_view kCompletingClient = R"(import readline, sys
words: list[str] = open('words').read().split()
readline.set_completer(lambda text, n: ([w for w in words if w.startswith(text)] + [None])[n])
readline.parse_and_bind('tab: complete')
readline.set_auto_history(False)
with open(sys.argv[1], 'w') as got:
    while (line := input('in> ')) != 'end':
        print(line, file=got)
)";

// Lines of keys with at most two Tabs in a row.
std::string randomKeysWithTabs(unsigned seed) {
  const std::vector<std::string> others = {"a",       "p",     "b",     "n",     " a",    "<DEL>", "<Left>",
                                           "<Right>", "<C-g>", "<C-_>", "<C-w>", "<C-y>", "<M-b>", "<C-a>"};
  Dice dice(seed);
  std::string keys;
  for (int line = 0; line < 8; ++line) {
    keys += dice.oneIn(2) ? "a" : "b";
    for (int step = 0; step < 4; ++step) {
      for (int tabs = dice.between(0, 2); tabs > 0; --tabs) keys += "<TAB>";
      keys += others[dice.between(0, static_cast<int>(others.size()) - 1)];
    }
    keys += "<RET>";
  }
  return keys + "end<RET>";
}

class Tabs : public EndToEnd {
 protected:
  Tabs() { write("words", "ap apple apricot avocado banana band\n"); }
};

TEST_F(Tabs, UpToTwoInARowGiveTheLinesOfPlain) {
  // Taking a suggestion would be a difference that is meant.
  write(".inputrc", "set history-suggestions off\n");
  const auto linesUnder = [&](const Launch& launch) {
    const Command copies = sh("while printf 'in> '; IFS= read -r l; [ \"$l\" != end ]; do echo \"$l\" >&3; done 3>got");
    EXPECT_EQ(wrap({"-C", "copy", "-f", "words", "-H", "/dev/null"}, copies, "in>", launch)
                  .type(randomKeysWithTabs(1))
                  .status(),
              0);
    return read("got");
  };
  const std::string expected = linesUnder(plain());
  EXPECT_THAT(expected, HasSubstr("ban"));
  EXPECT_EQ(linesUnder({}), expected);
}

class LinkedTabs : public Tabs {
 protected:
  void SetUp() override {
    if (!canGiveLibrary()) GTEST_SKIP() << kNoLibrary;
    preloadSanitizerRuntime();
  }
};

TEST_F(LinkedTabs, UpToTwoInARowGiveTheLinesOfGnuReadline) {
  write("client.py", kCompletingClient);
  const std::string keys = randomKeysWithTabs(2);
  EXPECT_EQ(bare({"/usr/bin/python3", "client.py", "gnu"}).see("in>").type(keys).status(), 0);
  Terminal& ours = wrap({}, {"/usr/bin/python3", "client.py", "ours"}).type(keys);
  EXPECT_EQ(ours.status(), 0);
  EXPECT_TRUE(ours.received("candidates"));
  EXPECT_EQ(read("ours"), read("gnu"));
}

TEST_F(LinkedTabs, EachOneThatIndentsInPythonIsATab) {
  wrap({}, {"/usr/bin/python3", "-q"}, ">>>").type("<TAB><TAB><TAB><TAB><TAB><C-a>len('<C-e>')<RET>").see("\n5\n>>>");
}

TEST_F(LinkedTabs, GdbSaysWhereTheWordStarts) {
  Terminal& terminal = wrap({}, {"gdb", "-q", "-nx"}, "(gdb)");
  terminal.type("break -fu<TAB>").showsLast("(gdb) break -function");
  terminal.type("<C-u>break -<TAB><TAB>").see("-probe").showsLast("(gdb) break -");
}

TEST_F(LinkedTabs, NothingBesideTheLineDisturbsAPromptThatTheProgramPrinted) {
  write("client.py", std::string(kCompletingClient.substr(0, kCompletingClient.find("readline.set_auto"))) +
                         "while True:\n    print('name: ', end='', flush=True)\n    print(len(input()))\n");
  Terminal& terminal = wrap({}, {"/usr/bin/python3", "client.py"}, "name:", {.size = {30, 12}});
  terminal.type("abcdefghij klmnopqrst uvwxyz<RET>").see("28\nname:").type("ab").see("28\nname: abcdef");
  terminal.type("<DEL>p<TAB><TAB>").see("apricot").type("<TAB><TAB><RET>").showsLast("name: apple");
  terminal.type("<M-s>").see("no match").type("<C-g>!<RET>").see("28\nname: apple!\n6\nname:");
}

}  // namespace
}  // namespace keyline::support
