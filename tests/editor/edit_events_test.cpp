#include <gtest/gtest.h>

#include <random>

#include "editor/driver.h"
#include "text/ascii.h"

namespace keyline::editor {
namespace {

std::vector<ChangeCause> collectCauses(std::string_view keys) {
  Driver driver({"old"});
  std::vector<ChangeCause> causes;
  driver.configuration.hooks.textChanged.emplace_back(
      [&](Editor&, const TextChanged& change) { causes.push_back(change.cause); });
  driver.bindMacro("<C-o>", "m").type(keys);
  return causes;
}

TEST(TextChangedEvent, ReportsTheCauseOncePerCommand) {
  using enum ChangeCause;
  EXPECT_EQ(collectCauses("a<Paste>bc</Paste><C-o><C-w><C-_><Up>"),
            (std::vector{Typing, Paste, Macro, Command, Undo, Recall}));
}

TEST(TextChangedEvent, IsNotReportedIfTheTextIsUnchanged) {
  EXPECT_TRUE(collectCauses("<C-a><C-k><C-r>ol<C-g><RET>").empty());
}

TEST(TextChangedEvent, ReplayingTheEventsReproducesTheText) {
  const auto steps = text::splitWords(
      "a bc <SPC> <C-a> <C-e> <M-b> <C-t> <M-t> <M-u> <C-w> <C-k> <C-y> <C-y><M-y> <C-_> <M-r> <DEL> <Up> <Down> <M-.> "
      "<C-r>o<C-e> <Paste>x<RET>y</Paste>");
  Driver driver({"one two", "old"});
  std::string replica;
  driver.configuration.hooks.textChanged.emplace_back([&](Editor& editor, const TextChanged& change) {
    const auto [from, to] = change.range;
    ASSERT_EQ(replica.substr(from.count(), change.removedText.size()), change.removedText);
    replica.replace(from.count(), change.removedText.size(), editor.line().text(from, to));
  });
  for (unsigned seed = 0; seed < 5; ++seed) {
    std::mt19937 random(seed);
    driver.editor.line().overwrite("one " + std::to_string(seed) + " two");
    for (int index = 0; index < 200; ++index) {
      driver.type(steps[random() % steps.size()]);
      ASSERT_EQ(replica, driver.editor.line().text()) << "seed " << seed << ", step " << index;
    }
  }
}

}  // namespace
}  // namespace keyline::editor
