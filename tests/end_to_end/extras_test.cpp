#include "end_to_end/fixture.h"

namespace keyline::support {
namespace {

class Extras : public EndToEnd {
 protected:
  Terminal& run(const Command& flags = {"-H", "h"}, const Launch& launch = {}) {
    return wrap(flags, answeringLoop(), "in>", launch);
  }
};

TEST_F(Extras, TheNewestMatchingEntryIsSuggested) {
  write("h", "select old\nselect name from t\nupdate t\n");
  run()
      .type("sel")
      .shows({"in> select name from t"}, {{0, 7}})
      .enters("<Right>;", "select name from t;")
      .enters("sel<M-f><M-f>", "select name");
}

TEST_F(Extras, EnterLeavesNoTraceOfASuggestion) {
  write("h", "drop table users\n");
  run().type("drop").see("drop table users").type("<RET>").shows({"in> drop", "got [drop]", "in>"});
}

TEST_F(Extras, WordsFromTheOutputComplete) {
  wrap({}, sh("printf '\033[1mcustomer_orders\033[0m\n'; " + answeringScript()), "in>")
      .enters("cus<TAB>.", "customer_orders .");
}

TEST_F(Extras, BundledRulesHideNoWordOfTheUsersList) {
  write("words", "trumpet\n");
  write("report", "");
  run({"-C", "sh", "-f", "words"}).type("tru<M-?>").see("trumpet").enters("m<TAB>repo<TAB>x", "trumpet report x");
}

TEST_F(Extras, TheFuzzySearchLeavesNoTraceOnTheScreen) {
  write("h", "select name from t\nupdate users\n");
  Terminal& terminal = run().type("<M-s>").see("update users").type("from slct<RET>").shows({"in> select name from t"});
  terminal.type("<C-u><M-s>").see("update users").type("<C-g>").shows({"in>"});
}

TEST_F(Extras, TheFuzzySearchFindsLinesOfAnotherRun) {
  Terminal& other = run();
  run().enters("from elsewhere", "from elsewhere");
  other.type("<M-s>elsew").see("from elsewhere");
}

TEST_F(Extras, AStatementOfSeveralRowsIsOneEntryAndEachRowMeetsItsPrompt) {
  Terminal& terminal = run({"--balanced", "-H", "h"});
  terminal.type("(print \")\"<RET>x<Up><C-e> 1<Down><C-e>)").shows({"in> (print \")\" 1", "x)"}, {{1, 2}});
  EXPECT_EQ(
      terminal.type("<RET>").shows({"in> (print \")\" 1", "got [(print \")\" 1]", "in> x)", "got [x)]", "in>"}).quit(),
      0);
  run().type("<Up>").shows({"in> (print \")\" 1", "x)"});
}

TEST_F(Extras, ATerminatorContinuesTheLineUnlessCtrlJSendsIt) {
  Terminal& terminal = run({"--terminator", ";$"}).type("select 1<RET>from t").shows({"in> select 1", "from t"});
  terminal.enters(";", "from t;").type("exit<C-j>").see("got [exit]");
}

TEST_F(Extras, HighlightingIsGoneAfterEnterIfItIsNotToBeKept) {
  write(".inputrc", "set keep-highlighting off\n");
  write("words", "select\n");
  Terminal& terminal = run({"-f", "words"}).type("select (a (b))").see("(b))");
  EXPECT_TRUE(terminal.screen().styleAt({0, 4}).colour);
  EXPECT_TRUE(terminal.screen().styleAt({0, 11}).bold);
  terminal.enters("", "select (a (b))");
  EXPECT_EQ(terminal.screen().styleAt({0, 4}), Style{});
  EXPECT_EQ(terminal.screen().styleAt({0, 11}), Style{});
}

TEST_F(Extras, NoColorIsHonoured) {
  write("words", "select\n");
  Terminal& terminal = run({"-f", "words"}, {.environment = {{"NO_COLOR", "1"}}}).type("select \"s\" )").see(")");
  for (const int column : {4, 12, 15}) EXPECT_FALSE(terminal.screen().styleAt({0, column}).colour);
}

TEST_F(Extras, PlainTurnsThemOff) {
  write("h", "(a) more\n");
  Terminal& terminal = run({"--plain", "-H", "h"}).type("(a)").shows({"in> (a)"});
  EXPECT_EQ(terminal.screen().styleAt({0, 4}), Style{});
  terminal.enters("<Right>", "(a)");
}

TEST_F(Extras, TheConfigFileGivesOptionsForEachCommandAndTheCommandLineWins) {
  write(".config/keyline/config", "histsise = 5\n[sh]\nsubstitute-prompt = mine>\n[other]\nsubstitute-prompt = no>\n");
  wrap({}, answeringLoop(), "mine>", {.size = {200, 24}}).see("config:1").enters("runs", "runs");
  wrap({"-S", "flag>"}, answeringLoop(), "flag>");
}

}  // namespace
}  // namespace keyline::support
