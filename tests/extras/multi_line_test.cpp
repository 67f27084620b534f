#include "extras/multi_line.h"

#include <gtest/gtest.h>

#include "editor/editor.h"
#include "history/store.h"
#include "support/keys.h"

namespace keyline::extras {
namespace {

struct RowsCase {
  std::string keys;
  // Each accepted text in <>, then the text being edited with | for the cursor.
  std::string result;
};

class MultiLine : public testing::Test {
 protected:
  std::string resultOf(const std::string& notation) const {
    editor::Configuration configuration;
    registerMultiLine(configuration, options, syntax);
    for (const auto& [name, value] : variables) configuration.variables.find(name)->set(value);
    if (!boundToCtrlO.empty()) configuration.bindDefaults(editor::KeymapId::Emacs, {{"\017", boundToCtrlO}});
    history::Store history;
    history.add("old");
    editor::Editor editor(configuration, history);
    std::string result;
    for (const std::string& key : support::splitKeys(notation)) {
      key.empty() ? editor.timeout() : editor.feed(key);
      while (const auto event = editor.run()) {
        if (const auto* line = std::get_if<editor::LineAccepted>(&*event)) {
          result += "<" + line->text + ">";
          history.add(line->text);
        }
      }
    }
    return result + std::string(editor.line().text()).insert(editor.line().cursor().count(), "|");
  }

  void expectResults(const std::vector<RowsCase>& cases) const {
    for (const auto& [keys, result] : cases) EXPECT_EQ(resultOf(keys), result) << keys;
  }

