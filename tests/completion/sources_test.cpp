#include <sys/stat.h>
#include <unistd.h>

#include "completion/fixture.h"
#include "os/directory.h"
#include "os/file.h"
#include "support/keys.h"
#include "text/ascii.h"

namespace keyline::completion {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

using WordLists = CompleterTest;
using FileNames = CompleterTest;
using LearnedWords = CompleterTest;
using NamedKinds = CompleterTest;

TEST_F(WordLists, AWordIsTriedWholeAndThenFromAfterEachJoiner) {
  addList("with-open-file .mode List.map string= customers send select select");
  expectFindings({
      {"se", "[select|send]"},
      {"(with-o", "([with-open-file]"},
      {".m", "[.mode]"},
      {"List.", "[List.map]"},
      {"stri", "[string=]"},
      {"a-cus", "a-[customers]"},
      {"x=t.cus", "x=t.[customers]"},
      {"x=with-o", "x=[with-open-file]"},
      {"a-", ""},
      {"open", ""},
      {"ma", "[map]"},
      {"SE", ""},
  });
}

TEST_F(WordLists, CompleteWithoutALookForTheProgramsFolder) {
  addList("select");
  completer().setWorkingFolder([] {
    ADD_FAILURE() << "asked for the folder";
    return std::string();
  });
  expectFindings({{"se", "[select]"}});
}

TEST_F(WordLists, AreReadAsUsersSaveThem) {
  for (const std::string& content : std::vector<std::string>{"\uFEFFalpha\r\n\r\ncafé", "alpha\rcafé\r",
                                                             "\"café\",alpha;\talpha\x1A", "café\u00A0\uFEFFalpha"}) {
    made.reset();
    sources.lists.clear();
    addList(content);
    EXPECT_EQ(found(""), "[alpha|café]") << content;
  }
}

TEST_F(WordLists, InvalidLinesAreSkippedWithOneWarning) {
  addList("alpha\ncaf\xE9\nna\xEFve\nomega");
  EXPECT_EQ(found(""), "[alpha|omega]");
  EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr(": not UTF-8;")));
  warnings.clear();
}

TEST_F(WordLists, UnderTheNameRlwrapAHyphenBreaksWords) {
  sources.dialect.rlwrap = true;
  addList("with-open-file");
  expectFindings({{"wi", "[with]"}, {"with-o", "with-[open]"}});
}

TEST_F(WordLists, BreakCharactersApplyToTheListsThatFollowThem) {
  addList("one:two");
  sources.breaks = CustomBreaks{":→"};
  addList("(three):four→étage", sources.breaks);
  expectFindings({{"", "[(three)|four|one:two|étage]"}, {"x→é", "x→[étage]"}, {"x-f", ""}});
}

TEST_F(WordLists, PreciseBreaksLetEntriesHoldSpaces) {
  sources.breaks = CustomBreaks{",", true};
  addList("New York,New Delhi\nOslo", sources.breaks);
  expectFindings({{"Oslo,New Y", "Oslo,[New York]"}, {"O", "[Oslo]"}});
}

TEST_F(WordLists, IgnoringCaseKnowsUnicode) {
  sources.ignoreCase = true;
  addList("Éclair ΣΟΦΙΑ select SELECT \u212Aelvin");
  expectFindings(
      {{"éC", "[Éclair]"}, {"σο", "[ΣΟΦΙΑ]"}, {"se", "[select]"}, {"SE", "[SELECT]"}, {"k", "[\u212Aelvin]"}});
}

TEST_F(WordLists, EachUnreadableOneCostsOneWarning) {
  sources.lists = {{home.path("missing")}, {home.makeFolder("folder")}};
  addList("alpha");
  expectFindings({{"a", "[alpha]"}, {"al", "[alpha]"}});
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("missing: No such file"), HasSubstr("folder: Is a directory")));
}

TEST_F(WordLists, OneOverTheLimitIsRefused) {
  addList("alpha");
  ASSERT_EQ(truncate(sources.lists[0].file.c_str(), os::kFileLimit + 1), 0);
  EXPECT_EQ(found("a"), "");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("256 MB")));
}

TEST_F(WordLists, MayBeAPipeOrTheHistory) {
  os::Pipe pipe = os::makePipe();
  os::writeAll(pipe.writer.get(), "cup\n");
  pipe.writer.close();
  sources.lists = {{"/dev/fd/" + std::to_string(pipe.reader.get())}, {.isHistory = true}};
  sources.history = [](Bytes) { return "select x=customers\n"; };
  EXPECT_EQ(found("cu"), "[cup|customers]");
}

TEST_F(WordLists, KnowTheirWordsBeforeAndAfterTheyAreIndexed) {
  sources.ignoreCase = true;
  addList("alphabet Beta alpha-2");
  for (int round = 0; round < 20; ++round) {
    EXPECT_TRUE(completer().vocabulary().contains("beta"));
    EXPECT_TRUE(completer().vocabulary().contains("alpha-2"));
    EXPECT_FALSE(completer().vocabulary().contains("alpha"));
    EXPECT_FALSE(completer().vocabulary().contains("bet"));
  }
}

