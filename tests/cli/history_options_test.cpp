#include "cli/explain.h"
#include "cli/options_fixture.h"

namespace keyline::cli {
namespace {

class HistoryOptionsTest : public OptionsFixture {
 protected:
  static std::string getHistoryName(const Arguments& arguments, const std::string& program = "keyline") {
    const std::string file = load(arguments, program).history.file;
    return file.substr(file.rfind('/') + 1);
  }

  static std::string getStoredByRow(const Arguments& arguments, const Findings& findings) {
    const std::string explanation = explain(load(arguments), findings);
    const std::string rest = explanation.substr(explanation.find("stored by"));
    return rest.substr(0, rest.find('\n'));
  }
};

TEST_F(HistoryOptionsTest, AScriptAModuleAndInlineCodeHaveTheirOwnHistory) {
  const std::string script = home.write("quiz.py", "");
  EXPECT_EQ(getHistoryName({"python3", "-u", script, "argument"}), "quiz.py.history");
  EXPECT_EQ(getHistoryName({"python3", "-m", "pdb"}), "python3-pdb.history");
  EXPECT_EQ(getHistoryName({"python3", "-mpdb"}), "python3-pdb.history");
  EXPECT_THAT(getHistoryName({"python3", "-c", "input()"}), testing::MatchesRegex("python3-[0-9]+\\.history"));
  EXPECT_NE(getHistoryName({"python3", "-c", "input()"}), getHistoryName({"python3", "-c", "input(1)"}));
  EXPECT_EQ(getHistoryName({"python3", "-i", script}), "python3.history");
  EXPECT_EQ(getHistoryName({"-C", "named", "python3", script}), "named.history");
}

TEST_F(HistoryOptionsTest, PlainAndTheNameRlwrapKeepTheInterpretersHistory) {
  const std::string script = home.write("quiz.py", "");
  EXPECT_THAT(getHistoryName({"--plain", "python3", script}), testing::MatchesRegex("\\.?python3.history"));
  EXPECT_EQ(getHistoryName({"python3", script}, "rlwrap"), ".python3_history");
}

TEST_F(HistoryOptionsTest, AHistoryFileImpliesSaveHistoryAndPrivateOverridesBoth) {
  EXPECT_FALSE(load({"psql"}).history.savesAlways);
  EXPECT_TRUE(load({"--save-history", "psql"}).history.savesAlways);
  EXPECT_TRUE(load({"-H", "h", "psql"}).history.savesAlways);
  const Options options = load({"--private", "-H", "h", "-l", "log", "psql"});
  EXPECT_FALSE(options.history.savesAlways);
  EXPECT_TRUE(options.history.readOnly);
  EXPECT_EQ(options.program.logFile, "");
  EXPECT_THAT(options.warnings, testing::Contains(testing::HasSubstr("the log log is not written")));
}

TEST_F(HistoryOptionsTest, TheProgramsOwnFileIsNotImported) {
  EXPECT_EQ(load({"psql"}).history.rlwrapFile, "");
  EXPECT_EQ(load({"dash"}).history.rlwrapFile, home.path(".dash_history"));
}

TEST_F(HistoryOptionsTest, HistcontrolAppliesToShellsOnly) {
  for (const std::string value : {"ignorespace", "erasedups:ignoreboth", "ignoredups"}) {
    EXPECT_EQ(load({"env", "HISTCONTROL=" + value, "dash"}).history.ignoreSpace, value != "ignoredups") << value;
    EXPECT_FALSE(load({"env", "HISTCONTROL=" + value, "sbcl"}).history.ignoreSpace) << value;
  }
}

TEST_F(HistoryOptionsTest, ExplainSaysWhoStoresTheHistory) {
  using testing::HasSubstr;
  const Findings onLibrary{.usesLibrary = true};
  EXPECT_THAT(getStoredByRow({"dash"}, {}), testing::EndsWith("keyline, in the file above"));
  EXPECT_THAT(getStoredByRow({"psql"}, onLibrary), HasSubstr("keyline only reads"));
  EXPECT_THAT(getStoredByRow({"lua"}, onLibrary), HasSubstr("unless the program reads or writes"));
  EXPECT_THAT(getStoredByRow({"--save-history", "psql"}, onLibrary), HasSubstr("above; and the program"));
  EXPECT_THAT(getStoredByRow({"--private", "psql"}, onLibrary), HasSubstr("nobody"));
  EXPECT_THAT(getStoredByRow({"--private", "psql"}, {}), HasSubstr("--private cannot stop it"));
}

}  // namespace
}  // namespace keyline::cli
