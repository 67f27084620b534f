#include "cli/explain.h"
#include "cli/options_fixture.h"

namespace keyline::cli {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

class ConfigTest : public OptionsFixture {
 protected:
  Options loadWith(std::string_view config, const Arguments& words = {"demo"}) const {
    home.write(".config/keyline/config", config);
    return load(words);
  }
};

TEST_F(ConfigTest, ReadsOptionsAsPeopleWriteThem) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"histsize = 5", "histsize=5"},
      {"\t--histsize=5  # plenty\n", "histsize=5"},
      {"# a\n; b\n\nremember\nbalanced # = off", "remember balanced"},
      {"remember = Yes\nbalanced = off", "remember"},
      {"remember\nno-remember", ""},
      {"no-warnings = true", "no-warnings"},
      {"no-warnings\nwarnings = on", ""},
      {"prompt-colour = on\nmulti-line = 'on'", "prompt-colour multi-line=on"},
      {"prompt-colour = Blue\nprompt-colour = off", ""},
      {"substitute-prompt = \"db # \" # why", "substitute-prompt=db # "},
      {"substitute-prompt = #", "substitute-prompt=#"},
      {"break-chars = a#b=c", "break-chars=a#b=c"},
      {"quote-characters = \"", "quote-characters=\""},
      {"quote-characters = \"'", "quote-characters=\"'"},
      {"quote-characters = '\"'", "quote-characters=\""},
      {"extra-char-after-completion =", "extra-char-after-completion="},
      {"terminator = ;$", "terminator=;$"},
      {"histsize = 1\n[demo]\nhistsize = 2\n[other]\nhistsize = 3", "histsize=2"},
      {"[ other, demo ] # both\nremember", "remember"},
      {"\xEF\xBB\xBF[demo]\r\nsubstitute-prompt = é\r\n", "substitute-prompt=é"},
      {"\u00A0terminator\u00A0=\u00A0 x\u00A0", "terminator=x"},
      {"# caf\xE9\nremember", "remember"},
      {"remember # caf\xE9", "remember"},
  };
  for (const auto& [config, expected] : cases) {
    const Options options = loadWith(config);
    EXPECT_EQ(settingsOf(options), expected) << config;
    EXPECT_THAT(options.warnings, IsEmpty());
  }
}

TEST_F(ConfigTest, AMistakeIsNamedAndTheRestApplies) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"histsise = 5", "unknown option 'histsise'; did you mean 'histsize'?"},
      {"HISTSISE = 5", "unknown option 'HISTSISE'; did you mean 'histsize'?"},
      {"colour = red", "unknown option 'colour'; did you mean 'prompt-colour'?"},
      {"-s 5", "unknown option '-s 5'; did you mean 'histsize'?"},
      {"\x1b]0;x", "unknown option '^[]0;x'"},
      {"histsize: 5", "write '=' between 'histsize' and its value"},
      {"histsize", "'histsize' needs '=' and a value"},
      {"histsize = many", "histsize: 'many' is not a whole number"},
      {"no-histsize = off", "'no-histsize' cannot be off"},
      {"balanced = maybe", "balanced: 'maybe' is neither on nor off"},
      {"forget-matching = (", "forget-matching: bad regular expression"},
      {"help", "'help' is for the command line only"},
      {"= 5", "there is no option's name before the '='"},
      {"[demo\nbalanced\n[demo]", "'[demo' is not of the form [NAME]"},
  };
  for (const auto& [line, cause] : cases) {
    const Options options = loadWith("\n" + line + "\nremember\n");
    EXPECT_THAT(options.warnings, ElementsAre(HasSubstr("/config:2: " + cause)));
    EXPECT_EQ(settingsOf(options), "remember");
  }
}

TEST_F(ConfigTest, InvalidBytesAreReportedOnceAndTheOtherLinesApply) {
  const Options options = loadWith("remember\n[caf\xE9]\nbalanced\nsubstitute-prompt = \xE9");
  EXPECT_EQ(settingsOf(options), "remember");
  EXPECT_THAT(options.warnings, ElementsAre(HasSubstr("/config: not UTF-8;")));
}

TEST_F(ConfigTest, Utf16IsReportedOnce) {
  EXPECT_THAT(loadWith(std::string_view("\xFF\xFEx\0\n\0y\0\n\0", 10)).warnings,
              ElementsAre(HasSubstr("/config: not UTF-8 but UTF-16;")));
}

