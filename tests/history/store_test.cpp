#include <random>

#include "history/store_fixture.h"
#include "text/unicode.h"

namespace keyline::history {
namespace {

using namespace std::string_literals;
using HistoryFormat = StoreFixture;
using HistoryStore = StoreFixture;

std::string randomEntry(std::mt19937& random) {
  static const Texts kPieces = {"a",     "B",    "ab",   " ",    "\n",  "\r",          "\\",          "\\n",
                                "é",     "É",    "\xE9", "語",   "\t",  "#1700000000", "#keyline1 ",  "_HiStOrY_V2_",
                                "\\040", "\033", "\0"s,  "\xFF", "x41", "€",           "\xEF\xBB\xBF"};
  std::string entry;
  for (auto pieces = 1 + random() % 4; pieces > 0; --pieces) entry += kPieces[random() % kPieces.size()];
  return entry;
}

TEST_F(HistoryFormat, OnlyEntriesThatWouldBeMisreadAreEncoded) {
  run({"plain \\n é", "two\\\nlines", "#1700000000", "#1", "#keyline1 x", "caf\xE9"});
  EXPECT_EQ(folder.read("h"),
            "plain \\n é\n#keyline1 two\\\\\\nlines\n#keyline1 #1700000000\n#1\n#keyline1 #keyline1 x\n"
            "#keyline1 caf\\xE9\n");
}

TEST_F(HistoryFormat, FilesOfOtherProgramsAreReadAppendedToAndTrimmedInTheirOwnForm) {
  const struct {
    std::string content, added, trimmed;
  } cases[] = {
      {"café 1\ntwo", "\nné w\n", "two\nné w\n"},
      {"\uFEFFcafé 1\r\n\r\ntwo\r\n\r\n", "né w\r\n", "\uFEFFtwo\r\nné w\r\n"},
      {"café 1\0\ntwo\n"s, "né w\n", "two\nné w\n"},
      {"café 1\rtwo\r", "né w\r", "two\rné w\r"},
      {"_HiStOrY_V2_\ncaf\\M-C\\M-)\\0401\ntwo\n", "né\\040w\n", "_HiStOrY_V2_\ntwo\nné\\040w\n"},
  };
  for (const auto& [content, added, trimmed] : cases) {
    SCOPED_TRACE(testing::PrintToString(content));
    folder.write("h", content);
    run({"né w"});
    EXPECT_EQ(folder.read("h"), content + added);
    EXPECT_EQ(entriesInFile(), Texts({"café 1", "two", "né w"}));
    run({}, {.limit = 2});
    EXPECT_EQ(folder.read("h"), trimmed);
  }
}

TEST_F(HistoryFormat, TimestampsStayWithTheirEntries) {
  folder.write("h", "#1700000000\none\n#1700000009\ntwo\n");
  run({"three"}, {.limit = 2});
  EXPECT_THAT(folder.read("h"), testing::MatchesRegex("#1700000009\ntwo\n#[0-9]{10}\nthree\n"));
  EXPECT_EQ(entriesInFile(), Texts({"two", "three"}));
}

TEST_F(HistoryFormat, TrimmingNeverChangesHowAFileIsRead) {
  folder.write("h", "old\n\xFF\xFE\n");
  run({"new"}, {.limit = 2});
  EXPECT_EQ(entriesInFile(), Texts({"\xFF\xFE", "new"}));
}

TEST_F(HistoryFormat, AStrayByteDoesNotGarbleTheRestOfItsLine) {
  folder.write("h", "café \xFF naïve\n");
  EXPECT_EQ(entriesInFile(), Texts({"café \xFF naïve"}));
  EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST_F(HistoryFormat, ArbitraryEntriesComeBackFromFilesOfEachForm) {
  std::mt19937 random(1);
  for (const std::string& start : {""s, "\r\n"s, "\r"s, "\uFEFF"s, "_HiStOrY_V2_\n"s, "#1700000000\n"s}) {
    Texts entries(400);
    for (std::string& entry : entries) entry = randomEntry(random);
    folder.write("h", start);
    run(entries, {.duplicates = Duplicates::Keep});
    EXPECT_EQ(entriesInFile(), entries) << testing::PrintToString(start);
  }
}

TEST_F(HistoryFormat, AnyFirstEntryOfANewFileComesBack) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    const Texts entries = {randomEntry(random), "last"};
    folder.write("h", "");
    run(entries);
    ASSERT_EQ(entriesInFile(), entries);
  }
}

TEST_F(HistoryStore, SearchingTheRawFileFindsWhatSearchingTheEntriesWould) {
  std::mt19937 random(3);
  Texts entries = {"caf\xE9 \xC9 \x80"};
  while (entries.size() < 300) entries.push_back(randomEntry(random));
  folder.write("h", "caf\xE9 \xC9 \x80\n");
  run({entries.begin() + 1, entries.end()}, {.duplicates = Duplicates::Keep});
  Store store = open();
  for (int round = 0; round < 200; ++round) {
    const std::string needle = randomEntry(random).substr(0, 1 + random() % 6);
    const Query query{needle, round % 2 ? Match::Prefix : Match::Anywhere, round % 3 ? Case::Sensitive : Case::Ignored};
    const auto folded = [&](const std::string& text) { return round % 3 ? text : text::foldCase(text); };
    Texts expected;
    std::copy_if(entries.begin(), entries.end(), std::back_inserter(expected), [&](const std::string& entry) {
      const std::size_t place = folded(entry).find(folded(needle));
      return query.match == Match::Prefix ? place == 0 : place != std::string::npos;
    });
    ASSERT_EQ(textsOf(store, query), expected) << testing::PrintToString(needle);
  }
}

TEST_F(HistoryStore, ALongFileIsWalkedBothWaysAcrossBlocksAndHugeLines) {
  const std::string huge(400'000, 'x');
  folder.write("h", huge + "\n" + numberedLines(12'000) + huge + "y\nlast\n");
  Store store = open();
  store.add("own");
  const Texts backwards = textsOf(store);
  Texts forwards;
  for (auto entry = store.oldest(); entry; entry = store.after(entry->id)) forwards.push_back(entry->text);
  EXPECT_EQ(backwards.size(), 12'004);
  EXPECT_TRUE(forwards == backwards);
  EXPECT_EQ(store.nth(3)->text, "entry number 1 of many");
  EXPECT_EQ(store.at(store.nth(-2)->id)->text, "last");
  EXPECT_EQ(store.find(store.oldest()->id, Direction::Newer, {"11999"})->text, "entry number 11999 of many");
}

TEST_F(HistoryStore, ALimitHidesTheOldestEntriesAsNewOnesCome) {
  folder.write("h", numberedLines(30'000) + "\n\n#1700000000\n");
  for (const Count limit : {3, 20'000, 29'999}) {
    Store store = open({.limit = limit, .readOnly = true});
    const auto numbered = [&](Count shift) { return "entry number " + std::to_string(30'000 - limit + shift) + " "; };
    EXPECT_FALSE(store.find({}, Direction::Older, {numbered(-1)}));
    EXPECT_TRUE(store.find({}, Direction::Older, {numbered(0)}));
    store.add("new");
    EXPECT_THAT(store.oldest()->text, testing::StartsWith(numbered(1)));
    store.limitTo(1);
    EXPECT_EQ(textsOf(store), Texts({"new"}));
  }
}

TEST_F(HistoryStore, HistorySizeNeverTrimsTheFileAndZeroSavesNothing) {
  folder.write("h", "a\nb\n");
  Store store = open();
  store.limitTo(1);
  store.add("c");
  store.limitTo(0);
  store.add("d");
  store.close();
  EXPECT_EQ(textsOf(store), Texts());
  EXPECT_EQ(folder.read("h"), "a\nb\nc\n");
}

TEST_F(HistoryStore, DuplicatesAreDroppedAsAsked) {
  const std::pair<Duplicates, Texts> cases[] = {
      {Duplicates::Keep, {"x", "b", "x", "a", "a", "a", "b", "a"}},
      {Duplicates::DropConsecutive, {"x", "b", "x", "a", "b", "a"}},
      {Duplicates::DropEarlier, {"x", "x", "b", "a"}},
  };
  for (const auto& [duplicates, expected] : cases) {
    folder.write("h", "x\nb\nx\na\n");
    Store store = open({.duplicates = duplicates});
    for (const char* text : {"a", "a", "", "b", "a"}) store.add(text);
    store.close();
    EXPECT_EQ(textsOf(store), expected);
    EXPECT_EQ(entriesInFile(), expected);
  }
}

TEST_F(HistoryStore, EntriesOfOtherRunsAreKeptApart) {
  folder.write("h", "old\n");
  Store store = open();
  run({"other"});
  EXPECT_EQ(textsOf(store), Texts({"old"}));
  EXPECT_EQ(store.entriesOfOtherRuns(), Texts({"other"}));
  run({"trimming"}, {.limit = 2});
  EXPECT_EQ(store.entriesOfOtherRuns(), Texts({"other", "trimming"}));
}

TEST_F(HistoryStore, AFileRewrittenInPlaceGivesNoGarbledEntry) {
  for (const std::string& rewritten : {""s, "shifted\n" + numberedLines(30'000)}) {
    folder.write("h", numberedLines(30'000));
    Store store = open();
    folder.write("h", rewritten);
    const std::string oldest = store.oldest()->text;
    const Texts texts = textsOf(store);
    ASSERT_LT(texts.size(), 30'000);
    EXPECT_EQ(oldest, texts.front());
    EXPECT_EQ(oldest, "entry number " + std::to_string(30'000 - texts.size()) + " of many");
  }
}

TEST_F(HistoryStore, AScanInSlicesVisitsEachEntryOnce) {
  folder.write("h", numberedLines(30'000));
  Store store = open();
  store.add("own");
  int visits = 0;
  int slices = 0;
  Position from;
  while ((from = store.scan(from, 1_bytes, {}, [&](EntryId, std::string_view) { return ++visits > 0; }))) ++slices;
  EXPECT_EQ(visits, 30'001);
  EXPECT_GT(slices, 3);
}

TEST_F(HistoryStore, AFilterSeesAndReplacesTheListButNotTheFile) {
  folder.write("h", "a\nbb\n");
  Store store = open();
  store.add("c");
  EXPECT_EQ(store.recentEntries(2).front().text, "bb");
  store.replaceEntries({"x", "", "y"});
  store.add("z");
  EXPECT_EQ(textsOf(store), Texts({"x", "y", "z"}));
  EXPECT_EQ(folder.read("h"), "x\ny\nz\n");
}

}  // namespace
}  // namespace keyline::history
