#include "editor/line.h"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "text/unicode.h"
#include "text/utf8.h"

namespace keyline::editor {
namespace {

TEST(Line, FindsTheSameGraphemesWhereverItWasLastChanged) {
  const std::string marks = repeatedText("\u0301", 12);
  const std::array<std::string_view, 9> pieces = {"a", " ", "é", "漢", "👩", "\u200D", "🇫", "\xF0\x9F", marks};
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    Line line;
    std::string expected;
    const auto somePlace = [&] { return Bytes(random() % (expected.size() + 1)); };
    for (int change = 0; change < 30; ++change) {
      const std::string_view piece = pieces[random() % pieces.size()];
      line.moveTo(somePlace());
      expected.insert(line.cursor().count(), piece);
      line.insert(piece);
      const Bytes position = somePlace();
      ASSERT_EQ(line.previous(position), text::previousGrapheme(expected, position));
      ASSERT_EQ(line.next(position), text::nextGrapheme(expected, position));
      if (position == line.end()) continue;
      ASSERT_EQ(line.codeAt(position), text::characterAt(expected, position).code);
    }
    ASSERT_EQ(line.text(), expected);
  }
}

}  // namespace
}  // namespace keyline::editor
