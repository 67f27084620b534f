// The editor's completion commands, answered by a real completer.
#include <unistd.h>

#include "completion/fixture.h"
#include "editor/driver.h"

namespace keyline::completion {
namespace {

using editor::Driver;
using editor::Settings;

struct KeysCase {
  std::string keys;
  std::string expected;
  std::vector<bool Settings::*> turnedOn = {};
};

class CompletionCommands : public CompleterTest {
 protected:
  void useWords() { addList("select selfie send update upper upper_case zebra"); }

  void useFiles() {
    sources.dialect.fileNames = true;
    addFiles({"alpha.txt", "alps.md", "beta/inner.c", "Gamma.txt", "my dir/a b"});
    ASSERT_EQ(symlink("beta", home.path("work/link").c_str()), 0);
  }

  // Ctrl-N and Ctrl-P step through the menu.
  Driver& fresh(const std::vector<bool Settings::*>& turnedOn = {}) {
    driver.emplace();
    driver->completer = [this](const Request& asked) { return answer(asked); };
    driver->bind("<C-n>", "menu-complete").bind("<C-p>", "menu-complete-backward").bind("<C-o>", "old-menu-complete");
    driver->bind("<C-t>", "dabbrev-expand").bind("<C-d>", "delete-char-or-list");
    for (const auto setting : turnedOn) settings().*setting = true;
    return *driver;
  }

  Settings& settings() { return driver->configuration.settings; }

  // Everything listed so far, a row a line.
  std::string listed() const {
    std::string rows;
    for (const editor::Listing& listing : driver->eventsOf<editor::Listing>()) {
      for (const text::StyledLine& row : listing.lines) rows += row.text + '\n';
    }
    return rows;
  }

  void expectLines(const std::vector<KeysCase>& cases) {
    for (const auto& [keys, expected, turnedOn] : cases) {
      const std::string line = fresh(turnedOn).type(keys).line();
      EXPECT_EQ(listed() + line, expected) << keys;
    }
  }

