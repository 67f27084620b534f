#include "completion/fixture.h"

namespace keyline::completion {
namespace {

class LongList : public CompleterTest {
 protected:
  static std::string manyWords(std::string_view rowEnd) {
    std::string words;
    for (int number = 100'000; number < 300'000; ++number) words.append("w" + std::to_string(number)).append(rowEnd);
    return words;
  }
};

TEST_F(LongList, NoWordIsCutWhereAPieceEnds) {
  addList(manyWords("\r\n") + "last");
  completer().vocabulary().contains("w");
  for (int piece = 0; piece < 3; ++piece) completer().vocabulary().work();
  request.type = kListType;
  EXPECT_EQ(resultFor("").candidates.size(), 200'001);
  EXPECT_EQ(found("la"), "[last]");
}

TEST_F(LongList, ItsWordsBecomeKnownInSlices) {
  addList(manyWords("\n"));
  Vocabulary& vocabulary = completer().vocabulary();
  EXPECT_FALSE(vocabulary.hasWork());
  EXPECT_FALSE(vocabulary.contains("w100000"));
  vocabulary.work();
  EXPECT_TRUE(vocabulary.contains("w100000"));
  EXPECT_FALSE(vocabulary.contains("w299999"));
  while (vocabulary.hasWork()) vocabulary.work();
  EXPECT_TRUE(vocabulary.contains("w299999"));
}

}  // namespace
}  // namespace keyline::completion
