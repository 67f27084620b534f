#include <fcntl.h>
#include <sys/stat.h>

#include <random>

#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

// A program that prompts with exactly these bytes.
Command promptsWith(const Scene& scene, const std::string& prompt) {
  scene.write("prompt", prompt);
  return sh(R"(p=$(cat prompt); while printf %s "$p"; IFS= read -r l; do printf 'got [%s]\n' "$l"; done)");
}

class OnScreen : public EndToEnd {
 protected:
  // The answering loop, beside a process that prints what say() is given.
  Terminal& wrapWithChatter(const Launch& launch = {}) {
    mkfifo(path("chatter").c_str(), S_IRWXU);
    chatter_ = os::Descriptor(open(path("chatter").c_str(), O_RDWR | O_CLOEXEC));
    return wrap({}, sh("cat chatter & " + answeringScript()), "in>", launch);
  }
  void say(std::string_view text) { os::writeAll(chatter_.get(), text); }

 private:
  os::Descriptor chatter_;
};

TEST_F(OnScreen, AnyPromptLooksAsWithoutKeyline) {
  const std::string prompts[] = {
      "\033[1;38;2;10;200;30mdb\033[0m> ",
      "\033]0;a title\007\033]133;A\007\033]8;;file:///x\033\\db\033]8;;\033\\> \033]133;B\007",
      "漢字 e\u0301> ",
      repeated("p", 100) + "> ",
      repeated("p", 79) + ">",
      "loading...\r\033[Kdb\txx\b\b> ",
  };
  for (const std::string& prompt : prompts) {
    SCOPED_TRACE(testing::PrintToString(prompt));
    sameAsBare(promptsWith(*this, prompt), {{prompt, "short"}, {prompt, repeated("long ", 20) + "end"}, {prompt, {}}});
  }
}

TEST_F(OnScreen, NoPromptAtAll) { sameAsBare({"cat"}, {{"", "one"}, {"\r\none\r\n", {}}}); }

TEST_F(OnScreen, APromptThatArrivesAByteAtATime) {
  sameAsBare(
      sh(R"(for b in 033 133 063 062 155 346 274 242 033 133 155 076; do printf "\\$b"; sleep .01; done; read l)"),
      {{">", repeated("x", 90)}});
}

TEST_F(OnScreen, ThePromptsColourSurvivesARedraw) {
  Terminal& terminal = wrap({}, answeringLoop("\033[31mdb\033[0m> "), "db>");
  terminal.enters("one", "one").type("ab<C-l>").shows({"db> ab"});
  EXPECT_EQ(terminal.screen().styleAt({0, 0}).colour, 1);
  EXPECT_EQ(terminal.screen().styleAt({0, 4}), Style{});
}

TEST_F(OnScreen, InputAroundTheMargin) {
  sameAsBare(answeringLoop(), {{"in> ", repeated("x", 75)},
                               {"in> ", repeated("y", 76)},
                               {"in> ", repeated("z", 77)},
                               {"in> ", "a" + repeated("語", 50)},
                               {"in> ", {}}});
}

TEST_F(OnScreen, InputOnTheBottomRow) {
  sameAsBare(sh("seq 30; printf '> '; read l; echo done"), {{"> ", repeated("w", 200)}});
}

TEST_F(OnScreen, InputTallerThanTheScreenKeepsTheCursorInView) {
  Terminal& terminal = wrap({}, kMeasuresALine, "in>", {.size = {20, 5}});
  terminal.send(repeated("x", 297)).type("END").see("D").type("<C-a>START").see("START");
  EXPECT_THAT(terminal.screen().lines().at(terminal.screen().cursor().row), HasSubstr("START"));
  terminal.type("<RET>").see("length 305.");
}

TEST_F(OnScreen, ProgressBarsAndCursorMovesAreUntouched) {
  sameAsBare(sh(R"(for i in 1 2 3; do printf '\r%s0%% done' $i; sleep .02; done; printf '\r\033[K> '; read l)"),
             {{"> ", "ok"}});
  sameAsBare(sh(R"(echo keep; read x; printf '\033[A\033[Knew\n> '; read y; printf done)"),
             {{"keep\r\n", "old"}, {"> ", "end"}});
}

TEST_F(OnScreen, OutputIsPassedByteForByte) {
  const std::string bytes = repeated(std::string("a\0\377\300\a\r\t\177", 8), 5000);
  write("data", bytes);
  Terminal& terminal = start({}, {"cat", "data"}).stopEmulating();
  EXPECT_EQ(terminal.status(), 0);
  EXPECT_TRUE(terminal.received(bytes));
}

TEST_F(OnScreen, NoOutputIsLostAtExit) { sameAsBare({"seq", "3000"}); }

TEST_F(OnScreen, OutputWhileTypingKeepsTheLineAndTheCursor) {
  Terminal& terminal = wrapWithChatter().type("half typed<M-b>").see("half typed");
  say("news 1\nnews 2\n");
  terminal.shows({"in> news 1", "news 2", "half typed"}, {{2, 5}}).enters("X", "half Xtyped");
}

