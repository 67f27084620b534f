#include <gmock/gmock.h>

#include "extras/fuzzy_ranking.h"
#include "extras/fuzzy_search.h"
#include "extras/history_expansion.h"
#include "extras/suggestions.h"
#include "extras/watched_driver.h"
#include "support/scratch_folder.h"

namespace keyline::extras {
namespace {

using Entries = std::vector<std::string>;
using KeysAndResults = std::initializer_list<std::pair<std::string, std::string>>;

struct HistoryDriver : WatchedDriver {
  explicit HistoryDriver(const Entries& entries = {"select old", "select name from t", "update t"})
      : WatchedDriver(entries) {
    const auto styles = registerStyles(configuration, Colour::On);
    registerSuggestions(configuration, history, styles);
    registerFuzzySearch(configuration, history, styles);
    registerHistoryExpansion(configuration);
    bindMacro("<C-o>", "<C-f><C-e>;");
    bind("<C-t>", "magic-space");
  }

  void set(std::string_view name, std::string_view value) { configuration.variables.find(name)->set(value); }
  std::string suggestion() const { return editor.view().suggestion.text; }
  Entries list() const {
    Entries rows;
    for (const text::StyledLine& row : editor.view().below) rows.push_back(row.text);
    return rows;
  }
};

void expectKeyByKey(KeysAndResults cases, std::string_view mode = "emacs") {
  for (const auto& [keys, expected] : cases) {
    HistoryDriver driver;
    driver.set("editing-mode", mode);
    EXPECT_EQ(driver.type(keys).transcript(), expected) << keys;
  }
}

void expectTranscripts(KeysAndResults cases, std::string_view mode = "emacs") {
  expectKeyByKey(cases, mode);
  for (const auto& [keys, expected] : cases) {
    if (keys.contains("<pause>")) continue;
    HistoryDriver burst;
    burst.set("editing-mode", mode);
    EXPECT_EQ(burst.send(support::keys(keys)).transcript(), expected) << keys << " in one read";
  }
}

Entries withManyAfter(Entries entries) {
  for (int number = 0; number < 2000; ++number) entries.push_back(std::to_string(number) + std::string(200, '.'));
  return entries;
}

TEST(Suggestions, TheNewestEntryThatStartsWithTheLineIsShown) {
  const KeysAndResults cases = {
      {"", ""},        {"sel", "ect name from t"}, {"select o", "ld"},          {"select o<DEL>", "name from t"},
      {"name", ""},    {"sel<Left>", ""},          {"selfish<RET>sel", "fish"}, {"select<RET><Up>", ""},
      {"sel<C-r>", ""}};
  for (const auto& [keys, expected] : cases) {
    HistoryDriver driver;
    driver.type(keys);
    EXPECT_EQ(driver.suggestion(), expected) << keys;
  }
}

TEST(Suggestions, KeysAtTheEndOfTheLineTakeThemButEnterAndMacrosNever) {
  expectKeyByKey({{"up<Right>", "update t|"},
                  {"up<C-f>", "update t|"},
                  {"up<End>", "update t|"},
                  {"sel<M-f><M-f>", "select name|"},
                  {"sel<M-3><M-f>", "select name from|"},
                  {"up<Left><Right>", "up|"},
                  {"up<C-a><C-e>", "up|"},
                  {"up<M--><C-f>", "u|p"},
                  {"up<Right><C-_>", "up|"},
                  {"up<RET>", "up\n|"},
                  {"up<C-o>", "up;|"},
                  {"<C-x>(<C-e><C-x>)up<C-x>e", "up|"}});
}

TEST(Suggestions, InViTheyAreTakenOnlyWhileInserting) {
  expectKeyByKey({{"up<Right>", "update t|"},
                  {"up<C-f>", "update t|"},
                  {"up<ESC>l", "u|p"},
                  {"up<ESC>a", "up|"},
                  {"up<ESC>A", "up|"}},
                 "vi");
}

TEST(Suggestions, OnlyAnEntryThatWasOnTheScreenIsTaken) {
  const auto after = [](std::string_view seen, std::string_view unseen) {
    return HistoryDriver().type(seen).send(support::keys(unseen)).transcript();
  };
  EXPECT_EQ(after("", "up<C-e>"), "up|");
  EXPECT_EQ(after("u", "p<C-e>"), "update t|");
  EXPECT_EQ(after("select ", "o<C-e>"), "select o|");
  EXPECT_EQ(after("select o", "<DEL><C-e>"), "select |");
  EXPECT_EQ(after("up", "<C-u><RET>up<C-e>"), "\nup|");
}

TEST(Suggestions, AnOldEntryIsFoundInIdleSlices) {
  HistoryDriver driver(withManyAfter({"ancient"}));
  driver.editor.feed("anc");
  driver.editor.run();
  EXPECT_EQ(driver.suggestion(), "");
  EXPECT_TRUE(driver.editor.hasWork());
  driver.send("");
  EXPECT_EQ(driver.suggestion(), "ient");
}

TEST(Suggestions, VariablesStyleThemAndTurnThemOff) {
  HistoryDriver driver;
  driver.set("history-suggestion-style", "3;90");
  driver.set("history-suggestion-style", "0m\033[2J");
  EXPECT_EQ(driver.type("up").editor.view().suggestion.spans.at(0).style, "3;90");
  driver.set("history-suggestions", "off");
  EXPECT_EQ(driver.type("<Right>").line(), "up|");
}

TEST(FuzzySearch, KeysNarrowMoveChooseAndLeave) {
  expectTranscripts({{"<M-s><RET>", "update t|"},
                     {"<M-s>from slct<RET>;", "select name from t;|"},
                     {"<M-s>sel<Down><RET>", "select old|"},
                     {"<M-s><C-n><M-s><C-n><C-p><RET>", "select name from t|"},
                     {"<M-s>oldx<DEL><RET>", "select old|"},
                     {"<M-s>old x<C-w><RET>", "select old|"},
                     {"<M-s>old<C-u><RET>", "update t|"},
                     {"<M-s><Paste>old<RET></Paste><RET>", "select old|"},
                     {"ab<Left><M-s>sel<C-g>", "a|b"},
                     {"ab<M-s>sel<ESC><pause>c", "abc|"},
                     {"ab<M-s>nothing<RET>", "ab|"},
                     {"old<M-s><RET>", "select old|"},
                     {"old<M-s><RET><C-_>", "old|"}});
  expectTranscripts({{"<ESC>Kdat<RET>", "update |t"}, {"ab<ESC>Kdat<ESC><pause>x", "|a"}}, "vi");
}

TEST(FuzzySearch, TheListIsBestAndNewestFirstWithoutDuplicates) {
  const std::pair<std::string, Entries> cases[] = {
      {"cat", {"> cat b", "  Cat c", "  cat a", "  concat", "  c-a-t"}},
      {"Cat", {"> Cat c"}},
      {"b cat", {"> cat b"}},
      {"été", {"> ÉTÉ two", "| rows"}},
      {"dog", {"  (no match)"}},
  };
  for (const auto& [query, expected] : cases) {
    HistoryDriver driver({"cat b", "cat a", "Cat c", "cat b", "concat", "c-a-t", "ÉTÉ two\nrows"});
    driver.type("<M-s>" + query);
    EXPECT_EQ(driver.list(), expected) << query;
  }
}

TEST(FuzzySearch, TheChosenEntryShowsItsRowsAsFarAsThereIsRoom) {
  HistoryDriver driver({"x1\n2\n3\n4\n5\n6\nneedle\n8", "xa\nb", "xc\nd\ne"});
  driver.editor.setScreenSize({80_columns, 6});
  const auto listAfter = [&](std::string_view keys) {
    driver.type(keys);
    return driver.list();
  };
  EXPECT_EQ(listAfter("<M-s>x"), Entries({"> xc", "| d", "| e", "  xa b"}));
  EXPECT_EQ(listAfter("<Down>"), Entries({"  xc d e", "> xa", "| b", "  x1 2 3 4 5 6 needle 8"}));
  EXPECT_EQ(listAfter("<Down>"), Entries({"> x1", "| 2", "| 3", "| (5 more rows)"}));
  EXPECT_EQ(listAfter("<DEL>needle"), Entries({"> 6", "| needle", "| 8", "| (5 more rows)"}));
}

TEST(FuzzySearch, MatchesAreMarkedAndBroughtIntoView) {
  HistoryDriver driver({std::string(300, '.') + "needle"});
  const text::StyledLine row = driver.type("<M-s>ndl").editor.view().below.at(0);
  std::string marked;
  for (const text::Span& span : row.spans) marked += span.style == "1" ? "" : slice(row.text, span.from, span.to);
  EXPECT_EQ(marked, "ndl");
  EXPECT_LT(row.text.size(), 80);
}

TEST(FuzzySearch, TheListPagesWithTheSelectionAndReachesTheOldestEntry) {
  HistoryDriver driver(withManyAfter({"old a", "old b", "old c"}));
  driver.set("fuzzy-search-rows", "2");
  driver.type("<M-s>old<Down>");
  EXPECT_EQ(driver.list(), Entries({"  old c", "> old b"}));
  driver.type("<Down>");
  EXPECT_EQ(driver.list(), Entries({"> old a"}));
  EXPECT_EQ(driver.type("<C-g>").send("\033sold\r").line(), "old c|");
}

TEST(FuzzySearch, ABetterOldEntryGetsOnAFullListAndAMovedSelectionStays) {
  history::Store store;
  for (const std::string& entry : withManyAfter({"1."})) store.add(entry == "1." ? entry : "x" + entry);
  FuzzyRanking ranking("1.", {});
  ranking.advance(store);
  ranking.moveSelection(1);
  const std::string chosen = ranking.results().at(1).text;
  while (!ranking.isDone()) ranking.advance(store);
  EXPECT_EQ(std::ssize(ranking.results()), kMaxFuzzyResults);
  EXPECT_EQ(ranking.results().front().text, "1.");
  EXPECT_EQ(ranking.results().at(ranking.selected()).text, chosen);
}

TEST(FuzzySearch, EntriesOfOtherRunsAreFound) {
  const support::ScratchFolder folder;
  history::Store own({.path = folder.path("h")});
  history::Store({.path = folder.path("h")}).add("from elsewhere");
  editor::Driver driver;
  registerFuzzySearch(driver.configuration, own, registerStyles(driver.configuration, Colour::Off));
  EXPECT_EQ(driver.type("<M-s>elsew<RET>").line(), "from elsewhere|");
}

TEST(ExpansionKeys, LinesAreExpandedWhenAcceptedOrAsked) {
  expectTranscripts({{"say !$<RET>", "say t\n|"},
                     {"^t^T<RET>", "updaTe t\n|"},
                     {"!sel:1<M-^>", "name|"},
                     {"!$ !$<Left><Left><Left><C-t>", "t | !$"},
                     {"!!:p<RET>", "update t|"},
                     {"!nope<Left><RET>", "!nop|e"}});
  HistoryDriver driver;
  driver.type("!nope<RET>");
  EXPECT_EQ(driver.list(), Entries({"!nope: event not found"}));
}

}  // namespace
}  // namespace keyline::extras
