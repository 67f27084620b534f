#include "completion/shortlist.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <string>

namespace keyline::completion {
namespace {

class ShortlistTest : public testing::Test {
 protected:
  ShortlistTest() {
    for (std::size_t number = 0; number <= Shortlist::kVeryMany; ++number) {
      texts_.push_back("word" + std::to_string(number));
    }
    many.assign(texts_.begin(), texts_.end());
  }

  std::vector<std::string_view> many;

 private:
  std::vector<std::string> texts_;
};

TEST_F(ShortlistTest, TheCommonStartIsSettledOnlyWhenNothingIsLeftOfIt) {
  Shortlist shortlist(Need::CommonStart, sizeOf("wo"));
  shortlist.add(many);
  EXPECT_FALSE(shortlist.isSettled());
  shortlist.add({"worm"});
  EXPECT_FALSE(shortlist.isSettled());
  shortlist.add({"wo"});
  EXPECT_TRUE(shortlist.isSettled());
  EXPECT_THAT(shortlist.take(), testing::ElementsAre("wo", "worm"));
}

TEST_F(ShortlistTest, AMenuGetsTheFirstWordsWhereverTheyWereFound) {
  Shortlist shortlist(Need::FirstPages, 0_bytes);
  shortlist.add(many);
  shortlist.add({"zebra", "ant"});
  EXPECT_TRUE(shortlist.isCutShort());
  many.emplace_back("ant");
  std::ranges::sort(many);
  many.resize(Shortlist::kKeptForMenu);
  std::vector<std::string_view> kept = shortlist.take();
  std::ranges::sort(kept);
  EXPECT_EQ(kept, many);
}

TEST_F(ShortlistTest, FewWordsAreAllKept) {
  Shortlist shortlist(Need::FirstPages, 0_bytes);
  many.pop_back();
  shortlist.add(many);
  EXPECT_FALSE(shortlist.isCutShort());
  EXPECT_EQ(shortlist.take(), many);
}

}  // namespace
}  // namespace keyline::completion
