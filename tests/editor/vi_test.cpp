// Keys typed in vi mode and the text that they leave: each accepted line, then the current one with | at the cursor.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "editor/driver.h"

namespace keyline::editor {
namespace {

struct ViDriver : Driver {
  ViDriver() : Driver({"git status", "ls -l /usr", "git log"}) { configuration.settings.editingMode = EditingMode::Vi; }
};

// Types the text and Escape, then the keys: one by one, and again in one burst.
void expectVi(const std::string& text, std::initializer_list<std::pair<std::string, std::string>> cases) {
  for (const auto& [keys, expected] : cases) {
    const std::string all = text + "<ESC>" + keys;
    EXPECT_EQ(ViDriver().type(all).pause().transcript(), expected) << all;
    EXPECT_EQ(ViDriver().send(support::keys(all)).pause().transcript(), expected) << all << " in a burst";
  }
}

TEST(Vi, MotionsStayOnTheText) {
  expectVi(" ab c.d (e [f])",
           {
               {"", " ab c.d (e [f]|)"},      {"l$9l", " ab c.d (e [f]|)"},   {"0", "| ab c.d (e [f])"},
               {"^", " |ab c.d (e [f])"},     {"^lb", "| ab c.d (e [f])"},    {"6|", " ab c|.d (e [f])"},
               {"03w", " ab c|.d (e [f])"},   {"03W", " ab c.d |(e [f])"},    {"02e", " ab |c.d (e [f])"},
               {"02E", " ab c.|d (e [f])"},   {"2b", " ab c.d (e [|f])"},     {"3B", " ab |c.d (e [f])"},
               {"%", " ab c.d |(e [f])"},     {"0%", " ab c.d (e [f]|)"},     {"0f ;", " ab c.d| (e [f])"},
               {"0f ;,", " ab| c.d (e [f])"}, {"0t.", " ab |c.d (e [f])"},    {"T.", " ab c.|d (e [f])"},
               {"Fz", " ab c.d (e [f]|)"},    {"^ma$`a", " |ab c.d (e [f])"},

           });
}

TEST(Vi, OperatorsTakeAnyMotion) {
  expectVi("one two six ten", {
                                  {"0dw", "|two six ten"},
                                  {"0de", "| two six ten"},
                                  {"02d2l", "|two six ten"},
                                  {"0d10l", "|x ten"},
                                  {"bdw", "one two six| "},
                                  {"d2b", "one two |n"},
                                  {"0dts", "|six ten"},
                                  {"dd", "|"},
                                  {"2bD", "one two| "},
                                  {"0cwX<ESC>", "|X two six ten"},
                                  {"SX<ESC>", "|X"},
                                  {"02sX<ESC>", "|Xe two six ten"},
                                  {"0yw$p", "one two six tenone| "},
                                  {"0wma$d`a", "one |n"},
                                  {"d<Left>", "one two six t|n"},
                                  {"0d<ESC>x", "|ne two six ten"},
                                  {"0dzx", "|ne two six ten"},
                                  {"0dfz", "|one two six ten"},
                                  {"0d9999999x", "|ne two six ten"},
                              });
}

TEST(Vi, SmallChanges) {
  expectVi("abcd", {
                       {"02x", "|cd"},
                       {"2X", "a|d"},
                       {"0xp", "b|acd"},
                       {"0x2P", "a|abcd"},
                       {"03rx", "xx|xd"},
                       {"r<ESC>", "abc|d"},
                       {"02~", "AB|cd"},
                       {"hRxyz<ESC>", "abxy|z"},
                       {"hRxyz<DEL><DEL><ESC>", "ab|xd"},
                       {"hRx<DEL><DEL><ESC>ay", "aby|cd"},
                       {"Ix<ESC>Ay", "xabcdy|"},
                       {"A e.f  <C-w>", "abcd e.|"},
                   });
}

TEST(Vi, LargeCountsAreExact) {
  expectVi(support::repeated("a", 300),
           {
               {"0299rb", support::repeated("b", 298) + "|ba"},
               {"0299~", support::repeated("A", 299) + "|a"},
               {"rbyl250p", support::repeated("a", 299) + support::repeated("b", 250) + "|b"},
               {"0yy999999P", "|" + support::repeated("a", 300)},
           });
}

TEST(Vi, DotRepeatsTheLastChange) {
  const std::string longText = support::repeated("0123456789", 3);
  expectVi("a b c d e", {
                            {"0dw.", "|c d e"},
                            {"0dw2..", "|"},
                            {"0dfb.", "| c d e"},
                            {"0rxw.", "x |x c d e"},
                            {"0sX<ESC>w.", "X X| c d e"},
                            {"0RXY<ESC>l.", "XYX|Yc d e"},
                            {"Ax<ESC>02.", "a b c d exx|x"},
                            {"Axyz<DEL>w<ESC>.", "a b c d exywxy|w"},
                            {"CX<ESC>b.", "a b c |X"},
                            {"S" + longText + "<ESC>.", longText.substr(0, 29) + "|9"},
                        });
}

TEST(Vi, UndoGoesBackAChangeAtATimeToTheFirstEscape) {
  expectVi("one two", {
                          {"u", "one tw|o"},
                          {"0xxu", "n|e two"},
                          {"0cwab<DEL>c<ESC>u", "one| two"},
                          {"0Rab<ESC>u", "|one two"},
                          {"xIa<ESC>~U", "|one two"},
                      });
}

TEST(Vi, EverythingWorksOnGraphemes) {
  expectVi("é🇳🇱 señor да", {
                               {"0lx", "é| señor да"},
                               {"2b", "é🇳🇱 |señor да"},
                               {"0fñ~", "é🇳🇱 seÑ|or да"},
                               {"02r日", "日|日 señor да"},
                               {"0dW", "|señor да"},
                           });
}

TEST(Vi, HistoryKeys) {
  expectVi("x", {
                    {"2kj", "|git log"},
                    {"G", "|git status"},
                    {"G2G", "|ls -l /usr"},
                    {"/git<RET>n", "|git status"},
                    {"/git<RET>nN", "|git log"},
                    {"G?usr<RET>", "|ls -l /usr"},
                    {"_", "x log|"},
                    {"1_", "x git|"},
                    {"#", "#x\n|"},
                    {"<C-d>y", "x\ny|"},
                    {"<C-e><C-e>y<M-C-j><ESC>0x", "|y"},
                });
}

TEST(Vi, OperatorsFollowTheUsersBindings) {
  ViDriver driver;
  driver.bind("q", "vi-forward-bigword", KeymapId::ViCommand).bind("K", "vi-yank-pop", KeymapId::ViCommand);
  EXPECT_EQ(driver.type("a.b c d<ESC>0dq").line(), "|c d");
  EXPECT_EQ(driver.type("x$pK").line(), " da.b| ");
}

TEST(Vi, OverstrikeCanBeBoundByItself) {
  ViDriver driver;
  driver.bind("x", "vi-overstrike", KeymapId::ViInsert).bind("y", "vi-overstrike-delete", KeymapId::ViInsert);
  EXPECT_EQ(driver.type("abc<ESC>Ixxy").line(), "x|bc");
}

TEST(Vi, VOpensTheLineOrAnEntryInTheExternalEditor) {
  EXPECT_EQ(ViDriver().type("abc<ESC>v").eventsOf<ExternalEdit>().at(0).text, "abc");
  EXPECT_EQ(ViDriver().type("abc<ESC>1v").eventsOf<ExternalEdit>().at(0).text, "git status");
}

TEST(Vi, CompletionTakesTheWholeWordAtTheCursor) {
  for (const auto& [keys, expected] : {std::pair{"\\!", "select!| x"}, {"*!", "select !| x"}, {"=x", "se|x"}}) {
    ViDriver driver;
    driver.completer = [](const completion::Request& request) {
      completion::Result result;
      result.to = request.cursor;
      result.candidates = {{"select"}};
      return result;
    };
    EXPECT_EQ(driver.type("se x<ESC>0").type(keys).line(), expected);
  }
}

std::vector<std::string> dumped(std::string_view command, const std::string& argument) {
  Driver driver;
  driver.bind("<C-x>d", command).bindMacro("<C-x>m", "a\"<RET>").type(argument + "<C-x>d");
  const Listing listing = driver.eventsOf<Listing>().at(0);
  std::vector<std::string> lines;
  for (const text::StyledLine& line : listing.lines) lines.push_back(line.text);
  return lines;
}

TEST(Dump, ListsInProseOrWithAnArgumentAsAnInputrc) {
  using testing::Contains;
  EXPECT_THAT(dumped("dump-functions", ""), Contains(R"(undo can be found on "\C-x\C-u", "\C-_".)"));
  EXPECT_THAT(dumped("dump-functions", ""), Contains("vi-put is not bound to any keys"));
  EXPECT_THAT(dumped("dump-functions", "<M-1>"), Contains(R"("\C-xd": dump-functions)"));
  EXPECT_THAT(dumped("dump-macros", ""), Contains(R"(\C-xm outputs a\"\C-m)"));
  EXPECT_THAT(dumped("dump-macros", "<M-1>"), Contains(R"("\C-xm": "a\"\C-m")"));
  EXPECT_THAT(dumped("dump-variables", ""), Contains("bell-style is set to `audible'"));
  EXPECT_THAT(dumped("dump-variables", "<M-1>"), Contains("set bell-style audible"));
}

}  // namespace
}  // namespace keyline::editor