TEST_F(WordLists, AFilterAddsRemovesAndRewritesCandidates) {
  addList("alpha alps");
  completer().vocabulary().add("also");
  completer().vocabulary().remove("alps");
  EXPECT_EQ(found("al"), "[alpha|also]");
  completer().setHook([](std::string_view line, std::string_view prefix, std::vector<std::string> words) {
    return std::vector{words.back(), std::string(prefix).append(line)};
  });
  EXPECT_EQ(found("x al"), "x [also|alx al]");
}

TEST_F(WordLists, AFilterGetsTheWordAsRlwrapCutsIt) {
  completer().setHook([](std::string_view, std::string_view prefix, const std::vector<std::string>&) {
    return std::vector{std::string(prefix) + "X"};
  });
  expectFindings({{"shop.cu", "shop.[cuX]"}, {"1+cu", "1+[cuX]"}, {"a-cu", "a-[cuX]"}, {"a<cu", "[a<cuX]"}});
}

TEST_F(WordLists, DataAndMacrosGetOnlyTheUsersOwnWords) {
  bool isData = false;
  sources.takesText = [&] { return isData; };
  addList("mine");
  sources.lists.push_back({.words = "bundled", .isBundled = true});
  setRules("complete -W ruled go");
  sources.listsBeforeRules = true;
  sources.learning = Learning::AsLastResort;
  completer().learn("learned\n");
  expectFindings({{"m", "[mine]"}, {"b", "[bundled]"}, {"go r", "go [ruled]"}, {"l", "[learned]"}});
  for (const bool byPerson : {true, false}) {
    isData = request.byPerson = byPerson;
    expectFindings({{"m", "[mine]"}, {"b", ""}, {"go r", ""}, {"l", ""}});
  }
}

TEST_F(WordLists, AQuoteIsClosedOnlyAfterAWordThatFollowsIt) {
  addList("zebra");
  sources.quotes = "\"";
  EXPECT_EQ(resultFor("\"ze").closingQuote, "\"");
  for (const char* line : {"\"a ze", "\"a\"ze", "'ze"}) EXPECT_EQ(resultFor(line).closingQuote, "") << line;
}

TEST_F(WordLists, WithoutAnyThereIsNoSource) { EXPECT_TRUE(resultFor("a").noSource); }

TEST_F(WordLists, BundledOnesLeaveTabForIndenting) {
  sources.onlyBundled = true;
  addList("alpha");
  EXPECT_TRUE(resultFor("(a\n  ").noSource);
  EXPECT_EQ(found("a "), "a [alpha]");
}