TEST_F(ConfigTest, AFileThatIsNoConfigCostsFewWarnings) {
  std::string prose;
  for (int i = 0; i < 1000; ++i) prose += "not an option\n";
  EXPECT_EQ(loadWith(prose).warnings.size(), 11U);
  EXPECT_THAT(loadWith(std::string(2 << 20, '#')).warnings, ElementsAre(EndsWith("larger than the limit of 1 MB")));
  EXPECT_THAT(loadWith(prose, {"-n", "demo"}).warnings, IsEmpty());
}

TEST_F(ConfigTest, AnUnreadableFileCostsOneWarning) {
  home.makeFolder(".config/keyline/config");
  EXPECT_THAT(load({"demo"}).warnings, ElementsAre(HasSubstr("/config: ")));
}

TEST_F(ConfigTest, TheCommandLineWinsAndPlainKeepsTheConfig) {
  const std::string config = "balanced\nhistsize = 1\nlogfile = log\nfile = a\n";
  EXPECT_EQ(settingsOf(loadWith(config, {"--no-balanced", "--no-logfile", "-s2", "-fb", "--plain", "demo"})),
            "file=a histsize=2 file=b plain");
}

TEST_F(ConfigTest, PathsMayBeInTheHomeOrBesideTheConfig) {
  const std::string beside = home.write(".config/keyline/sql", "");
  EXPECT_EQ(settingsOf(loadWith("file = ~/w\nfile = sql\nfile = here\nfile = .")),
            "file=" + home.path("w") + " file=" + beside + " file=here file=.");
}

TEST_F(ConfigTest, PlainComesFromTheNameTheConfigTheEnvironmentOrAFlag) {
  EXPECT_FALSE(load({"demo"}).plain);
  EXPECT_TRUE(load({"demo"}, "/bin/rlwrap").plain);
  home.write(".config/keyline/config", "plain = off");
  EXPECT_FALSE(load({"demo"}, "rlwrap").plain);
  set("KEYLINE_PLAIN", "1");
  EXPECT_TRUE(load({"demo"}).plain);
  EXPECT_FALSE(load({"--no-plain", "demo"}).plain);
  set("KEYLINE_PLAIN", "0");
  EXPECT_FALSE(loadWith("plain").plain);
}

TEST_F(ConfigTest, TheLibraryIsAutomaticOnlyForTheListedProgramsThemselves) {
  for (const char* name : {"psql", "/usr/bin/python3.11", "lua5.4", "gdb", "sqlite3"})
    EXPECT_EQ(load({name}).program.library, LibraryUse::Automatic) << name;
  EXPECT_EQ(load({"luac"}).program.library, LibraryUse::IfLinked);
  EXPECT_EQ(load({"-C", "psql", "ssh"}).program.library, LibraryUse::IfLinked);
  for (const char* flag : {"--plain", "-a", "-znull", "--no-library"})
    EXPECT_EQ(load({flag, "psql"}).program.library, LibraryUse::No) << flag;
  EXPECT_EQ(loadWith("[bc]\nlibrary", {"bc"}).program.library, LibraryUse::Asked);
}

TEST_F(ConfigTest, BundledDefaultsAreExtrasThatTheUserOverrides) {
  EXPECT_EQ(load({"sbcl"}).editing.quotes, "\"");
  EXPECT_THAT(load({"sbcl"}).warnings, IsEmpty());
  EXPECT_EQ(load({"--plain", "sbcl"}).editing.quotes, "\"'");
  EXPECT_EQ(loadWith("quote-characters = |", {"sbcl"}).editing.quotes, "|");
}

TEST_F(ConfigTest, ExplainShowsTheFilesAndWhereEachOptionCameFrom) {
  home.write(".inputrc", "");
  home.write(".demo_history", "");
  std::string text = explain(loadWith("\nbalanced", {"-S", "\x1b> ", "-f", "/no/list", "demo"}));
  for (std::size_t at = 0; (at = text.find(home.path())) != std::string::npos;)
    text.replace(at, home.path().size(), "~");
  EXPECT_EQ(text, R"(name        demo
extras      on
config      ~/.config/keyline/config
inputrc     ~/.inputrc
history     ~/.local/state/keyline/demo.history (starts as a copy of ~/.demo_history)
stored by   keyline, in the file above
word list   /no/list (missing)
rules       none
language    none
library     none
options
  balanced                          # ~/.config/keyline/config:2
  substitute-prompt = "^[> "         # command line
  file = /no/list                   # command line
)");
}

