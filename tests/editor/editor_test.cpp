// The editor as the application sees it: events, the view, special keys and limits.
#include <gmock/gmock.h>

#include "editor/driver.h"

namespace keyline::editor {
namespace {

using support::keys;
using support::repeated;
using testing::HasSubstr;

std::string messageOf(const Driver& driver) {
  const text::View view = driver.editor.view();
  return view.below.empty() ? "" : view.below.back().text;
}

TEST(Editor, StopsAtAnAcceptedLineAndGivesBackTheKeysAfterIt) {
  Driver driver;
  driver.editor.feed("one\rtwo\033[");
  EXPECT_EQ(std::get<LineAccepted>(*driver.editor.run()).text, "one");
  EXPECT_EQ(driver.editor.takeUnread(), "two\033[");
  EXPECT_FALSE(driver.editor.isTyping());
}

TEST(Editor, GivesBackHalfAPaste) {
  Driver driver;
  EXPECT_TRUE(driver.type("<Paste>ab").editor.isPasting());
  EXPECT_EQ(driver.editor.takeUnread(), keys("<Paste>ab"));
}

TEST(Editor, SeesEndOfFileOnlyOnAnEmptyLine) {
  Driver driver;
  EXPECT_TRUE(driver.type("a<C-a><C-d><M-2><C-d>").eventsOf<EndOfFile>().empty());
  EXPECT_EQ(driver.type("<C-d>").eventsOf<EndOfFile>().size(), 1U);
}

TEST(Editor, BindsTheSpecialKeysOfTheTerminalUnlessTheUserHas) {
  Driver driver;
  driver.editor.setSpecialKeys({.erase = '#', .kill = '@', .wordErase = '\027'});
  EXPECT_EQ(driver.send("xy@abc#").line(), "ab|");
  EXPECT_EQ(driver.bind("<C-w>", "beginning-of-line").type("<C-w>").line(), "|ab");
  driver.configuration.settings.bindTtySpecialChars = false;
  EXPECT_EQ(driver.send("#@").line(), "#@|ab");
}

TEST(Editor, ReportsSignalKeysUnlessTheyAreQuotedPastedOrBound) {
  const std::pair<const char*, std::size_t> cases[] = {
      {"a<C-c>", 1},       {"<C-r>a<C-c>", 1},          {"<ESC><C-c>", 1}, {"<M-3><C-c>", 1}, {"<C-v><C-c>", 0},
      {"<Paste><C-c>", 0}, {"<Paste>a<pause><C-c>", 1}, {"<C-z>", 1},      {"a<C-z>", 0},
  };
  for (const auto& [typed, signals] : cases) {
    Driver driver;
    driver.editor.setSpecialKeys({.signals = "\003\032"});
    EXPECT_EQ(driver.bind("<C-z>", "undo").type(typed).eventsOf<SignalKey>().size(), signals) << typed;
  }
}

TEST(Editor, HearsASignalKeyWhileABindingWaitsForItsSecondKey) {
  for (const char* key : {"\003", "\033[99;5u", "\033[1089::99;5u"}) {
    Driver driver;
    driver.editor.setSpecialKeys({.signals = "\003"});
    driver.editor.setKeymap(KeymapId::ViInsert);
    driver.bind("jk", "vi-movement-mode", KeymapId::ViInsert).type("obj").send(key);
    EXPECT_EQ(driver.eventsOf<SignalKey>().size(), 1U);
    EXPECT_EQ(driver.line(), "obj|");
  }
}

TEST(Editor, LeavesNoTraceOfASurrenderedLine) {
  Driver driver;
  driver.type("<C-x>(user<RET>secret");
  EXPECT_EQ(driver.editor.surrenderLine(), "secret");
  EXPECT_EQ(driver.type("<C-_><C-x>)<C-x>e").transcript(), "user\nuser\n|");
}

TEST(Editor, DiscardsTheLineWithItsPendingMode) {
  Driver driver({"entry"});
  driver.type("<C-r>ent").editor.discardLine();
  EXPECT_FALSE(driver.editor.isTyping());
  EXPECT_EQ(driver.type("x<Up>").line(), "entry|");
}

TEST(Editor, PassesInvalidUtf8AsTyped) {
  Driver driver;
  EXPECT_EQ(driver.send("a\xE9 \xFF\xC3").pause().send("\r").accepted.at(0), "a\xE9 \xFF\xC3");
}

TEST(Editor, LetsTheNextKeyOrATimeoutDecideBetweenBindings) {
  Driver driver;
  driver.bindMacro("jk", "!");
  EXPECT_EQ(driver.send("ajkjxj").line(), "a!jx|");
  EXPECT_EQ(driver.editor.timeoutWanted(), driver.configuration.settings.keyseqTimeout);
  EXPECT_EQ(driver.type("<pause>k").line(), "a!jxjk|");
  EXPECT_FALSE(driver.editor.timeoutWanted());
}

TEST(Editor, AsksHandlersBeforeTheCommandAndTellsThemOfMacros) {
  Driver driver;
  driver.configuration.commands.addHandler("end-of-line", [](Editor& editor, const Invocation&) {
    if (!editor.inMacro()) editor.line().insert("!");
    return !editor.inMacro();
  });
  EXPECT_EQ(driver.bindMacro("<C-o>", "<C-e>").type("ab<C-a><C-e><C-o>").line(), "!ab|");
}

TEST(Editor, ShowsItsStateInPlaceOfThePrompt) {
  const std::pair<const char*, const char*> cases[] = {
      {"<M-->2", "(arg: -2) "}, {"<C-r>nt", "(reverse-i-search)`nt': "}, {"<C-s>z", "(failed i-search)`z': "}};
  for (const auto& [typed, shown] : cases)
    EXPECT_EQ(Driver({"entry"}).type(typed).editor.view().promptReplacement, shown);
}

TEST(Editor, MarksTheModeAndAModifiedEntry) {
  Driver driver({"entry"});
  driver.configuration.settings.showModeInPrompt = driver.configuration.settings.markModifiedLines = true;
  EXPECT_EQ(driver.type("a<Up>").editor.view().promptPrefix, "@");
  EXPECT_EQ(driver.type("a").editor.view().promptPrefix, "*@");
}

TEST(Editor, HighlightsAPasteUntilTheNextCommand) {
  Driver driver;
  const auto spans = driver.type("a<Paste>bc</Paste>").editor.view().spans;
  ASSERT_EQ(spans.size(), 1U);
  EXPECT_EQ(driver.editor.line().text(spans[0].from, spans[0].to), "bc");
  EXPECT_TRUE(driver.type("<C-b>").editor.view().spans.empty());
}

TEST(Editor, BlinksAtTheOpeningBracket) {
  Driver driver;
  driver.configuration.settings.blinkMatchingParen = true;
  EXPECT_EQ(driver.type("a(b \"(\" (c))").editor.view().cursor, 1_bytes);
  EXPECT_EQ(driver.pause().editor.view().cursor, driver.editor.line().end());
}

TEST(Editor, FollowsTheVariablesAboutBytes) {
  Driver converting;
  converting.configuration.settings.convertMeta = true;
  EXPECT_EQ(converting.send("a b\xE2").line(), "a |b");
  Driver bytewise;
  bytewise.configuration.settings.byteOriented = true;
  EXPECT_EQ(bytewise.type("é<DEL>").line(), "\xC3|");
}

TEST(Editor, RingsTheBellInTheChosenStyle) {
  Driver driver;
  driver.configuration.settings.bellStyle = BellStyle::None;
  EXPECT_TRUE(driver.type("<C-b>").events.empty());
  driver.configuration.settings.bellStyle = BellStyle::Visible;
  EXPECT_TRUE(driver.type("<C-b>").eventsOf<Bell>().at(0).visible);
}

TEST(Editor, AsksTheApplicationForWhatNeedsTheOutsideWorld) {
  Driver driver;
  driver.bind("<C-x>p", "print-last-kbd-macro")
      .type("<C-x>(a<C-a><C-x>)<C-x>p<C-x><C-e><C-x><C-r><C-l><M-C-l><M-1><C-l>");
  EXPECT_EQ(driver.eventsOf<Listing>().at(0).lines.at(0).text, "a\\C-a");
  EXPECT_EQ(driver.eventsOf<ExternalEdit>().at(0).text, "a");
  EXPECT_EQ(driver.eventsOf<ReloadInputrc>().size(), 1U);
  EXPECT_FALSE(driver.eventsOf<ClearScreen>().at(0).scrollbackToo);
  EXPECT_TRUE(driver.eventsOf<ClearScreen>().at(1).scrollbackToo);
  EXPECT_EQ(driver.eventsOf<Redraw>().size(), 1U);
}

TEST(Limits, AnArgumentOverAMillionIsRefused) {
  Driver driver;
  EXPECT_THAT(messageOf(driver.type("<M-1>000001")), HasSubstr("1,000,000"));
  EXPECT_EQ(driver.type("x").line(), "x|");
  EXPECT_EQ(driver.type("<M-1>000000x").editor.line().end(), 1'000'001_bytes);
}

TEST(Limits, AMacroThatCallsItselfIsStopped) {
  Driver driver;
  driver.bindMacro("<C-o>", "x<C-o>").type("<C-o>");
  EXPECT_EQ(driver.line(), repeated("x", kMaxMacroDepth) + "|");
  EXPECT_THAT(messageOf(driver), HasSubstr("depth of 16"));
}

TEST(Limits, AMacroRepeatedTooOftenIsRefused) {
  Driver driver;
  EXPECT_EQ(driver.type("<C-x>(ab<C-x>)<M-6>00000<C-x>e").line(), "ab|");
  EXPECT_THAT(messageOf(driver), HasSubstr("1,000,000 keys"));
}

TEST(Limits, ALineOrPasteOver64MegabytesIsRefusedAndTheLineKept) {
  const std::string huge(kMaxLineSize.count(), 'x');
  Driver driver;
  driver.type("kept").editor.setText(huge + "kept");
  EXPECT_THAT(messageOf(driver), HasSubstr("line is limited to 64 MB"));
  driver.type("<Paste>").send(huge).type("over<RET>the limit</Paste>");
  EXPECT_THAT(messageOf(driver), HasSubstr("paste is limited to 64 MB"));
  EXPECT_EQ(driver.transcript(), "kept|");
}

}  // namespace
}  // namespace keyline::editor
