#include "console/screen.h"

#include <gtest/gtest.h>

#include <utility>

#include "support/grid_lines.h"
#include "support/random_text.h"

namespace keyline::console {
namespace {

using support::Lines;
using support::Position;

// A screen, the terminal it writes to, and a line that is being typed.
class Desk {
 public:
  explicit Desk(support::Size size = {20, 6}, TerminalTraits traits = {})
      : screen(support::screenSize(size), traits), terminal(size) {}

  void print(std::string_view bytes) {
    screen.output(bytes, line_.empty() ? Screen::Typing::No : Screen::Typing::Yes);
    if (!screen.midSequence()) type(line_);
  }

  void type(std::string line) {
    line_ = std::move(line);
    screen.show({.text = line_, .cursor = sizeOf(line_)});
  }

  void answer(const std::string& prompt) {
    print(prompt);
    screen.setKnownPrompts(
        [prompt](std::string_view tail) { return tail.size() == prompt.size() && tail.ends_with("> "); });
    screen.markAnswered();
    print("one\r\n");
  }

  void resize(support::Size size) {
    lines();
    terminal.resize(size);
    screen.resize(support::screenSize(size));
  }

  Lines lines() {
    terminal.write(std::exchange(screen.pending(), {}));
    return terminal.lines();
  }

  Screen screen;
  support::Screen terminal;