  MultiLineOptions options;
  std::shared_ptr<Syntax> syntax = std::make_shared<Syntax>();
  std::vector<std::pair<std::string, std::string>> variables;
  std::string boundToCtrlO;
};

TEST_F(MultiLine, AltEnterBreaksTheLineAndEnterSendsAllRows) {
  expectResults({{"ab<Left><M-RET>", "a\n|b"}, {"a<M-2><M-RET>", "a\n\n|"}, {"(a<M-RET>b<Up><RET>", "<(a\nb>|"}});
}

TEST_F(MultiLine, UpAndDownWalkTheRowsBeforeTheHistory) {
  expectResults({
      {"abc<M-RET>de<Up>", "ab|c\nde"},
      {"abc<M-RET>de<Up><Up>", "old|"},
      {"abc<M-RET>de<Up><Up><Down>", "abc\nde|"},
      {"abcd<M-RET><M-RET>efg<Up><Up>", "abc|d\n\nefg"},
      {"abcd<M-RET>e<Up><C-e><Down><Up>", "abcd|\ne"},
      {"漢字<M-RET>abc<Up>", "漢|字\nabc"},
      {"a<M-RET>b<M-RET>c<M-9><C-p>", "a|\nb\nc"},
      {"a<M-RET>b<RET><Up><Left><Up>", "<a\nb>|a\nb"},
  });
}

TEST_F(MultiLine, LineKeysActOnTheRow) {
  expectResults({
      {"ab<M-RET>cd<C-a><C-a>", "ab\n|cd"},
      {"ab<M-RET><Up><C-e><C-e>", "ab|\n"},
      {"ab<M-RET>c<Up><C-k>", "a|\nc"},
      {"ab<M-RET>c<Up><C-k><C-k>", "a|c"},
      {"ab<M-RET>c<Up><C-k><C-k><C-k><C-y>", "ab\nc|"},
      {"ab<M-RET>cd<Left><M--><C-k>", "ab\n|d"},
  });
}

TEST_F(MultiLine, OnlyASingleStepOrCtrlKCrossesALineBreak) {
  expectResults({
      {"ab<M-RET>cd<C-u><C-u><C-w><M-DEL><M-b><M-2><DEL><C-x><DEL>", "ab\n|"},
      {"ab<M-RET>cd<Up><M-d><M-f><M-2><C-d>", "ab|\ncd"},
      {"ab<M-RET>cd<Up><C-t>", "ba|\ncd"},
      {"ab<M-RET>cd<M-r><M-r>", "ab\n|"},
      {"ab<M-RET><DEL>", "ab|"},
      {"ab<M-RET><Left>", "ab|\n"},
      {"ab<M-RET>c<Up><C-e><C-d>", "ab|c"},
  });
}

TEST_F(MultiLine, ViCommandsOnAnEarlierRowKeepItsLineBreak) {
  variables = {{"editing-mode", "vi"}};
  const std::string text = "<Paste>ab cd<RET><RET>ef</Paste><ESC><pause>";
  expectResults({
      {text + "kk$9x", "ab |c\n\nef"},
      {text + "kk$bdw", "ab| \n\nef"},
      {text + "kk$de", "ab |c\n\nef"},
      {text + "kk$Rxyz", "ab cxyz|\n\nef"},
      {text + "kk$3rx", "ab c|x\n\nef"},
      {text + "kk0dfe", "|ab cd\n\nef"},
      {text + "kxX~sz", "ab cd\nz|\nef"},
      {text + "kj0Xhdb", "ab cd\n\n|ef"},
  });
}

TEST_F(MultiLine, CtrlHomeAndCtrlEndMoveOverAllRows) {
  expectResults({{"a<M-RET>b<C-x><lt>", "|a\nb"},
                 {"a<M-RET>b<Up><C-x>>", "a\nb|"},
                 {"a<M-RET>b<ESC>[1;5H", "|a\nb"},
                 {"a<M-RET>b<Up><ESC>[1;5F", "a\nb|"}});
}

TEST_F(MultiLine, EnterAfterAPasteThatEndsItsRowAddsNoEmptyOne) {
  expectResults({
      {"<Paste>a<RET>b<RET></Paste><RET>", "<a\nb>|"},
      {"<Paste>a<RET><RET></Paste><C-j>", "<a\n>|"},
      {"<Paste>a<RET></Paste><Up>x<RET>", "<xa>|"},
      {"<Paste>a<RET></Paste>b<RET>", "<a\nb>|"},
      {"a<M-RET><RET>", "<a\n>|"},
  });
  options.terminator = "^/$";
  expectResults({{"<Paste>a<RET>/<RET></Paste><RET>", "<a\n/>|"}, {"<Paste>a<RET></Paste><RET>", "a\n|"}});
}

TEST_F(MultiLine, CommandsThatRecallEntriesAreNotTakenForMovesByRow) {
  expectResults({{"a<M-RET>b<M-lt>", "old|"}, {"a<M-RET>b<RET><Up><C-o>", "<a\nb><a\nb>|"}});
}

TEST_F(MultiLine, BalancedContinuesWhileABracketOrAStringIsOpen) {
  options.balanced = true;
  expectResults({
      {"(a<RET>[b]<RET>)<RET>", "<(a\n[b]\n)>|"},
      {"\"a<RET>b\"<RET>", "<\"a\nb\">|"},
      {"(\")\"<RET>", "(\")\"\n|"},
      {"\"\\\"\" #\\(<RET>", "<\"\\\"\" #\\(>|"},
      {"a)<RET>", "<a)>|"},
      {"(]<RET>", "(]\n|"},
      {"(a<C-j>", "<(a>|"},
      {"(a<C-j>b<RET>", "<(a><b>|"},
      {"(a<RET><Up><C-d><C-e>bcd<RET>", "<abcd\n>|"},
      {"(a<RET><C-_>)<RET>", "<(a)>|"},
  });
}

TEST_F(MultiLine, OnlyTheGivenQuotesCount) {
  options.balanced = true;
  syntax->brackets = language::Language::ofBrackets("\"");
  expectResults({{"'(a)<RET>", "<'(a)>|"}});
}

TEST_F(MultiLine, ATerminatorContinuesUntilTheTextOrItsLastRowMatches) {
  options.terminator = ";$|^/$|^if.*fi$";
  expectResults({
      {"a<RET>b;<RET>", "<a\nb;>|"},
      {"a;b<RET>", "a;b\n|"},
      {"a<RET>/<RET>", "<a\n/>|"},
      {"if<RET>fi<RET>", "<if\nfi>|"},
      {"<RET>", "<>|"},
      {"a<C-j>", "<a>|"},
  });
}

TEST_F(MultiLine, WithBothATerminatorInsideAStringEndsNothing) {
  options = {.balanced = true, .terminator = ";$"};
  expectResults({{"'a;<RET>'<RET>;<RET>", "<'a;\n'\n;>|"}});
}

TEST_F(MultiLine, ViOpensRowsAndMovesByThem) {
  options.balanced = true;
  variables = {{"editing-mode", "vi"}};
  expectResults({
      {"ab<ESC>0ocd", "ab\ncd|"},
      {"ab<ESC><pause>Ocd", "cd|\nab"},
      {"ab<ESC>ocd<ESC>u", "a|b"},
      {"ab<ESC>ocdef<ESC>k", "a|b\ncdef"},
      {"ab<ESC>ocd<ESC>k0$", "a|b\ncd"},
      {"ab<ESC>ocd<ESC>kAx", "abx|\ncd"},
      {"ab<ESC>ocd<ESC>Ix", "ab\nx|cd"},
      {"abc<ESC>ode<ESC>kd$", "|a\nde"},
      {"abc<ESC>ode<ESC>kD", "|a\nde"},
      {"ab<ESC>ocd<ESC>kdd", "|cd"},
      {"ab<ESC>ocd<ESC>dd", "|ab"},
      {"ab<ESC>ocd<ESC>kccx", "x|\ncd"},
      {"ab<ESC>o  cd<ESC>^", "ab\n  |cd"},
      {"ab<ESC><RET>", "<ab>|"},
      {"(ab<ESC><RET>)", "(ab\n)|"},
  });
}

TEST_F(MultiLine, ItsOtherCommandsCanBeBound) {
  options.balanced = true;
  boundToCtrlO = "beginning-of-text";
  expectResults({{"(a<RET>b<C-o>", "|(a\nb"}});
  boundToCtrlO = "end-of-text";
  expectResults({{"(a<RET>b<Up><C-o>", "(a\nb|"}});
  boundToCtrlO = "force-accept-line";
  expectResults({{"(a<C-o>", "<(a>|"}});
}

TEST_F(MultiLine, TheVariableTurnsItOff) {
  options.balanced = true;
  variables = {{"multi-line-editing", "off"}};
  expectResults({{"(a<RET>", "<(a>|"}, {"a<C-v><C-j>b<C-a>", "|a\nb"}, {"a<C-v><C-j>b<Up>", "old|"}});
}

}  // namespace
}  // namespace keyline::extras
