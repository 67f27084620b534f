#include "editor/gap_text.h"

#include <gtest/gtest.h>

#include <random>

namespace keyline::editor {
namespace {

TEST(GapText, GivesWhatEditingAStringWould) {
  std::mt19937 random(1);
  std::string expected = "a line to begin with";
  GapText text(expected);
  const auto somePlace = [&] { return Bytes(random() % (expected.size() + 1)); };
  for (int round = 0; round < 3000; ++round) {
    const Bytes from = somePlace();
    const Bytes removed(random() % 7);
    const std::string word = std::to_string(random()).substr(0, random() % 8) + (random() % 20 == 0 ? "\n" : "");
    expected.replace(from.count(), removed.count(), word);
    text.replace(from, from + removed, word);
    ASSERT_EQ(text.end(), sizeOf(expected));
    const Bytes seen = somePlace();
    if (seen < text.end()) {
      ASSERT_EQ(text.at(seen), expected[seen.count()]);
    }
    const auto [rowStart, rowEnd] = text.rowAround(seen);
    ASSERT_EQ(rowStart, Bytes(expected.substr(0, seen.count()).rfind('\n') + 1));
    ASSERT_EQ(rowEnd, Bytes(std::min(expected.find('\n', seen.count()), expected.size())));
    if (random() % 3 == 0) {
      ASSERT_EQ(text.upTo(seen), slice(expected, 0_bytes, seen));
    }
  }
  EXPECT_EQ(text.exchange("another"), expected);
  EXPECT_EQ(text.whole(), "another");
}

TEST(GapText, AViewOutlastsALookFurtherOn) {
  GapText text("one two three");
  text.replace(3_bytes, 7_bytes, "");
  const std::string_view start = text.upTo(5_bytes);
  EXPECT_EQ(text.whole(), "one three");
  EXPECT_EQ(start, "one t");
}

TEST(GapText, TakesAPartOfItself) {
  GapText text("abc-def-ghi-jkl-mno-pqr");
  text.replace(0_bytes, 4_bytes, "");
  text.replace(1_bytes, 2_bytes, text.whole());
  EXPECT_EQ(text.whole(), "ddef-ghi-jkl-mno-pqrf-ghi-jkl-mno-pqr");
}

}  // namespace
}  // namespace keyline::editor
