// What is shown beside the text or kept of its look: arguments, documentation, loose candidates and colours.
#include "end_to_end/front_ends.h"

namespace keyline::support {
namespace {

class Hints : public EndToEnd {
 protected:
  Terminal& live(const Command& command, std::string_view cue) {
    return wrap({"--live-completion", "-l", "log", "-H", "h"}, command, cue);
  }
};

TEST_F(Hints, SbclShowsArgumentsAlsoAfterARedefinitionAndKeepsItsValues) {
  Terminal& terminal = live({"sbcl", "--noinform"}, "*").type("(defun zq (w) \"Says w.\" w)<RET>").see("ZQ\n*");
  terminal.type("(let ((a (zq ").showsLast("(zq w)").type("<C-x>?").showsLast("Says w.").type("1)").see("(let (");
  terminal.type("<C-u>(setf (fdefinition 'zq) (lambda (p q) (+ p q)))<RET>").see(">\n*");
  terminal.type("(zq ").showsLast("(zq p q)").type("40 2)<RET>").see("* (zq 40 2)\n42\n*");
  terminal.type("(list ").showsLast("(list &rest args)").type("*)<RET>").see("42\n* (list *)\n(42)\n*");
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_THAT(filesHolding("cl-user"), IsEmpty());
  EXPECT_THAT(filesHolding("&rest"), IsEmpty());
}

TEST_F(Hints, TclshShowsArgumentsOfProceduresAndOfItsOwnCommands) {
  Terminal& terminal = live({"tclsh"}, "%").type("proc zq_of_it {w {h 1}} {}<RET>");
  terminal.type("set a [z_o_i<TAB>")
      .showsLast("% set a [zq_of_it")
      .type("1")
      .showsLast("zq_of_it w ?h?")
      .type("] ")
      .showsLast("set varName ?newValue?");
  terminal.type("<C-u>info exists errorInfo<RET>");
  terminal.shows({"% proc zq_of_it {w {h 1}} {}", "% info exists errorInfo", "0", "%"});
}

TEST_F(Hints, KeysGoOnWhileAnAnswerIsDueAndTheLineFollowsIt) {
  const Command slow = sh("printf 'in> '; read mark; echo >asked; " + kGate +
                          R"(printf '%s |(f \033[2J)\n%s\n' $mark $mark; )" + answeringScript());
  Terminal& terminal = wrap({"--live-completion", "--describe-query", "{mark}", "--language", "lisp"}, slow);
  fileBecomes(terminal.type("(f "), "asked", "\n");
  terminal.type("1 2)").shows({"in> (f 1 2)"}).type("<RET>");
  openGate();
  terminal.shows({"in> (f 1 2)", "got [(f 1 2)]", "in>"});
}

TEST_F(Hints, NothingIsAskedAfterAPasteOrAtAQuestion) {
  const Command flags = {"--live-completion", "--describe-query", "{mark}", "--language", "lisp"};
  wrap(flags).paste("(f 1").see("(f 1").settle().type("<C-j>").shows({"in> (f 1", "got [(f 1]", "in>"});
  live({"tclsh"}, "%").type("puts go; gets stdin<RET>").showsLast("go").type("set a <RET>").see("go\nset a\nset a\n%");
}

class Looks : public OnBothFrontEnds {};

TEST_P(Looks, AWordThatContainsTheTextIsInsertedOnlyWhenChosen) {
  Recording scene;
  scene.suggestFor("");
  scene.write("words", "customer_invoices order_line_items");
  Terminal& terminal = scene.record(GetParam(), "", {"-f", "words"});
  terminal.type("o_l_i<TAB>invo<TAB><TAB>").shows({"in> order_line_items invo", "customer_invoices", "1 candidate"});
  terminal.type("i").shows({"in> order_line_items invoi", "customer_invoices", "1 candidate"});
  terminal.type("<TAB><TAB><TAB>").see("in> order_line_items customer_invoices");
}

TEST_P(Looks, AnEnteredTextKeepsItsColoursButNotInTheLog) {
  if (isOnPosix()) GTEST_SKIP() << "POSIX cannot tell that the program waits, so a quick line may be in doubt";
  for (const bool keeps : {true, false}) {
    Recording scene;
    scene.suggestFor("");
    if (!keeps) scene.write(".inputrc", "set keep-highlighting off\n");
    Terminal& terminal = scene.record(GetParam(), "sql", {"-l", "log"}).type("select é, 42;").see("42;");
    const Style keyword = terminal.screen().styleAt({0, 4});
    const Style number = terminal.screen().styleAt({0, 14});
    EXPECT_NE(number, Style{});
    terminal.type("<RET>").showsLast("in>");
    EXPECT_EQ(terminal.screen().styleAt({0, 4}), keeps ? keyword : Style{});
    EXPECT_EQ(terminal.screen().styleAt({0, 14}), keeps ? number : Style{});
    EXPECT_EQ(terminal.screen().styleAt({1, 0}), Style{});
    EXPECT_EQ(terminal.quit(), 0);
    EXPECT_THAT(scene.read("log"), HasSubstr("select é, 42;"));
  }
}

INSTANTIATE_TEST_SUITE_P(FrontEnds, Looks, testing::Values(FrontEnd::Wrapper, FrontEnd::Library),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace keyline::support
