#include "extras/highlighting.h"

#include <gtest/gtest.h>

#include <map>

#include "editor/editor.h"

namespace keyline::extras {
namespace {

std::vector<text::Span> spansOf(std::string_view text, Bytes cursor, const HighlightingOptions& options) {
  language::Reader reader(options.syntax->brackets);
  reader.follow(text);
  return highlight(reader, cursor, 24, options);
}

// The text has | for the cursor. The result has a letter under each marked byte.
std::string marksOf(std::string text, const HighlightingOptions& options = {}) {
  const Styles& styles = *options.styles;
  const std::map<std::string, char> letters = {{styles.string, 's'},
                                               {styles.knownWord, 'w'},
                                               {styles.unclosedBracket, 'o'},
                                               {styles.strayBracket, '!'},
                                               {styles.matchingBracket, 'm'}};
  const Bytes cursor(text.find('|'));
  text.erase(cursor.count(), 1);
  std::string marks(text.size(), '.');
  for (const auto& [from, to, style] : spansOf(text, cursor, options)) {
    std::fill(marks.begin() + from.count(), marks.begin() + to.count(), letters.at(style));
  }
  return marks;
}

bool isKeyword(std::string_view word) { return word == "if" || word == "a-b"; }

TEST(Highlighting, TheBracketAtTheCursorAndItsPartnerAreMarked) {
  EXPECT_EQ(marksOf("(a [b])|"), "m.....m");
  EXPECT_EQ(marksOf("(a |[b])"), "...m.m.");
  EXPECT_EQ(marksOf("(a| [b])"), ".......");
}

TEST(Highlighting, UnmatchedBracketsAreMarked) { EXPECT_EQ(marksOf("{(a) ] |"), "o....!."); }

TEST(Highlighting, StringsHideWhatTheyHold) {
  EXPECT_EQ(marksOf(R"(x "if \" (" 'b|)", {.isKnownWord = isKeyword}), "..sssssssss.ss");
  EXPECT_EQ(marksOf("'a|", {.syntax = std::make_shared<Syntax>(Syntax{language::Language::ofBrackets("\"")})}), "..");
}

TEST(Highlighting, OnlyWholeKnownWordsAreMarked) {
  EXPECT_EQ(marksOf("(if a-b,iffy if-a) |", {.isKnownWord = isKeyword}), ".ww.www............");
}

TEST(Highlighting, WithoutColourOnlyBracketsAreMarked) {
  EXPECT_EQ(marksOf("] [if 's' ()|",
                    {.isKnownWord = isKeyword, .styles = std::make_shared<Styles>(defaultStyles(Colour::Off))}),
            "!.........mm");
}

TEST(Highlighting, EachStyleIsAVariable) {
  editor::Configuration configuration;
  const HighlightingOptions options{.styles = registerStyles(configuration, Colour::On)};
  configuration.variables.find("string-style")->set("3;33");
  EXPECT_EQ(spansOf("'a'", 0_bytes, options).at(0).style, "3;33");
  configuration.variables.find("string-style")->set("none");
  EXPECT_TRUE(spansOf("'a'", 0_bytes, options).empty());
}

TEST(Highlighting, AHugeLineStaysPlain) {
  const std::string atTheLimit(kMaxHighlightedSize.count(), '(');
  EXPECT_FALSE(spansOf(atTheLimit, 0_bytes, {}).empty());
  EXPECT_TRUE(spansOf(atTheLimit + "(", 0_bytes, {}).empty());
}

TEST(Highlighting, ItsVariableAndCommandsWork) {
  editor::Configuration configuration;
  registerHighlighting(configuration, {});
  history::EmptySource history;
  editor::Editor editor(configuration, history);
  editor.setText("x (\")\")");
  EXPECT_EQ(editor.view().spans.size(), 3);
  configuration.variables.find("syntax-highlighting")->set("off");
  EXPECT_EQ(editor.view().spans.size(), 0);
  editor.call("toggle-syntax-highlighting");
  EXPECT_EQ(editor.view().spans.size(), 3);

  editor.call("goto-matching-bracket");
  EXPECT_EQ(editor.line().cursor(), 2_bytes);
  editor.call("goto-matching-bracket");
  EXPECT_EQ(editor.line().cursor(), 6_bytes);
}

}  // namespace
}  // namespace keyline::extras