  std::optional<Driver> driver;
};

TEST_F(CompletionCommands, CompleteInsertAndListWords) {
  useWords();
  expectLines({
      {"z<TAB>", "zebra |"},
      {"u<TAB><TAB>", "up|"},
      {"se<TAB><TAB>", "select  selfie  send\nse|"},
      {"u<TAB>", "update      upper       upper_case\nup|", {&Settings::showAllIfAmbiguous}},
      {"u<TAB>", "up|", {&Settings::showAllIfUnmodified}},
      {"se<TAB>", "select  selfie  send\nse|", {&Settings::showAllIfUnmodified}},
      {"sel<M-*>", "select selfie |"},
      {"sel<M-*><C-_>", "sel|"},
      {"\"z<TAB>", "\"zebra\" |"},
      {"zeb<C-b><TAB>", "zebra|b"},
      {"zeb<C-b><TAB>", "zebra |", {&Settings::skipCompletedText}},
      {"U<TAB>", "up|", {&Settings::completionIgnoreCase}},
      {"z<TAB>", "z\t|", {&Settings::disableCompletion}},
      {"sel<C-b><C-d>", "se|"},
      {"sel<C-d>", "select  selfie\nsel|"},
      {"~/x<M-&>", home.path("x") + "|"},
  });
}

TEST_F(CompletionCommands, TheLineAboveAListIsTheOneThatWasTyped) {
  useWords();
  EXPECT_EQ(fresh({&Settings::showAllIfAmbiguous}).type("u<TAB>").eventsOf<editor::Listing>().at(0).lineAbove, "u");
}

TEST_F(CompletionCommands, ExportingPrintsTheCountTheWordItsPlaceAndTheCandidates) {
  useWords();
  const auto exported = [&](const std::string& keys) {
    const std::string line = fresh().bind("<C-o>", "export-completions").type(keys + "<C-o>").line();
    return listed() + line;
  };
  EXPECT_EQ(exported("go upp"), "3\nupp\n3:6\nupper\nupper\nupper_case\ngo upp|");
  EXPECT_EQ(exported("z"), "1\nz\n0:1\nzebra\nz|");
  EXPECT_EQ(exported("none"), "0\nnone\n0:4\nnone|");
}

TEST_F(CompletionCommands, TabIsTextWithoutASource) { expectLines({{"<TAB>a<TAB><TAB><M-?>", "\ta\t\t|"}}); }

TEST_F(CompletionCommands, TheMenuGoesRoundBothWays) {
  useWords();
  sources.history = [](Bytes) { return "send sea\nseal\n"; };
  expectLines({
      {"s<C-n><C-n>", "selfie |"},
      {"s<C-p>", "send |"},
      {"s<C-n><C-n><C-p>", "select |"},
      {"s<M-4><C-n>", "se|"},
      {"s<C-n><C-o>", "select select |"},
      {"s<M-4><C-o>", "s|"},
      {"s<C-n>z<C-n>", "select zebra |"},
      {"u<C-n>", "up|", {&Settings::menuCompleteDisplayPrefix}},
      {"u<C-n><C-n>", "update |", {&Settings::menuCompleteDisplayPrefix}},
      {"se<C-t>", "send|"},
      {"se<C-t><C-t><C-t>", "seal|"},
  });
}

TEST_F(CompletionCommands, FilesGetSlashesQuotesAndMarks) {
  useFiles();
  expectLines({
      {"b<TAB><TAB>", "beta/inner.c |"},
      {"li<TAB>", "link|"},
      {"li<TAB><TAB>", "link/|"},
      {"li<TAB>", "link/|", {&Settings::markSymlinkedDirectories}},
      {"'my<TAB><TAB>", "'my dir/a b' |"},
      {"my<TAB><TAB>", "my dir/a b |"},
      {"my\\ <TAB><TAB>", "my\\ dir/a\\ b |"},
      {"./l<M-?>", "link/\n./l|"},
      {"l<M-?>", "link@\nl|", {&Settings::visibleStats}},
      {"a<M-{>", "alp{ha.txt,s.md} |"},
      {"*.txt<C-x>*", "Gamma.txt alpha.txt |"},
      {"*.txt<M-g><M-g>", "Gamma.txt  alpha.txt\n*.txt|"},
      {"G*.t<M-g>", "Gamma.txt |"},
      {"al<M-1><C-x>g", "alpha.txt  alps.md\nal|"},
  });
}

TEST_F(CompletionCommands, ListsFitTheScreenAndTheSettings) {
  addList("a1 a2 a3 a日 a\033");
  const auto listWith = [&](Count width, bool horizontally) {
    fresh().editor.setScreenSize({Columns(width), 24});
    settings().printCompletionsHorizontally = horizontally;
    driver->type("<M-?>");
    return listed();
  };
  EXPECT_EQ(listWith(16, false), "a^[  a2   a日\na1   a3\n");
  EXPECT_EQ(listWith(15, true), "a^[  a1\na2   a3\na日\n");
}

TEST_F(CompletionCommands, ACommonPrefixIsShortenedOrColoured) {
  useWords();
  fresh().configuration.settings.completionPrefixDisplayLength = 2;
  driver->type("upp<M-?>");
  EXPECT_EQ(listed(), "upper     ..._case\n");
  const auto listings = fresh({&Settings::coloredCompletionPrefix}).type("sel<M-?>").eventsOf<editor::Listing>();
  EXPECT_THAT(listings.at(0).lines.at(0).spans, testing::ElementsAre(testing::FieldsAre(0_bytes, 3_bytes, "01;35"),
                                                                     testing::FieldsAre(8_bytes, 11_bytes, "01;35")));
}

TEST_F(CompletionCommands, ALongListIsAskedAboutAndPaged) {
  addList("a b c d e f");
  const std::string question = "Display all 6 possibilities? (y or n)";
  const std::pair<std::string, std::string> cases[] = {
      {"x", question},
      {"nz", question + "\nz|"},
      {"<C-g>z", question + "\nz|"},
      {"y", question + "\na\nb\n--More--"},
      {"y<RET>qz", question + "\na\nb\nc\nz|"},
      {"y  z", question + "\na\nb\nc\nd\ne\nf\nz|"},
  };
  for (const auto& [keys, expected] : cases) {
    fresh().editor.setScreenSize({80_columns, 3});
    settings().completionQueryItems = 6;
    settings().completionDisplayWidth = 0;
    driver->type("<M-?>" + keys);
    EXPECT_EQ(listed() + driver->editor.view().promptReplacement.value_or(driver->line()), expected) << keys;
  }
}

TEST_F(CompletionCommands, ACompletersAnswerNeverShortensTheWord) {
  setRules("complete -C 'printf \"%s\\n\" ab ac; :' go\ncomplete -C ./missing no");
  expectLines({{"go xyz<TAB>", "go xyz|"}, {"no x<TAB>", "no x|"}});
  EXPECT_THAT(driver->editor.view().below.at(0).text, testing::HasSubstr("not found"));
}

}  // namespace
}  // namespace keyline::completion
