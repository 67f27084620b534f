#include <gtest/gtest.h>

#include "editor/driver.h"

namespace keyline::editor {
namespace {

TEST(Backspace, DeletesASpacingMarkAndKeepsItsConsonant) {
  const std::pair<const char*, const char*> cases[] = {
      {"का<DEL>", "क|"}, {"कि<DEL>", "क|"}, {"कां<DEL>", "क|"},       {"ทำ<DEL>", "ท|"},        {"น้ำ<DEL>", "น้|"},
      {"கா<DEL>", "க|"}, {"क्ष<DEL>", "क्|"}, {"aका<M-2><DEL>", "a|"}, {"काa<Left><DEL>", "क|a"}};
  for (const auto& [keys, expected] : cases) EXPECT_EQ(Driver().type(keys).line(), expected) << keys;
}

TEST(Backspace, DeletesNonSpacingMarksAndEmojiSequencesWhole) {
  for (const std::string grapheme : {"कु", "e\u0301", "👍🏽", "🇩🇪"})
    EXPECT_EQ(Driver().type("a" + grapheme + "<DEL>").line(), "a|") << grapheme;
}

}  // namespace
}  // namespace keyline::editor