TEST_F(OnScreen, OutputWhileTypingGoesAboveAKnownPrompt) {
  Terminal& terminal = wrapWithChatter().enters("one", "one").type("half").see("half");
  say("news\n");
  terminal.shows({"in> one", "got [one]", "news", "in> half"}, {{3, 8}});
}

TEST_F(OnScreen, OutputDisturbsNoPendingMode) {
  Terminal& terminal = wrapWithChatter().enters("needle", "needle");
  const auto chatter = [&](const std::string& news) -> Terminal& {
    say(news + "\n");
    return terminal.see(news);
  };
  terminal.type("<C-r>nee").see("`nee'");
  chatter("first").enters("dle<C-e>!", "needle!").type("<M-3>").see("(arg: 3)");
  chatter("second").enters("x", "xxx").type("<M-s>xx");
  chatter("third").enters("<RET>y", "xxxy");
}

TEST_F(OnScreen, KeysAreHeardDuringAFlood) {
  Terminal& terminal = wrap({}, sh(R"(yes flood & read l; kill $!; printf %s "$l" >got)"), "flood").stopEmulating();
  fileBecomes(terminal.type("bc<C-a>a<RET>"), "got", "abc");
}

TEST_F(OnScreen, AResizeReachesTheProgramAndTheEditor) {
  Terminal& terminal = wrap({}, sh("printf 'in> '; read l; stty size")).type("xx").see("xx").resize({40, 10});
  terminal.type(repeated("x", 48) + "<C-a>A").shows({"in> A" + repeated("x", 35), repeated("x", 15)}, {{0, 5}});
  terminal.type("<RET>").see("10 40");
}

TEST_F(OnScreen, AFullScreenProgramWorksUntouchedAndEditingReturns) {
  const std::string pager =
      R"(stty raw -echo; printf '\033[?1049hpage'; head -c 1 >key; printf '\033[?1049l'; stty sane; )";
  Terminal& terminal = wrap({}, sh("printf 'in> '; read l; " + pager + answeringScript()));
  terminal.type("more<RET>").see("page").type("q").shows({"in> more", "in>"}).enters("<Up>!", "more!");
  EXPECT_EQ(read("key"), "q");
}

TEST_F(OnScreen, TheReplyToAQueryReachesTheProgram) {
  fileBecomes(start({}, sh(R"(stty raw -echo; printf 'ab\033[6n'; head -c 6 >got)")), "got", "\033[1;3R");
}

TEST_F(OnScreen, OddTerminalsCanStillEdit) {
  const Launch launches[] = {{.reportedSize = Size{0, 0}},
                             {.environment = {{"TERM", "no-such-terminal"}}},
                             {.environment = {{"TERM", {}}}},
                             {.environment = {{"LANG", {}}}}};
  for (const Launch& launch : launches) wrap({}, answeringLoop(), "in>", launch).enters("é<C-a>a", "aé");
}

TEST_F(OnScreen, ADumbTerminalGetsNoEscapeSequence) {
  Terminal& terminal = wrap({}, answeringLoop(), "in>", {.environment = {{"TERM", "dumb"}}});
  EXPECT_EQ(terminal.enters("(ab)", "(ab)").type("(a").showsLast("in> (a").enters("x<DEL>", "(a").quit(), 0);
  EXPECT_FALSE(terminal.received("\033"));
}

class RandomDialogue {
 public:
  explicit RandomDialogue(long seed) : random_(seed) {}

  int between(int least, int most) { return std::uniform_int_distribution(least, most)(random_); }
  std::string prompt() {
    return mixture({"db", "[main] ", "漢字", "e\u0301", "\033[1;32m", "\033[0m", "\033]0;title\007", "x\b", "\r\033[K",
                    "----------", " "},
                   between(0, 12)) +
           "\033[0m>" + mixture({" "}, between(0, 1));
  }
  std::string line(Size size) {
    return mixture({"a", "bc", " ", "é", "語", "(", ")", "\"", "word "}, between(0, size.columns / 2));
  }

 private:
  std::string mixture(const std::vector<std::string>& pieces, int count) {
    std::string text;
    while (count-- > 0) text += pieces[random_() % pieces.size()];
    return text;
  }

  std::mt19937 random_;
};

// KEYLINE_ORACLE_SEEDS sets how many dialogues are tried.
TEST(Oracle, RandomPromptsWidthsAndInputsLookAsWithoutKeyline) {
  for (long seed = 0; seed < numberFromEnvironment("KEYLINE_ORACLE_SEEDS", 40); ++seed) {
    RandomDialogue random(seed);
    const Launch launch{.size = {random.between(12, 90), random.between(16, 24)}};
    const std::string prompt = random.prompt();
    std::vector<Exchange> dialogue;
    for (int step = 0; step < 6; ++step) dialogue.push_back({prompt, random.line(launch.size)});
    dialogue.push_back({prompt, {}});

    Scene scene;
    // A suggestion would show while typing, so the other extras run without it.
    scene.write(".inputrc", "set history-size 0\n");
    ASSERT_NO_THROW(scene.sameAsBare(promptsWith(scene, prompt), dialogue, {}, seed % 4 == 0 ? plain(launch) : launch))
        << "seed " << seed << ", prompt " << testing::PrintToString(prompt);
  }
}

}  // namespace
}  // namespace keyline::support
