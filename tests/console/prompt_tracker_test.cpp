#include "console/prompt_tracker.h"

#include <gtest/gtest.h>

#include "support/grid_lines.h"
#include "support/random_text.h"

namespace keyline::console {
namespace {

PromptTracker trackerAfter(std::string_view output) {
  PromptTracker tracker({});
  for (const char& byte : output) tracker.feed({&byte, 1});
  return tracker;
}

TEST(PromptTracker, ReadsThePromptAsItLooks) {
  const std::pair<const char*, const char*> cases[] = {
      {"one\r\ntwo\r\n> ", "> "},
      {"\x1b[1mdb\x1b[0m> ", "db> "},
      {"\x1b]0;two\nlines\a> ", "> "},
      {"loading...\r\x1b[Kdb\txx\b\b> ", "db      > "},
      {"Password:\x1b[C", "Password: "},
      {"\x1b(0lq\x1b(Bq> ", "┌─q> "},
      {"old\x1b[H\x1b[2Jnew> ", "new> "},
      {"> \0337\x1b[1;70Hclock\0338", "> "},
      {"\x1b[?1049hpager\r\n:\x1b[?1049l> ", "> "},
      {"caf\xe9> ", "caf\uFFFD> "},
  };
  for (const auto& [output, prompt] : cases) EXPECT_EQ(trackerAfter(output).text(), prompt) << text::printable(output);
}

TEST(PromptTracker, AgreesWithATerminalHoweverTheOutputIsCut) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    support::Dice dice(seed);
    const support::Size size{dice.between(8, 30), 40};
    const std::string output = dice.text(support::promptPieces(seed % 2 == 0), 14);
    SCOPED_TRACE(text::printable(output) + " in " + std::to_string(size.columns) + " columns");
    PromptTracker tracker(support::screenSize(size));
    for (std::string_view rest = output; !rest.empty();) {
      const std::string_view piece = rest.substr(0, dice.between(1, 6));
      tracker.feed(piece);
      rest.remove_prefix(piece.size());
      if (dice.oneIn(2)) tracker.grid();
    }
    support::Screen terminal(size);
    terminal.write(output + "|");
    tracker.feed("|");
    ASSERT_EQ(support::linesOf(tracker.grid()), terminal.lines());
  }
}

TEST(PromptTracker, KeepsTheColumnBeyondItsLimit) {
  PromptTracker tracker({});
  for (int round = 0; round < 3; ++round) tracker.feed(std::string(80'001, 'x') + "語");
  EXPECT_EQ(tracker.grid().cursor.column.count(), 9);
  EXPECT_EQ(tracker.grid().rows.size(), 24U);
  EXPECT_LE(sizeOf(tracker.bytes()), PromptLine::kLimit);
}

TEST(PromptTracker, CarriesColourOverFromEarlierLines) {
  EXPECT_EQ(trackerAfter("\x1b[1m\x1b[32mone\r\n\x1b[31m\r\n> ").grid().rows[0].cells[0].style.attributes, "1;31");
}

TEST(PromptTracker, KnowsThePreviousLine) {
  EXPECT_EQ(trackerAfter("one\r\n\x1b[1mPassword:\x1b[m\r\n> ").previousLine(), "Password:");
  PromptTracker tracker({});
  tracker.feed("half");
  tracker.feed("way\r\none\r\n");
  EXPECT_EQ(tracker.previousLine(), "one");
}

TEST(PromptTracker, KnowsWhenOutputStopsInsideSomething) {
  for (const char* output : {"\x1b", "\x1b[3", "\x1b]0;title", "> \xe6\xbc"}) {
    PromptTracker tracker = trackerAfter(output);
    EXPECT_TRUE(tracker.midSequence()) << text::printable(output);
    tracker.abandonSequence();
    EXPECT_FALSE(tracker.midSequence());
  }
  EXPECT_FALSE(trackerAfter("\x1b[1m漢").midSequence());
}

TEST(PromptTracker, FollowsBracketedPaste) {
  PromptTracker tracker = trackerAfter("\x1b[?1;2004h\r\n");
  EXPECT_TRUE(tracker.requests().bracketedPaste);
  EXPECT_TRUE(tracker.takeNews().bracketedPasteSet);
  EXPECT_FALSE(tracker.takeNews().bracketedPasteSet);
  tracker.feed("\x1b[?2004l");
  EXPECT_FALSE(tracker.requests().bracketedPaste);
}

TEST(PromptTracker, TellsQueriesFromOtherSequences) {
  for (const char* query :
       {"\x1b[6n", "\x1b[c", "\x1b[>0q", "\x1b]11;?\a", "\x1b[18t", "\x1b[?1$p", "\x1bP+q54\x1b\\"}) {
    EXPECT_TRUE(trackerAfter(query).requests().awaitsReply) << text::printable(query);
  }
  for (const char* other : {"\x1b[6m", "\x1b]0;what?\a", "\x1b[22;0t", "\x1b[2 q", "\033c"}) {
    EXPECT_FALSE(trackerAfter(other).requests().awaitsReply) << text::printable(other);
  }
}

}  // namespace
}  // namespace keyline::console
