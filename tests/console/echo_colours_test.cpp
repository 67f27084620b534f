#include "console/echo_colours.h"

#include <gtest/gtest.h>

#include "support/screen.h"

namespace keyline::console {
namespace {

const text::StyledLine kColouredRow{"a \"é漢\" b", {{2_bytes, 9_bytes, "32"}}};

TEST(EchoColours, TheCharactersAreThoseOfTheOutputHoweverItIsCut) {
  const std::string output = kColouredRow.text + "\r\n" + kColouredRow.text;
  for (std::size_t piece = 1; piece <= output.size(); ++piece) {
    EchoColours colours;
    colours.expect(kColouredRow);
    std::string bytes = "\033[1m";
    for (std::size_t at = 0; at < output.size(); at += piece) bytes += colours.pass(output.substr(at, piece), "1");
    support::Screen screen;
    screen.write(bytes);
    EXPECT_EQ(screen.lines(), support::Lines({kColouredRow.text, kColouredRow.text})) << piece;
    EXPECT_EQ(screen.styleAt({0, 2}), (support::Style{.bold = true, .colour = 2})) << piece;
    EXPECT_EQ(screen.styleAt({0, 8}), support::Style{.bold = true}) << piece;
    EXPECT_EQ(screen.styleAt({1, 2}), support::Style{.bold = true}) << piece;
  }
}

TEST(EchoColours, OtherOutputPassesUnchangedAndEndsTheWait) {
  EchoColours colours;
  colours.expect(kColouredRow);
  EXPECT_EQ(colours.pass("a \"éx", ""), "a \"éx");
  EXPECT_EQ(colours.pass(kColouredRow.text, ""), kColouredRow.text);
}

}  // namespace
}  // namespace keyline::console
