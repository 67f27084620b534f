#include <gtest/gtest.h>

#include "editor/driver.h"
#include "extras/multi_line.h"
#include "support/languages.h"

namespace keyline::extras {
namespace {

struct LanguageDriver : editor::Driver {
  explicit LanguageDriver(std::string_view name, const MultiLineOptions& options = {}) {
    syntax->language = std::make_shared<language::Language>(support::bundledLanguage(name));
    registerMultiLine(configuration, options, syntax);
    configuration.hooks.burstsAreData = [] { return true; };
  }

  LanguageDriver& sendData(std::string_view bytes) {
    editor.feed(bytes, editor::Arrival::Data);
    pause();
    return *this;
  }

  std::string note() const {
    const text::View view = editor.view();
    return view.below.empty() ? "" : view.below.back().text;
  }

  std::shared_ptr<Syntax> syntax = std::make_shared<Syntax>();
};

std::string typedIn(std::string_view language, std::string_view keys) {
  return LanguageDriver(language).type(keys).transcript();
}

TEST(LanguageEditing, EnterContinuesAndIndents) {
  EXPECT_EQ(typedIn("lisp", "(defun f (x)<RET>"), "(defun f (x)\n  |");
  EXPECT_EQ(typedIn("sh", "if a; then<RET>b<RET>fi"), "if a; then\n  b\nfi|");
  EXPECT_EQ(typedIn("sh", "if a; then<RET>file"), "if a; then\n  file|");
  EXPECT_EQ(typedIn("lisp", "(a \"b<RET>c\")<RET>"), "(a \"b\nc\")\n|");
}

TEST(LanguageEditing, CtrlJSendsWithNoEmptyRow) { EXPECT_EQ(typedIn("lisp", "(open<RET><C-j>"), "(open\n|"); }

TEST(LanguageEditing, APasteIsNeverIndented) {
  EXPECT_EQ(typedIn("lisp", "<Paste>(a<RET>b<RET><TAB>c)</Paste>"), "(a\nb\n\tc)|");
}

TEST(LanguageEditing, TheOfferGoesWhenAMachineWritesTheRow) {
  EXPECT_EQ(typedIn("lisp", "(a<RET><Paste>   b<RET>c</Paste>"), "(a\n   b\nc|");
  EXPECT_EQ(typedIn("lisp", "(a<RET>b <Paste>c</Paste>"), "(a\n b c|");
  LanguageDriver driver("lisp");
  driver.bindMacro("<C-o>", "b<RET>c").type("(a<RET><C-o><RET>");
  EXPECT_EQ(driver.sendData("\td\r").sendData("e").line(), "(a\nb\nc\n\td\ne|");
}

TEST(LanguageEditing, AnInputMethodCommitKeepsTheIndentation) {
  EXPECT_EQ(typedIn("python", "if a:<RET><Paste>合计</Paste>"), "if a:\n    合计|");
  EXPECT_EQ(typedIn("python", "if a:<RET>b<RET><Paste>else:</Paste>"), "if a:\n    b\nelse:|");
  LanguageDriver driver("python");
  driver.type("if a:<RET>");
  driver.sendData("合").sendData("计").type("<RET>");
  EXPECT_EQ(driver.sendData("print").line(), "if a:\n    合计\n    print|");
}

TEST(LanguageEditing, ABurstWithALineBreakOrOfGreatLengthIsNoCommit) {
  for (const std::string& tail : {std::string("\r"), std::string("\t"), std::string(200, 'c')}) {
    LanguageDriver driver("lisp");
    driver.type("(a<RET>");
    EXPECT_TRUE(driver.sendData("b").sendData(tail).line().starts_with("(a\nb")) << tail;
  }
}

TEST(LanguageEditing, InputThatAProgramSendsLineByLineIsNotIndented) {
  EXPECT_EQ(typedIn("python", "<Paste>if a:</Paste><RET><Paste>  b</Paste><RET><Paste>c</Paste>"), "if a:\n  b\nc|");
  LanguageDriver driver("lisp");
  driver.sendData("(list").type("<RET>");
  EXPECT_EQ(driver.sendData("one").line(), "(list\none|");
}

TEST(LanguageEditing, TheOfferGoesFromARowThatStaysEmpty) {
  EXPECT_EQ(typedIn("lisp", "(a<RET><RET>b"), "(a\n\n b|");
  EXPECT_EQ(typedIn("lisp", "(a<RET><Up><C-e>)<RET>"), "(a)\n\n|");
  EXPECT_EQ(typedIn("lisp", "(a<RET><Up><C-e>b<Down>"), "(ab\n |");
}

TEST(LanguageEditing, WhoTypesTheirOwnIndentationGetsNoMoreOffersInThatText) {
  EXPECT_EQ(typedIn("python", "if a:<RET>  b<RET>else:<RET>  c<RET><RET>if d:<RET>"),
            "if a:\n  b\nelse:\n  c\n\nif d:\n    |");
  EXPECT_EQ(typedIn("python", "if a:<RET>b<C-a> <C-e><RET>"), "if a:\n b\n|");
  EXPECT_EQ(typedIn("python", "if a:<RET><M-TAB>b<RET>"), "if a:\n\tb\n|");
}

TEST(LanguageEditing, TabAtTheStartOfALineCompletesUnlessIndentationHasMeaning) {
  const auto countRequests = [](std::string_view language, std::string_view keys) {
    return LanguageDriver(language).type(keys).eventsOf<editor::CompletionWanted>().size();
  };
  EXPECT_EQ(countRequests("sql", "select * from<RET><TAB><TAB>"), 2);
  EXPECT_EQ(countRequests("lisp", "(a<RET>b<C-a><TAB>"), 1);
  EXPECT_EQ(countRequests("lisp", "(a<RET>    b<C-a><TAB>"), 0);
  EXPECT_EQ(countRequests("python", "if a:<RET><TAB><TAB>"), 0);
}

TEST(LanguageEditing, TheRowStartsAfterItsOffer) {
  EXPECT_EQ(typedIn("sh", "if a; then<RET>cho<C-a>e"), "if a; then\n  e|cho");
  EXPECT_EQ(typedIn("python", "if a:<RET>oops<C-u>b<RET><DEL>c"), "if a:\n    b\nc|");
}

TEST(LanguageEditing, TheSubstituteIsALineBreakAndNeverPartOfAnOffer) {
  const auto typed = [](const char* substitute, std::string_view keys) {
    return LanguageDriver("sh", {.newlineSubstitute = substitute}).type(keys).transcript();
  };
  EXPECT_EQ(typed(" \\ ", "if a \\ then b \\ fi<RET>"), "if a \\ then b \\ fi\n|");
  EXPECT_EQ(typed("  ", "if a; then<RET>b"), "if a; then\nb|");
  EXPECT_EQ(typed(" \\ ", "if a; then<RET>\\ b"), "if a; then\n\\ b|");
  EXPECT_EQ(typed(" \\ ", "a \\ b<M-#>"), "#a\n#b\n|");
}

TEST(LanguageEditing, NoRowOfACommentedTextIsCode) {
  EXPECT_EQ(typedIn("sh", "if a; then<RET>b<RET><M-#>"), "#if a; then\n#  b\n|");
  EXPECT_EQ(typedIn("sh", "<Paste>#a<RET>#b</Paste><M-1><M-#>"), "a\nb\n|");
  EXPECT_EQ(typedIn("sql", "<Paste>a; b<RET>c</Paste><M-#>"), "-- a; b\n-- c\n|");
  EXPECT_EQ(typedIn("ocaml", "<Paste>a;;<RET>b</Paste><M-#>"), "(* a;;\nb *)\n|");
}

TEST(LanguageEditing, APasteKeepsTheEmptyRowThatEndsIt) {
  for (const bool holds : {true, false}) {
    LanguageDriver driver("python", {.languageHoldsEnter = holds});
    driver.type("<Paste>if a:<RET> b<RET></Paste><RET><Paste>c<RET></Paste><RET>");
    EXPECT_EQ(driver.accepted, (std::vector<std::string>{"if a:\n b\n", "c"}));
  }
}

TEST(LanguageEditing, AMachinesLineFeedLosesNoRow) {
  LanguageDriver driver("lisp");
  driver.type("(a<RET>");
  EXPECT_EQ(driver.sendData("\nb\r\n").transcript(), "(a\n\nb\n\n|");
}

TEST(LanguageEditing, AnEnterHeldOnAnEmptyRowSaysWhy) {
  const std::pair<MultiLineOptions, std::string> cases[] = {
      {{}, "("}, {{.balanced = true}, "("}, {{.terminator = ";$"}, "a text that does not match ;$"}};
  for (const auto& [options, open] : cases) {
    LanguageDriver driver("lisp", options);
    driver.type("(a<RET>");
    EXPECT_EQ(driver.note(), "");
    driver.type("<RET>");
    EXPECT_EQ(driver.note(), "Still open: " + open + "   Ctrl-J sends");
  }
}

TEST(LanguageEditing, AnAnswerToAQuestionIsNeverHeld) {
  LanguageDriver driver("lisp");
  driver.syntax->applies = [] { return false; };
  EXPECT_EQ(driver.type(":-(<RET>").transcript(), ":-(\n|");
}

TEST(LanguageEditing, ViYanksPutsAndJoinsRows) {
  const std::pair<const char*, const char*> cases[] = {{"kyyp", "one\n|one\ntwo"},
                                                       {"yykP", "|two\none\ntwo"},
                                                       {"kddp", "two\n|one"},
                                                       {"kJ", "one| two"},
                                                       {"k2ddu", "one\ntw|o"}};
  for (const auto& [keys, expected] : cases) {
    LanguageDriver driver("sql");
    driver.configuration.variables.find("editing-mode")->set("vi");
    EXPECT_EQ(driver.type("one<ESC><pause>otwo<ESC><pause>").type(keys).line(), expected) << keys;
  }
}

}  // namespace
}  // namespace keyline::extras