TEST_F(ConfigTest, ExplainNamesAWrongLine) {
  EXPECT_THAT(explain(loadWith("\nbogus", {"--explain", "demo"})), testing::HasSubstr("config:2"));
}

using LocationsTest = OptionsFixture;

TEST_F(LocationsTest, HistoryIsInTheStateFolderUnlessRlwrapsPlacesAreWanted) {
  const auto files = [](const Options& options) { return Arguments{options.history.file, options.history.rlwrapFile}; };
  const std::string dotFile = home.path(".demo_history");
  set("XDG_STATE_HOME", "relative");
  EXPECT_THAT(files(load({"demo"})), ElementsAre(home.path(".local/state/keyline/demo.history"), dotFile));
  set("XDG_STATE_HOME", "/state/");
  EXPECT_THAT(files(load({"demo"})), ElementsAre("/state/keyline/demo.history", dotFile));
  EXPECT_THAT(files(load({"-Hh", "demo"})), ElementsAre("h", ""));
  EXPECT_THAT(files(load({"demo"}, "rlwrap")), ElementsAre(dotFile, ""));
  set("RLWRAP_HOME", "/rl");
  EXPECT_THAT(files(load({"demo"})), ElementsAre("/rl/demo_history", ""));
}

TEST_F(LocationsTest, WithoutAHomeNothingIsTakenFromTheCurrentFolder) {
  unsetenv("HOME");
  const Options options = load({"-f.", "demo"});
  EXPECT_EQ(options.history.file + options.history.rlwrapFile + options.configFile, "");
  EXPECT_THAT(options.completion.wordLists, IsEmpty());
  EXPECT_THAT(options.warnings, ElementsAre(HasSubstr("HOME")));
}

TEST_F(LocationsTest, TheUsersListAndRulesComeBeforeTheBundledOnes) {
  const auto list = [] { return load({"sbcl"}).completion.wordLists.at(0).file; };
  EXPECT_THAT(load({"--plain", "sbcl"}).completion.wordLists, IsEmpty());
  EXPECT_THAT(list(), EndsWith("/share/keyline/completions/sbcl.words"));
  for (const char* name : {".sbcl_completions", ".config/keyline/sbcl.words"}) {
    home.write(name, "");
    EXPECT_EQ(list(), home.path(name));
  }
  set("RLWRAP_HOME", home.path("rl"));
  home.write("rl/sbcl_completions", "");
  EXPECT_EQ(list(), home.path("rl/sbcl_completions"));

  const std::string rules = home.write(".config/keyline/sbcl.complete", "");
  EXPECT_EQ(load({"sbcl"}).completion.rulesFile, rules);
  EXPECT_EQ(load({"--completion-rules=r", "sbcl"}).completion.rulesFile, "r");
}

TEST_F(LocationsTest, CommandsShareBundledListsButNotTheUsersOwn) {
  EXPECT_THAT(load({"guile"}).completion.wordLists.at(0).file, EndsWith("/completions/scheme.words"));
  EXPECT_THAT(load({"-C", "sh", "demo"}).completion.rulesFile, EndsWith("/completions/dash.complete"));
  home.write(".config/keyline/scheme.words", "");
  EXPECT_THAT(load({"guile"}).completion.wordLists.at(0).file, EndsWith("/completions/scheme.words"));
  const std::string own = home.write(".config/keyline/guile.words", "");
  EXPECT_EQ(load({"guile"}).completion.wordLists.at(0).file, own);
}

TEST_F(LocationsTest, ADotIsTheHistoryFileWhereverItIsNamed) {
  EXPECT_EQ(load({"-f.", "-Hh", "demo"}).completion.wordLists.at(0).file, "h");
}

TEST_F(LocationsTest, VariablesNameTheInputrcAndTheFilterFolder) {
  const std::string usual = home.write(".inputrc", "");
  EXPECT_EQ(load({"demo"}).editing.inputrc, usual);
  set("INPUTRC", "~/keys");
  set("RLWRAP_FILTERDIR", "/filters");
  const Options options = load({"-z", "mine", "demo"});
  EXPECT_EQ(options.editing.inputrc, home.path("keys"));
  EXPECT_EQ(options.filter.folder, "/filters");
}

}  // namespace
}  // namespace keyline::cli