TEST_F(WordLists, TheBundledFilesReadWithoutWarning) {
  int files = 0;
  for (const os::DirectoryEntry& entry : os::listDirectory(BUNDLED_COMPLETIONS)) {
    const std::string path = BUNDLED_COMPLETIONS "/" + entry.name;
    sources = {};
    made.reset();
    if (path.ends_with(".complete")) sources.rulesFile = path;
    if (path.ends_with(".words")) sources.lists = {{path}};
    files += resultFor("").noSource ? 0 : 1;
  }
  EXPECT_GT(files, 10);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(FileNames, MayHoldHyphensSpacesAndBrackets) {
  sources.dialect.fileNames = true;
  addFiles({"log-2026.txt", "my dir/inner", "copy (1).txt", "it's"});
  expectFindings({
      {"cat log-2", "cat [log-2026.txt]"},
      {"--file=lo", "--file=[log-2026.txt]"},
      {"cat \"my d", "cat \"[my dir]"},
      {"cat 'my dir/", "cat '[my dir/inner]"},
      {"cat my\\ dir/i", "cat [my dir/inner]"},
      {"cat my dir/i", "cat [my dir/inner]"},
      {"cat copy (1", "cat [copy (1).txt]"},
      {"cat \"it'", "cat \"[it's]"},
      {"~/work/l", "[~/work/log-2026.txt]"},
      {"no/lo", ""},
  });
  EXPECT_EQ(resultFor("my\\ d").quoting, Quoting::Backslash);
  EXPECT_EQ(resultFor("my").quoting, Quoting::None);
}

TEST_F(FileNames, ASecondTabGoesOnPastASpace) {
  sources.dialect.fileNames = true;
  addFiles({"take 1", "take 2", "other"});
  EXPECT_EQ(found("take "), "take [other|take 1|take 2]");
  request.repeated = true;
  EXPECT_EQ(found("take "), "[take 1|take 2]");
}

TEST_F(FileNames, JoinTheWordsButKeepTheirCaseUnderDashI) {
  sources.dialect.fileNames = sources.ignoreCase = true;
  addList("MAKE");
  addFiles({"main.c", "Makefile"});
  EXPECT_EQ(found("ma"), "[MAKE|main.c]");
}

TEST_F(FileNames, FollowReadlinesVariables) {
  sources.dialect.fileNames = true;
  addFiles({".hidden", "My-file"});
  expectFindings({{"", "[.hidden|My-file]"}, {".", "[.|..|.hidden]"}, {"my_", ""}});
  request = {.ignoreCase = true, .mapCase = true, .matchHiddenFiles = false, .expandTilde = true};
  expectFindings({{"", "[My-file]"}, {"my_", "[My-file]"}, {"~/work/m", "[" + home.path("work/My-file") + "]"}});
}

TEST_F(FileNames, HaveTypesAndColours) {
  os::setEnvironment({{"LS_COLORS", "di=4:*.c=33:or=31:ex=\033]0;x:*.readline-colored-completion-prefix=7"}});
  addFiles({"a/x", "b.c"});
  home.writeExecutable("work/c", "");
  ASSERT_EQ(symlink("a", home.path("work/d").c_str()), 0);
  ASSERT_EQ(symlink("nowhere", home.path("work/e").c_str()), 0);
  ASSERT_EQ(mkfifo(home.path("work/f").c_str(), 0600), 0);
  request = {.kind = Kind::FileName, .wantsFileTypes = true, .wantsColours = true};
  using testing::_;
  using testing::FieldsAre;
  const Result result = resultFor("");
  EXPECT_THAT(result.candidates,
              ElementsAre(FieldsAre(_, FileType::Folder, "4"), FieldsAre(_, FileType::Regular, "33"),
                          FieldsAre(_, FileType::Executable, "01;32"), FieldsAre(_, FileType::LinkToFolder, "01;36"),
                          FieldsAre(_, FileType::Link, "31"), FieldsAre(_, FileType::Pipe, "33")));
  EXPECT_EQ(result.prefixStyle, "7");
}

TEST_F(LearnedWords, ComeFromOutputAndHistoryWithoutEscapesOrPunctuation) {
  sources.learning = Learning::BesideLists;
  sources.history = [](Bytes) { return "cus\nselect cust_id\n"; };
  for (const char* piece : {"\033[1mcusto\033[", "m\033[Kmers\033]0;custard\a.\r\n", "left\033[9Cright log-1.txt:"}) {
    completer().learn(piece);
  }
  expectFindings({{"cus", "[cust_id|customers]"}, {"le", "[left]"}, {"log-", "[log-1.txt]"}, {"a ", ""}});
  EXPECT_TRUE(resultFor("a ").noSource);
  EXPECT_TRUE(resultFor("zz").noSource);
  EXPECT_FALSE(resultFor("cus").noSource);
}

TEST_F(LearnedWords, GiveWayToAListThatWasAskedFor) {
  sources.learning = Learning::AsLastResort;
  addList("select");
  completer().learn("selfie");
  expectFindings({{"se", "[select]"}, {"self", "[selfie]"}});
}

TEST_F(LearnedWords, AreTheNewestHundredThousand) {
  sources.learning = Learning::AsList;
  completer().learn("oldest older " + support::repeated("x ", RecentText::kWordLimit - 1));
  EXPECT_EQ(found(""), "[older|x]");
  completer().learn(std::string(2 * RecentText::kCapacity + 5, 'y') + " newest");
  EXPECT_EQ(found(""), "[newest]");
}

TEST_F(NamedKinds, NeedNoConfiguredSource) {
  home.writeExecutable("bin/frobnicate", "");
  home.write("bin/frobs", "");
  addFiles({"a.c", "b.c", "b.h"});
  const std::string path = os::environmentVariable("PATH").value_or("");
  os::setEnvironment({{"PATH", home.path("bin")},
                      {"KEYLINE_SAMPLE", "1"},
                      {"HOSTFILE", home.write("hosts", "127.0.0.1 here hub # hush\n::1 hex\n")}});
  sources.history = [](Bytes) { return "a new|nine\nnewest nine\n"; };
  const std::pair<Kind, Finding> cases[] = {
      {Kind::UserName, {"~roo", "[~root]"}},
      {Kind::UserName, {"a roo", "a [root]"}},
      {Kind::Variable, {"a$KEYLINE_SAM", "a[$KEYLINE_SAMPLE]"}},
      {Kind::Variable, {"${KEYLINE_SAM", "${[KEYLINE_SAMPLE]"}},
      {Kind::HostName, {"me@h", "me[@here|@hex|@hub]"}},
      {Kind::Command, {"a|fro", "a|[frobnicate]"}},
      {Kind::Command, {"../bin/f", "[../bin/frobnicate]"}},
      {Kind::HistoryWord, {"n", "[new|nine|newest]"}},
      {Kind::Glob, {"cc *.c", "cc [a.c|b.c]"}},
      {Kind::Glob, {"b", ""}},
      {Kind::GlobPrefix, {"[b]", "[b.c|b.h]"}},
      {Kind::Tilde, {"a ~/x", "a [" + home.path("x") + "]"}},
      {Kind::Tilde, {"a~/x", ""}},
  };
  for (const auto& [kind, finding] : cases) {
    request.kind = kind;
    expectFindings({finding});
  }
  os::setEnvironment({{"PATH", path}});
}

}  // namespace
}  // namespace keyline::completion
