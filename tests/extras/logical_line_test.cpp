// Recalled and pasted lines are one unit. Without the extras the editor is GNU Readline's equal, so it is the
// reference.
#include <gtest/gtest.h>

#include <random>

#include "extras/discarding.h"
#include "extras/fuzzy_search.h"
#include "extras/multi_line.h"
#include "extras/row_recall.h"
#include "extras/suggestions.h"
#include "extras/vim_keys.h"
#include "extras/watched_driver.h"
#include "text/ascii.h"

namespace keyline::extras {
namespace {

const std::vector<std::string> kMultiLineHistory = {"delete from t\n  where a\nand b;"};

struct LogicalLineDriver : WatchedDriver {
  explicit LogicalLineDriver(const char* editingMode = "emacs") : WatchedDriver(kMultiLineHistory) {
    const auto syntax = std::make_shared<Syntax>();
    const auto styles = registerStyles(configuration, Colour::Off);
    registerMultiLine(configuration, {.terminator = ";$"}, syntax);
    registerVimKeys(configuration, syntax);
    registerDiscarding(configuration);
    registerSuggestions(configuration, history, styles);
    registerFuzzySearch(configuration, history, styles);
    registerRowRecall(configuration);
    configuration.variables.find("editing-mode")->set(editingMode);
  }
};

void expectSameAsPlain(const char* editingMode, std::string_view recallKeys, std::string_view editKeys) {
  const auto steps = text::splitWords(editKeys);
  std::mt19937 random(1);
  for (const std::string_view recall : text::splitWords(recallKeys)) {
    for (const std::string_view firstStep : steps) {
      std::string keys = std::string(recall).append(firstStep);
      for (auto stepCount = random() % 4; stepCount > 0; --stepCount) keys += steps[random() % steps.size()];
      editor::Driver plain(kMultiLineHistory);
      plain.configuration.variables.find("editing-mode")->set(editingMode);
      LogicalLineDriver driver(editingMode);
      driver.configuration.variables.find("history-suggestions")->set("off");
      EXPECT_EQ(driver.type(keys).line(), plain.type(keys).line()) << keys;
    }
  }
}

TEST(LogicalLine, EmacsCommandsActOnAllOfIt) {
  expectSameAsPlain("emacs",
                    "<Up> <M-lt> <C-r>where<C-f> <M-p>del<RET> x<Paste>a<RET>b<RET>c</Paste> <Up><C-u><Down><C-y>",
                    "<C-a> <C-e> <C-u> <C-k> <M-3><C-w> <M-4><M-b> <M-f> <M-d> <M-9><C-b> <C-y> <C-_> <M-t> <C-]>a z");
}

TEST(LogicalLine, ViCommandsActOnAllOfIt) {
  expectSameAsPlain("vi", "<ESC><pause>k <ESC><pause>/where<RET> <Paste>a<RET>b<RET>c</Paste><ESC><pause>",
                    "0 ^ $ Iz<ESC><pause> Az<ESC><pause> D Cz<ESC><pause> Sz<ESC><pause> ccz<ESC><pause> dd yyP d0 d$ "
                    "4w b 9l h x fb u");
}

TEST(LogicalLine, TheKeyThatEndsASearchActsOnAllOfIt) {
  EXPECT_EQ(LogicalLineDriver().type("<C-r>where<C-a><C-k>").line(), "|");
}

TEST(LogicalLine, ASuggestionAndAFuzzyMatchAreUnits) {
  EXPECT_EQ(LogicalLineDriver().type("del<Right><C-u>").line(), "|");
  EXPECT_EQ(LogicalLineDriver().type("<M-s>where<RET><C-u>").line(), "|");
}

TEST(LogicalLine, AVerticalMotionOrANewLineSplitsIt) {
  EXPECT_EQ(LogicalLineDriver().type("<Up><Left><Up><C-a><C-k>").line(), "delete from t\n|\nand b;");
  EXPECT_EQ(LogicalLineDriver().type("<Paste>a<RET>b</Paste><RET>c<C-u>").line(), "a\nb\n|");
  EXPECT_EQ(LogicalLineDriver("vi").type("<ESC><pause>kjdd").line(), "delete from t\n|and b;");
  EXPECT_EQ(LogicalLineDriver("vi").type("<ESC><pause>kGdd").line(), "delete from t\n  |where a");
}

TEST(LogicalLine, EnterContinuesAfterItsLastLine) {
  EXPECT_EQ(LogicalLineDriver().type("<Paste>a<RET>b</Paste><C-a>x<RET>").line(), "xa\nb\n|");
}

TEST(LogicalLine, TypedLinesStaySeparate) {
  for (const std::string keys : {"<Paste>a<RET>b</Paste>", "<C-r>where<C-e>", "y<C-r>where<C-g>", "y<Up><Up><Down>"})
    EXPECT_EQ(LogicalLineDriver().type("x<RET>" + keys + "<C-u>").line(), "x\n|") << keys;
}

TEST(LogicalLine, DiscardedInputComesBackAsAUnit) {
  LogicalLineDriver driver;
  EXPECT_EQ(driver.type("a<RET>b<C-x><C-k>").line(), "|");
  EXPECT_EQ(driver.type("<C-_><C-a>").line(), "|a\nb");
}

}  // namespace
}  // namespace keyline::extras
