#include <gtest/gtest.h>

#include "display/frame.h"
#include "display/painter.h"
#include "display/typesetter.h"
#include "support/grid_lines.h"
#include "support/random_text.h"
#include "text/escapes.h"
#include "text/unicode.h"

namespace keyline::display {
namespace {

using support::Lines;
using support::Position;

// Frames after the prompt "> ", replayed in a terminal.
class Stage {
 public:
  explicit Stage(support::Size size = {10, 4}, bool dumb = false, Footing footing = Footing::Sure)
      : terminal(size), surface_{support::screenSize(size), dumb, {}, footing} {
    prompt_.rows[0].cells = {{">"}, {" "}};
    prompt_.cursor.column = 2_columns;
    draw({prompt_});
  }

  std::string show(const text::View& view) { return draw(layOut(prompt_, view, surface_, scroll_)); }
  std::string type(std::string_view text) { return show({.text = text, .cursor = sizeOf(text)}); }

  support::Screen terminal;
  Frame frame;

 private:
  std::string draw(Frame next) {
    std::string bytes;
    paint(frame, next, surface_, bytes);
    frame = std::move(next);
    terminal.write(bytes);
    return bytes;
  }

  Surface surface_;
  text::Grid prompt_;
  Scroll scroll_;
};

TEST(Display, DrawsViews) {
  const struct {
    text::View view;
    Lines lines;
    Position cursor;
  } cases[] = {
      {{.text = "12345678", .cursor = 8_bytes}, {"> 12345678"}, {1, 0}},
      {{.text = "1234567語", .cursor = 7_bytes}, {"> 1234567", "語"}, {1, 0}},
      {{.text = "a\tb", .cursor = 2_bytes}, {"> a     b"}, {0, 8}},
      {{.text = "\x1b\xff", .cursor = 1_bytes}, {"> ^[\\377"}, {0, 4}},
      {{.text = "a\n\nb", .cursor = 2_bytes}, {"> a", "", "b"}, {1, 0}},
      {{.text = "é", .asciiOnly = true}, {"> \\303\\251"}, {0, 2}},
      {{.promptPrefix = "\1\x1b[1m\2*\1\x1b[m\2", .text = "a"}, {"*> a"}, {0, 3}},
      {{.promptReplacement = "(4) ", .text = "a"}, {"(4) a"}, {0, 4}},
      {{.text = "ab", .cursor = 2_bytes, .suggestion = {"cdefghij"}}, {"> abcde..."}, {0, 4}},
      {{.text = "a", .below = {{"cut at the margin"}, {"123456789語"}}}, {"> a", "cut at the", "123456789"}, {0, 2}},
      {{.text = "abcdefghijklmnop", .horizontalScroll = true}, {"> abcdef>"}, {0, 2}},
      {{.text = "abcdefghijklmnop", .cursor = 10_bytes, .horizontalScroll = true}, {"<fghijkl>"}, {0, 6}},
  };
  for (const auto& [view, lines, cursor] : cases) {
    Stage stage;
    stage.show(view);
    EXPECT_EQ(stage.terminal.lines(), lines);
    EXPECT_EQ(stage.terminal.cursor(), cursor) << text::printable(view.text);
  }
}

TEST(Display, TypingAtTheEndSendsJustThatCharacter) {
  for (const bool dumb : {false, true}) {
    Stage stage({10, 4}, dumb);
    stage.type("ab");
    EXPECT_EQ(stage.type("ab語"), "語");
    EXPECT_EQ(stage.type("ab語"), "");
  }
}

TEST(Display, ASuggestionTakesAThirdOfTheWindowAtMost) {
  Stage stage({10, 9});
  stage.show({.text = "a", .cursor = 1_bytes, .suggestion = {"b\nc\nd"}});
  EXPECT_EQ(stage.terminal.lines(), (Lines{"> ab", "c", "d"}));
  stage.show({.text = "a", .cursor = 1_bytes, .suggestion = {"b\nc\nd\ne"}});
  EXPECT_EQ(stage.terminal.lines(), (Lines{"> ab", "c", "d..."}));
}

TEST(Display, InAnUnknownColumnNothingBesideTheTextMovesTheCursor) {
  Stage stage({20, 9}, false, Footing::ColumnUnknown);
  stage.terminal.write("name: ");
  stage.show({.text = "a", .cursor = 1_bytes, .suggestion = {std::string(40, 'b')}, .below = {{"menu"}}});
  EXPECT_EQ(stage.terminal.lines(), (Lines{"> name: abbbbbbbbbb.", "menu"}));
  stage.type("ac");
  EXPECT_EQ(stage.terminal.lines(), Lines{"> name: ac"});
  EXPECT_EQ(stage.terminal.cursor(), (Position{0, 10}));
}

TEST(Display, AnotherThreadsOutputLeavesNoGap) {
  Stage stage({20, 9}, false, Footing::Shared);
  stage.type("f(abc");
  stage.terminal.write("tick\r\n");
  stage.show({.text = "f(abc)", .cursor = 6_bytes, .spans = {{1_bytes, 2_bytes, "1"}}, .below = {{"menu"}}});
  stage.show({.text = "f(abc)d", .cursor = 5_bytes});
  stage.type("f(abc)d");
  EXPECT_EQ(stage.terminal.lines(), (Lines{"> f(abctick", "(abc)d"}));
}

TEST(Display, LetsTheTerminalWrap) { EXPECT_EQ(Stage().type("1234567890"), "1234567890"); }

TEST(Display, LaterSpansAddToEarlierOnes) {
  Stage stage;
  stage.show({.text = "abc", .spans = {{0_bytes, 2_bytes, "31"}, {1_bytes, 2_bytes, "1"}}});
  EXPECT_EQ(stage.terminal.styleAt({0, 2}), (support::Style{.colour = 1}));
  EXPECT_EQ(stage.terminal.styleAt({0, 3}), (support::Style{.bold = true, .colour = 1}));
  EXPECT_EQ(stage.terminal.styleAt({0, 4}), support::Style{});
}

TEST(Display, SendsTheModeStringsControlsWhenTheyChange) {
  Stage stage;
  EXPECT_EQ(stage.show({.promptPrefix = "\1\x1b[6 q\2"}), "\x1b[6 q");
  EXPECT_EQ(stage.show({.promptPrefix = "\1\x1b[6 q\2"}), "");
}

TEST(Display, TheWindowMovesOnlyWhenTheCursorLeavesIt) {
  Stage stage({10, 3});
  const std::pair<Count, Lines> steps[] = {
      {10, {"d", "e", "f"}}, {6, {"d", "e", "f"}}, {4, {"c", "d", "e"}}, {8, {"c", "d", "e"}}, {0, {"> a", "b", "c"}}};
  for (const auto& [cursor, lines] : steps) {
    stage.show({.text = "a\nb\nc\nd\ne\nf", .cursor = Bytes(cursor)});
    EXPECT_EQ(stage.terminal.lines(), lines) << cursor;
  }
}

TEST(Display, RowsFarIntoALongLineAreWhereTheyWouldBe) {
  Stage stage({10, 2});
  std::string line(10'000'000, '.');
  line.replace(5'000'000, 4, "here");
  stage.show({.text = line, .cursor = 5'000'000_bytes});
  EXPECT_EQ(stage.terminal.lines(), (Lines{"..........", "..here...."}));
  EXPECT_EQ(stage.terminal.cursor(), (Position{1, 2}));
}

TEST(Display, ListedLinesAreStyledAndHarmless) {
  EXPECT_EQ(styledBytes({"a\x1b"
                         "b",
                         {{1_bytes, 9_bytes, "1"}}}),
            "a\x1b[0;1m^[b\x1b[0m");
}

TEST(Display, ReplayingTheBytesGivesTheFrame) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    support::Dice dice(seed);
    const support::Size size{dice.between(4, 20), dice.between(1, 6)};
    const bool dumb = dice.oneIn(5);
    Stage stage(size, dumb, seed % 2 == 0 ? Footing::Sure : Footing::Shared);
    std::string line;
    for (int step = 0; step < 20; ++step) {
      const auto somewhere = [&] { return text::graphemeStart(line, Bytes(dice.between(0, 150))); };
      line.replace(somewhere().count(), dice.oneIn(3) ? dice.between(0, 40) : 0, dice.text(support::kLinePieces, 5));
      text::View view{.text = line, .cursor = somewhere(), .spans = {{somewhere(), somewhere(), "7"}}};
      if (dice.oneIn(5)) view.promptReplacement = dice.text(support::kLinePieces, 2);
      if (dice.oneIn(5)) view.suggestion.text = dice.text(support::kLinePieces, 5);
      if (dice.oneIn(5)) view.below.assign(dice.between(1, 3), {dice.text(support::kLinePieces, 5)});
      view.horizontalScroll = dice.oneIn(8);
      const std::string bytes = stage.show(view);
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step << ": " << text::printable(bytes));
      const text::Grid& grid = stage.frame.grid;
      ASSERT_EQ(stage.terminal.lines(), support::linesOf(grid));
      ASSERT_EQ(stage.terminal.cursor().row, grid.cursor.row);
      ASSERT_EQ(stage.terminal.cursor().column, grid.cursor.column.count());
      ASSERT_FALSE(dumb && bytes.contains('\x1b'));
    }
  }
}

}  // namespace
}  // namespace keyline::display
