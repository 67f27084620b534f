// What holds for any keys.
#include <gtest/gtest.h>

#include <random>

#include "editor/driver.h"
#include "text/unicode.h"

namespace keyline::editor {
namespace {

constexpr int kPropertySeeds = 150;

std::vector<std::string> randomKeys(std::mt19937& random, std::string_view more = {}) {
  const auto alphabet = support::splitKeys(
      "abc  ./'é日👍<C-a><C-e><C-b><C-f><M-b><M-f><M-C-b><Left><Home><Delete><DEL><C-k><C-u><C-w><M-d><M-DEL><C-y><M-y>"
      "<C-t><M-t><M-u><M-c><M-\\><C-_><C-@><M-2><M--><C-g><C-]><M-.>" +
      std::string(more));
  std::vector<std::string> keys(40);
  for (std::string& key : keys) key = alphabet[random() % alphabet.size()];
  return keys;
}

TEST(AnyKeys, GiveTheSameResultHoweverTheyAreCutIntoReads) {
  for (int seed = 0; seed < kPropertySeeds; ++seed) {
    std::mt19937 random(seed);
    std::string bytes;
    for (const std::string& key :
         randomKeys(random, "<RET><Up><Down><C-r><M-p><C-x>()e<C-v><Paste></Paste></Paste>\xFF"))
      bytes += key;
    Driver whole({"a b", "c.é"});
    Driver cut({"a b", "c.é"});
    whole.send(bytes);
    for (std::size_t from = 0, size = 0; from < bytes.size(); from += size) {
      size = 1 + random() % 3;
      cut.send(bytes.substr(from, size));
    }
    ASSERT_EQ(whole.transcript(), cut.transcript()) << "seed " << seed;
    ASSERT_EQ(whole.editor.line().changes().size(), cut.editor.line().changes().size()) << "seed " << seed;
  }
}

TEST(AnyKeys, CanBeUndoneAllTheWay) {
  for (int seed = 0; seed < kPropertySeeds; ++seed) {
    std::mt19937 random(seed);
    Driver driver({"older entry", "an entry, é"});
    driver.type("<Up>");
    for (const std::string& key : randomKeys(random)) driver.send(key);
    driver.type("<C-g><C-g><M-1>000<C-_>");
    ASSERT_EQ(driver.editor.line().text(), "an entry, é") << "seed " << seed;
  }
}

TEST(AnyKeys, LeaveTheCursorBetweenGraphemes) {
  for (int seed = 0; seed < kPropertySeeds; ++seed) {
    std::mt19937 random(seed);
    Driver driver({"e\u0301 👨‍👩‍👧 a\u0308\u0304b 🇳🇱🇩🇪 c"});
    driver.type("<Up>");
    for (const std::string& key : randomKeys(random, "<C-x><C-x><C-x><Up><Down>")) {
      const Line& line = driver.send(key).editor.line();
      ASSERT_EQ(text::graphemeStart(line.text(), line.cursor()), line.cursor()) << "seed " << seed;
    }
  }
}

}  // namespace
}  // namespace keyline::editor
