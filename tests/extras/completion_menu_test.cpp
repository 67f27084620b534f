#include "extras/completion_menu.h"

#include <gtest/gtest.h>

#include "extras/watched_driver.h"
#include "support/random_text.h"

namespace keyline::extras {
namespace {

struct MenuDriver : WatchedDriver {
  explicit MenuDriver(const std::vector<std::string>& words = {"apple", "apricot", "avocado"}) {
    registerCompletionMenu(configuration, registerStyles(configuration, Colour::On));
    completer = [words](const completion::Request& request) {
      const std::string_view before = slice(request.line, 0_bytes, request.cursor);
      const Bytes from(before.rfind(' ') + 1);
      completion::Result result{.from = from, .to = request.cursor, .word = std::string(slice(before, from))};
      for (const std::string& word : words) {
        if (word.starts_with(result.word)) result.candidates.push_back({word});
      }
      return result;
    };
  }

  std::string menu() const {
    std::string rows;
    for (const text::StyledLine& row : editor.view().below) rows += row.text + "\n";
    return rows;
  }
};

// The word is the whole line. If several words match, each gets `description`, whatever the completion type.
struct DescribingDriver : MenuDriver {
  DescribingDriver(const std::vector<std::string>& words, const std::string& description) {
    completer = [words, description](const completion::Request& request) {
      completion::Result result{.to = request.cursor, .word = request.line, .dependsOnType = true};
      for (const std::string& word : words) {
        if (word.starts_with(result.word)) result.candidates.push_back({word});
      }
      if (!result.isAmbiguous()) return result;
      for (completion::Candidate& candidate : result.candidates) candidate.text += description;
      return result;
    };
  }
};

TEST(CompletionMenu, ACandidateOfSeveralWordsIsInsertedOnlyAsTheCompleterConfirmsIt) {
  const struct {
    std::vector<std::string> words;
    std::string description, keys, expected;
  } cases[] = {
      {{"start", "stop"}, "  -- Text", "<TAB>", "start|"},
      {{"start", "stop"}, "  -- Text", "<TAB><TAB><RET>", "stop |"},
      {{"start", "stop"}, "  -- Text", "<TAB><TAB><C-g>", "st|"},
      {{"start", "starter", "stop"}, "  -- Text", "<TAB>", "st|"},
      {{"start", "starter", "stop"}, "  -- Text", "<TAB><RET>", "st|"},
      {{"start", "starter", "stop"}, "  -- Text", "<TAB><TAB>", "starter|"},
      {{"start all", "stop all"}, "", "<TAB><RET>", "start all |"},
      {{"start all", "start one", "stop"}, "", "<TAB><TAB><RET>", "start one |"},
  };
  for (const auto& [words, description, keys, expected] : cases) {
    EXPECT_EQ(DescribingDriver(words, description).type("st<TAB><TAB>").type(keys).transcript(), expected)
        << words[1] << keys;
  }
}

TEST(CompletionMenu, KeysChooseNarrowAndLeave) {
  const std::pair<const char*, const char*> cases[] = {{"<TAB>", "apple|"},
                                                       {"<TAB><TAB><RET>", "apricot |"},
                                                       {"<TAB><ESC>[Z", "avocado|"},
                                                       {"<TAB><Right><Right><Left><Left>", "apple|"},
                                                       {"<Left>", "|a"},
                                                       {"p<TAB><TAB>", "ap|"},
                                                       {"p<TAB><TAB><TAB>", "apple|"},
                                                       {"<RET>", "a\n|"},
                                                       {"<TAB><C-g>", "a|"},
                                                       {"<TAB><ESC><pause>x", "ax|"},
                                                       {"v<TAB>", "avocado |"},
                                                       {"v<DEL><TAB><TAB><TAB>", "apple|"},
                                                       {"<TAB>s", "apples|"},
                                                       {"<TAB><C-a>", "|apple"}};
  for (const auto& [keys, expected] : cases)
    EXPECT_EQ(MenuDriver().type("a<TAB><TAB>").type(keys).transcript(), expected) << keys;
}

TEST(CompletionMenu, TheSecondTabOpensItEvenIfTheFirstAddedToTheWord) {
  MenuDriver driver({"apple", "apricot"});
  EXPECT_EQ(driver.type("a<TAB><TAB>").line(), "ap|");
  EXPECT_EQ(driver.menu(), "apple    apricot\n2 candidates\n");
}

TEST(CompletionMenu, TypingNarrowsItAndOtherKeysCloseIt) {
  MenuDriver driver;
  driver.type("a<TAB><TAB>p");
  EXPECT_EQ(driver.menu(), "apple    apricot\n2 candidates\n");
  driver.type("<TAB><DEL>");
  EXPECT_TRUE(driver.menu().ends_with("3 candidates\n")) << driver.menu();
  driver.type("<C-e>");
  EXPECT_EQ(driver.menu(), "");
}

TEST(CompletionMenu, InViEscapeKeepsTheChoice) {
  MenuDriver driver;
  driver.configuration.variables.find("editing-mode")->set("vi");
  EXPECT_EQ(driver.type("a<TAB><TAB><TAB><ESC><pause>Ix").line(), "x|apple");
}

TEST(CompletionMenu, NothingIsChosenUnseenOrByAMacro) {
  EXPECT_EQ(MenuDriver().send("a\t\t\t\t").line(), "a|");
  MenuDriver driver;
  driver.bindMacro("<C-o>", "<TAB><TAB>");
  EXPECT_EQ(driver.type("a<TAB><TAB><C-o>").line(), "a|");
}

TEST(CompletionMenu, UpToTwoTabsInARowGiveTheLineThatTheListGives) {
  const std::vector<std::string> words = {"apple", "apricot", "ap", "avocado", "banana", "band"};
  const std::vector<std::string> others = {
      "a",     "a",     "p",     "b",     "n",     " ",     "<DEL>", "<Left>",        "<Right>", "<Up>",  "<Down>",
      "<C-p>", "<C-n>", "<C-g>", "<C-_>", "<C-w>", "<C-k>", "<C-y>", "<ESC><pause>b", "<C-d>",   "<RET>", "<ESC>[Z"};
  for (unsigned seed = 0; seed < 400; ++seed) {
    support::Dice dice(seed);
    std::string keys;
    for (int step = 0; step < 12; ++step) {
      for (int tabs = dice.between(0, 2); tabs > 0; --tabs) keys += "<TAB>";
      keys += others[dice.between(0, static_cast<int>(others.size()) - 1)];
    }
    const char* mode = dice.oneIn(4) ? "vi" : "emacs";
    const char* showsAll = dice.oneIn(4) ? "on" : "off";
    const auto transcriptWith = [&](std::string_view menu) {
      MenuDriver driver(words);
      driver.configuration.variables.find("editing-mode")->set(mode);
      driver.configuration.variables.find("show-all-if-ambiguous")->set(showsAll);
      driver.configuration.variables.find("completion-menu")->set(menu);
      return driver.type(keys).transcript();
    };
    ASSERT_EQ(transcriptWith("on"), transcriptWith("off")) << mode << ", " << showsAll << ": " << keys;
  }
}

TEST(CompletionMenu, ItShowsOnePageAndAsksNothing) {
  std::vector<std::string> words;
  for (int number = 0; number < 5000; ++number) words.push_back(std::to_string(number));
  MenuDriver driver(words);
  driver.type("<TAB><TAB><TAB><ESC>[Z");
  EXPECT_TRUE(driver.menu().ends_with("4999\n5000 of 5000\n")) << driver.menu();
  EXPECT_LE(driver.editor.view().below.size(), 11);
}

TEST(CompletionMenu, TheListIsStillThereByKeyAndByVariable) {
  MenuDriver driver;
  EXPECT_EQ(driver.type("a<M-?>").eventsOf<editor::Listing>().size(), 1);
  driver.configuration.variables.find("completion-menu")->set("off");
  EXPECT_EQ(driver.type("<TAB><TAB>").eventsOf<editor::Listing>().size(), 2);
  EXPECT_EQ(driver.menu(), "");
}

}  // namespace
}  // namespace keyline::extras