 private:
  std::string line_;
};

TEST(Screen, WritesOnlyTheOutputWhileNothingIsTyped) {
  Desk desk;
  const std::string output = "\xff\x1b[5n" + std::string(19, 'p');
  desk.print(output);
  EXPECT_EQ(desk.screen.pending(), output);
}

TEST(Screen, AfterHidingOutputLooksAsIfNothingHadBeenTyped) {
  for (unsigned seed = 0; seed < 400; ++seed) {
    support::Dice dice(seed);
    const support::Size size{dice.between(8, 24), dice.between(3, 8)};
    Desk desk(size);
    support::Screen bare(size);
    std::string history;
    for (int step = 0; step < 4; ++step) {
      const std::string output = (dice.oneIn(2) ? "|\r\n" : "|") + dice.text(support::promptPieces(seed % 2 == 0), 6);
      history += output;
      desk.print(output);
      bare.write(output);
      const std::string line = dice.text(support::kLinePieces, 16);
      desk.screen.show({.promptPrefix = dice.oneIn(4) ? "*" : "", .text = line, .spans = {{0_bytes, 3_bytes, "7"}}});
      if (dice.oneIn(4)) desk.screen.redrawPrompt();
    }
    desk.print("|\r\n|");
    bare.write("|\r\n|");
    SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << size.columns << ": " << text::printable(history));
    ASSERT_EQ(desk.lines(), bare.lines());
    ASSERT_EQ(desk.terminal.cursor(), bare.cursor());
    ASSERT_EQ(desk.terminal.styleAt({bare.cursor().row, 0}), bare.styleAt({bare.cursor().row, 0}));
  }
}

TEST(Screen, LinesGoAboveAKnownPromptHoweverTheyAreCut) {
  const std::string_view news = "\x1b[1m12 news\x1b[m 漢\r\nmore\r\n";
  for (std::size_t size = 1; size <= news.size(); ++size) {
    Desk desk;
    desk.answer("1> ");
    desk.print("2> ");
    desk.type("half");
    for (std::size_t from = 0; from < news.size(); from += size) desk.print(news.substr(from, size));
    ASSERT_EQ(desk.lines(), (Lines{"1> one", "12 news 漢", "more", "2> half"})) << size;
    ASSERT_TRUE(desk.terminal.styleAt({1, 0}).bold);
  }
}

TEST(Screen, APromptThatTheProgramRepeatsIsNotDoubled) {
  Desk desk;
  desk.answer("> ");
  desk.print("> ");
  desk.type("half");
  desk.print("news\r\n> ");
  EXPECT_EQ(desk.lines(), (Lines{"> one", "news", "> half"}));
}

TEST(Screen, OutputFollowsAPromptThatWasNeverAnswered) {
  Desk desk;
  desk.print("working... ");
  desk.type("half");
  desk.print("done\r\n");
  EXPECT_EQ(desk.lines(), (Lines{"working... done", "half"}));
}

TEST(Screen, TheEchoOfALineStaysAtItsPrompt) {
  Desk desk;
  desk.print("> ");
  desk.screen.setKnownPrompts([](std::string_view tail) { return tail == "> "; });
  desk.screen.markAnswered();
  desk.type("two");
  desk.print("one\r\n");
  EXPECT_EQ(desk.lines(), (Lines{"> one", "two"}));
}

TEST(Screen, ListsGoBetweenTheOldLineAndThePrompt) {
  const std::pair<std::optional<std::string_view>, Lines> cases[] = {
      {"a", {"> a", "list^[", "> ab"}},
      {"123456789012345678", {"> 123456789012345678", "list^[", "> ab"}},
      {std::nullopt, {"list^[", "> ab"}}};
  for (const auto& [above, lines] : cases) {
    Desk desk;
    desk.print("\x1b[31m>\x1b[m ");
    desk.type("a line of more than one row");
    desk.screen.list(above, {{"list\x1b"}});
    desk.type("ab");
    EXPECT_EQ(desk.lines(), lines);
    EXPECT_EQ(desk.terminal.styleAt({desk.terminal.cursor().row, 0}).colour, 1);
  }
}

TEST(Screen, ClearingRedrawsThePromptWithItsLinkAndNotItsQuery) {
  Desk desk;
  desk.print("old\r\n\x1b[6n\x1b]8;;file:///x\adb\x1b]8;;\a> ");
  desk.lines();
  desk.screen.clear(Screen::Scrollback::Keep);
  EXPECT_TRUE(desk.screen.pending().contains("file:///x"));
  EXPECT_FALSE(desk.screen.pending().contains("[6n"));
  EXPECT_EQ(desk.lines(), Lines{"db>"});
}

TEST(Screen, ThePromptComesBackOnAFreshRowAfterAStop) {
  for (const char* shell : {"\r\n$ fg\r\n", "\r\n$ fg"}) {
    Desk desk;
    desk.print("> ");
    desk.screen.rememberPrompt();
    desk.print("^Z");
    desk.screen.pending() += shell;
    desk.screen.restorePrompt();
    desk.type("ab");
    EXPECT_EQ(desk.lines(), (Lines{"> ^Z", "$ fg", "> ab"}));
  }
}

TEST(Screen, ThePromptCanBeErasedAndReplaced) {
  Desk desk;
  desk.print("a prompt that is wider than the row> ");
  desk.screen.erasePrompt();
  EXPECT_EQ(desk.lines(), Lines{});
  desk.screen.redrawPrompt();
  EXPECT_EQ(desk.lines(), (Lines{"a prompt that is wid", "er than the row>"}));
  desk.screen.replacePrompt("$ ");
  desk.type("ab");
  EXPECT_EQ(desk.lines(), Lines{"$ ab"});
}

TEST(Screen, ResizingWrapsThePromptAndTheLineAnew) {
  for (const char* typedBefore : {"", "some text that wraps"}) {
    Desk desk;
    desk.print("keep\r\na wide prompt> ");
    desk.type(typedBefore);
    desk.resize({10, 6});
    desk.type("abcdefg");
    EXPECT_EQ(desk.lines(), (Lines{"keep", "a wide pro", "mpt> abcde", "fg"}));
    desk.resize({30, 6});
    desk.type("abcdefg");
    EXPECT_EQ(desk.lines(), (Lines{"keep", "a wide prompt> abcdefg"}));
  }
}

TEST(Screen, ALineThatTheTerminalReflowedIsLeftAloneUntilItChanges) {
  for (const int width : {4, 5, 6, 16, 40}) {
    Screen screen({20_columns, 8}, {.reflows = true});
    screen.output("> ", Screen::Typing::No);
    text::View view{.text = "abcdefghijklmn", .cursor = 14_bytes};
    screen.show(view);
    support::Screen reflowed({width, 8});
    reflowed.write("up\r\n" + std::exchange(screen.pending(), {}));
    for (const int passing : {9, width}) {
      screen.resize({Columns(passing), 8});
      screen.show(view);
    }
    EXPECT_EQ(screen.pending(), "");
    screen.show({.text = "a"});
    reflowed.write(screen.pending());
    EXPECT_EQ(reflowed.lines(), (Lines{"up", "> a"})) << width;
  }
}

TEST(Screen, TheGapBeforeAWrappedWideCharacterClosesOnResizing) {
  Desk desk({6, 6});
  desk.print("12345語> ");
  desk.resize({20, 6});
  desk.type("a");
  EXPECT_EQ(desk.lines(), Lines{"12345語> a"});
}

TEST(Screen, ResizingWritesNothingIntoAProgramsOwnScreen) {
  Desk desk;
  desk.print("a status line that is long");
  desk.resize({10, 6});
  EXPECT_EQ(desk.screen.pending(), "");
}

TEST(Screen, ADumbTerminalGetsNoEscapeSequences) {
  Desk desk({20, 6}, {.dumb = true});
  desk.print("> ");
  desk.type("a line that is longer than the row");
  desk.screen.list("ab", {{"list", {{0_bytes, 2_bytes, "1"}}}});
  desk.screen.notice("careful");
  desk.screen.clear(Screen::Scrollback::Keep);
  desk.type("a");
  EXPECT_FALSE(desk.screen.pending().contains('\x1b'));
  EXPECT_EQ(desk.lines(), (Lines{"> ab", "list", "careful", ">", "> a"}));
}

TEST(Screen, NoSizeMeansTheUsualOne) { EXPECT_EQ(Screen({0_columns, 0}, {}).size(), text::ScreenSize{}); }

}  // namespace
}  // namespace keyline::console
