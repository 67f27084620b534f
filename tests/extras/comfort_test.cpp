// Forms, pairs, levels, Vim's keys, and the history on a further row.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>

#include "extras/auto_pair.h"
#include "extras/discarding.h"
#include "extras/form_commands.h"
#include "extras/fuzzy_search.h"
#include "extras/key_help.h"
#include "extras/multi_line.h"
#include "extras/row_recall.h"
#include "extras/suggestions.h"
#include "extras/vim_keys.h"
#include "extras/watched_driver.h"
#include "support/languages.h"
#include "text/ascii.h"
#include "text/replace.h"

namespace keyline::extras {
namespace {

struct ComfortDriver : WatchedDriver {
  explicit ComfortDriver(const std::string& name, const std::vector<std::string>& entries = {})
      : WatchedDriver(entries) {
    static std::map<std::string, std::shared_ptr<const language::Language>> languages;
    if (!name.empty() && !languages.contains(name))
      languages[name] = std::make_shared<language::Language>(support::bundledLanguage(name));
    const auto syntax = std::make_shared<Syntax>();
    if (!name.empty()) syntax->language = languages[name];
    const auto styles = registerStyles(configuration, Colour::On);
    registerMultiLine(configuration, {}, syntax);
    registerFormCommands(configuration, syntax);
    registerVimKeys(configuration, syntax);
    registerDiscarding(configuration);
    registerKeyHelp(configuration, {"kill-form", "insert-line-break"});
    registerSuggestions(configuration, history, styles);
    registerFuzzySearch(configuration, history, styles);
    registerAutoPair(configuration, syntax, styles);
    registerRowRecall(configuration);
  }

  ComfortDriver& set(std::string_view variable, std::string_view value) {
    configuration.variables.find(variable)->set(value);
    return *this;
  }

  std::string drawn() const {
    const text::View view = editor.view();
    return std::string(view.text).insert(view.cursor.count(), "|") + view.suggestion.text;
  }
};

using ComfortCases = std::vector<std::pair<std::string, std::string>>;

void expectTyped(const std::string& language, const ComfortCases& cases, const std::vector<std::string>& entries = {},
                 std::string_view mode = "emacs") {
  for (const auto& [keys, expected] : cases) {
    ComfortDriver driver(language, entries);
    EXPECT_EQ(driver.set("editing-mode", mode).type(keys).transcript(), expected) << keys;
  }
}

void expectInVi(const std::string& language, const std::string& text, const ComfortCases& cases) {
  const std::string start = "<Paste>" + text + "</Paste><ESC><pause>";
  for (const auto& [keys, expected] : cases) expectTyped(language, {{start + keys, expected}}, {}, "vi");
}

TEST(Forms, KnowStringsCharactersCommentsAndRows) {
  expectTyped("lisp", {{"(f '(a \")\" #\\)) ; (<RET>b<M-C-b><M-C-b>", "(f |'(a \")\" #\\)) ; (\n   b"},
                       {"(f #| ) |# \"a<RET>b\" c)<Up><C-a><C-f><M-2><M-C-k>", "(| c)"},
                       {"(a b)<C-b><M-C-f><M-C-t>", "(b a|)"},
                       {"(a (b<M-2><M-C-u><M-C-f>", "|(a (b"}});
  expectTyped("python", {{"f(a.b, r'x,y'<M-C-b><M-C-t>", "f(r'x,y', a.b|"}});
  expectTyped("sh", {{"a \"b $(c \"d\") e\"<M-C-b>", "a |\"b $(c \"d\") e\""}});
}

TEST(Forms, LeaveTheirKeysAsTheyWereOutsideALanguageAndInAMacro) {
  expectTyped("", {{"(a b)<M-C-b><M-C-k><M-C-u>", editor::Driver().type("(a b)<M-C-b>").line()}});
  EXPECT_EQ(ComfortDriver("lisp").bindMacro("<C-o>", "<M-C-b>").type("(a b)<C-o>").line(),
            editor::Driver().type("(a b)<M-C-b>").line());
}

TEST(Forms, OneKeyClosesWhatIsOpen) {
  expectTyped("lisp", {{"(a \"b<C-a><C-x>]", "(a \"b\")|"}, {"(a ; b<C-x>]", "(a ; b\n)|"}, {"a ; b<C-x>]", "a ; b|"}});
  expectTyped("lua", {{"f{[==[a<C-x>]<C-_><C-x>]", "f{[==[a]==]}|"}});
}

TEST(Forms, SurviveRandomKeysInEveryLanguage) {
  const auto steps = text::splitWords(
      "( ) [ ] { } \" ' ` \\ # ; $( <lt><lt>E a if <SPC> <M-RET> <Left> <Up> <C-e> <TAB> <DEL> <C-_> <M-C-f> <M-C-b> "
      "<M-C-k> <M-C-t> <M-C-u> <C-x>] <M-.> <M-lt>");
  std::mt19937_64 random(1);
  for (const std::string& language : support::kBundledLanguages) {
    ComfortDriver driver(language, {"(old"});
    driver.set("auto-pair", "on");
    for (int step = 0; step < 300; ++step) {
      const std::string before(driver.editor.line().text());
      const std::string_view keys = steps[random() % steps.size()];
      driver.type(keys);
      if (keys != "<M-C-t>") continue;
      EXPECT_TRUE(std::ranges::is_permutation(before, driver.editor.line().text())) << before;
    }
  }
}

TEST(AutoPair, ShowsClosersUntilTheyAreTypedOrPassed) {
  const ComfortCases cases = {
      {"(a \"b", "(a \"b|\")"},       {"(a (<DEL>", "(a |)"},         {"(a (b)", "(a (b)|)"},
      {"(a \"(", "(a \"(|\")"},       {"(a ; (", "(a ; (|"},          {"(a<RET>", "(a\n |)"},
      {"<Paste>(a</Paste>", "(a|"},   {"(a (b<C-f> c", "(a (b) c|)"}, {"(a b)<C-b><C-b><C-b> (c", "(a (c|) b)"},
      {"(a (b<C-a><C-e>", "(a (b))|"}};
  for (const auto& [keys, expected] : cases) {
    ComfortDriver driver("lisp");
    driver.set("auto-pair", "on").type(keys);
    EXPECT_EQ(driver.drawn(), expected) << keys;
  }
}

// Random stretches of real code, each row typed without its indentation, with slips that are rubbed out.
TEST(AutoPair, TypingRealCodeGivesTheSameTextOnAndOff) {
  const std::pair<const char*, const char*> sources[] = {
      {"lisp", "(defun f (x)\n\"Doc (string.\"\n(let ((c #\\() (s '|a(|)) ; it's (\n#| ) |# `(,c ,@s \"\\\"\")))\n"},
      {"scheme", "(define (f x)\n(let ([y #\\)])\n#;(a) (vector-ref #(1 2) y)))\n"},
      {"clojure", "(defn f [{:keys [a]}]\n#{\\( \"[\" #(inc %)})\n"},
      {"python", "def f(a, b=()):\n\"\"\"It's (\n\"\"\"\nreturn {'': [f\"{a['(']}\",\n'''x''']}  # )\n\n"},
      {"sql", "select 'it''s (', \"a\", $$ ( $$ -- '\nfrom t where a in (1,\n(2));\n"},
      {"sh", "case $a in\nx) echo \"$(ls \"${b}\")\" '(';;\nesac\ncat <<E\nit's (\nE\n"},
      {"tcl", "proc f {a} {\nputs \"[expr {$a + 1}] \\[\"\n}\n"},
      {"lua", "t = {[ [[a]] ] = f('(',\n\"\")} --[[ ( ]]\n"},
      {"ocaml", "let f (x : 'a) = (* ( *) [| '('; '\"' |],\n{|(|};;\n"},
      {"sml", "fun f (x : 'a) = (* ( *)\n[#\"(\"];\n"},
      {"prolog", "f([H|T], 0'(, 'a''(') :-\n{g(\"\")}.\n"}};
  std::mt19937_64 random(1);
  for (const auto& [language, source] : sources) {
    const std::string_view code = source;
    for (int round = 0; round < 6; ++round) {
      ComfortDriver off(language);
      ComfortDriver on(language);
      on.set("auto-pair", "on");
      std::string keys;
      for (const char byte : code.substr(round == 0 ? 0 : random() % code.size())) {
        if (round > 0 && random() % 8 == 0) keys += {"([{\"')"[random() % 6], '\177'};
        keys += byte == '\n' ? '\r' : byte;
      }
      bool hasPaired = false;
      for (const char key : keys) {
        on.send({&key, 1});
        off.send({&key, 1});
        hasPaired = hasPaired || on.drawn() != off.drawn();
        ASSERT_EQ(on.transcript(), off.transcript()) << language;
      }
      EXPECT_TRUE(hasPaired || round > 0) << language;
    }
  }
}

TEST(Levels, TabIndentsAsTheLanguageWould) {
  expectTyped("sh", {{"if a; then<RET>     <TAB><TAB>b<RET><TAB>fi", "if a; then\n  b\nfi|"},
                     {"<Paste>if a; then<RET><TAB>b</Paste><Up><Down><C-a><TAB>", "if a; then\n  |b"}});
  expectTyped("python", {{"if a:<RET>if b:<RET><TAB>c<RET><TAB><TAB>", "if a:\n    if b:\n        c\n            |"},
                         {"if (a,<RET>b):<RET><TAB>if c:<RET><TAB><TAB>d<RET><TAB>",
                          "if (a,\n    b):\n    if c:\n        d\n    |"},
                         {"if a:<RET>      <TAB>", "if a:\n    |"}});
}

TEST(Levels, PythonTypedWithATabForEachLevelKeepsItsMeaning) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 20; ++round) {
    std::string code = "if 1:\n\t";
    for (std::size_t level = 1, rows = 0; rows < 8; ++rows) {
      const bool opens = random() % 2 == 0;
      level = opens ? level + 1 : 1 + random() % level;
      code += (opens ? "if 1:\n" : "pass\n") + std::string(level, '\t');
    }
    const std::string keys = text::replaceAll(text::replaceAll(code, "\n", "<RET>"), "\t", "<TAB>");
    expectTyped("python", {{keys, text::replaceAll(code, "\t", "    ") + "|"}});
  }
}

TEST(Levels, BackspaceLeavesOneButTakesTypedSpacesSingly) {
  expectTyped("python", {{"if a:<RET>if b:<RET>c<RET><DEL>d", "if a:\n    if b:\n        c\n    d|"},
                         {"if a:<RET>if b:<RET>c<RET><DEL><RET>", "if a:\n    if b:\n        c\n\n|"},
                         {"if a:<RET>   <DEL>", "if a:\n  |"}});
  expectTyped("lisp", {{"(progn<RET>(list 1<RET><DEL>", "(progn\n  (list 1\n  |"}, {"\"a<RET>  <DEL>", "\"a\n |"}});
}

TEST(Stepping, PassesWholeEntriesUntilTheCursorMoves) {
  expectTyped(
      "lisp",
      {{"<Up><Up>", "a\nb|"}, {"<Up><Up><Down>", "c\nd|"}, {"<Up><Left><Up>", "|c\nd"}, {"<Up>e<Up>", "c|\nde"}},
      {"a\nb", "c\nd"});
}

TEST(ShiftEnter, BreaksTheRowUnlessTheUserHasBoundIt) {
  for (const char* keys : {"a\033[13;2ub", "a\033[27;2;13~b"}) EXPECT_EQ(ComfortDriver("").send(keys).line(), "a\nb|");
  EXPECT_EQ(ComfortDriver("").bind("<ESC>[13;2u", "backward-char").send("a\033[13;2u").line(), "|a");
}

TEST(RowRecall, AnEntryTakesThePlaceOfAFurtherRowAlone) {
  const std::string guard = "if false; then<RET>";
  const std::vector<std::string> entries = {"rm a", "x\nrm b", "ls c"};
  expectTyped("sh",
              {{guard + "<C-r>m a<RET>", "if false; then\n  rm a\n  |"},
               {guard + "<C-r>ls<C-g>", "if false; then\n  |"},
               {guard + "l<M-s>c<RET>", "if false; then\n  ls c|"},
               {guard + "<M-lt><C-_>", "if false; then\n  |"},
               {guard + "<M-p>rm<RET><M-lt>", "if false; then\nrm a|"}},
              entries);
  expectTyped("sh", {{"<Up><RET><C-r>rm<C-e>", "if a; then\n  rm a|"}}, {"rm a", "if a; then"});
  expectTyped("sh", {{guard + "<ESC><pause>/ls<RET>", "if false; then\n  |ls c"}}, entries, "vi");
}

TEST(RowRecall, TheLastWordComesFromEarlierRowsAndThenFromTheHistory) {
  const std::string rows = "(a b<RET>c d<RET>";
  expectTyped("lisp",
              {{rows + "<M-.>", "(a b\n   c d\n   d|"},
               {rows + "<M-.><M-.>", "(a b\n   c d\n   b|"},
               {rows + "<M-.><M-.><M-.>", "(a b\n   c d\n   new|"},
               {rows + "<M-.><M-.><M-.><M-.>", "(a b\n   c d\n   old|"}},
              {"x old", "x new"});
}

TEST(Discarding, UndoBringsTheTextBack) {
  ComfortDriver driver("lisp");
  EXPECT_FALSE(discardOnInterrupt(driver.editor));
  driver.type("(a<RET>b");
  EXPECT_TRUE(discardOnInterrupt(driver.editor));
  EXPECT_EQ(driver.line(), "|");
  EXPECT_EQ(driver.type("<C-_>").line(), "(a\n b|");
  EXPECT_FALSE(discardOnInterrupt(driver.set("interrupt-discards-text", "off").editor));
}

TEST(VimKeys, TextObjectsTakeCountsAndAreRepeatedAndUndone) {
  expectInVi("", "one two three four",
             {{"0wldiw", "one | three four"},
              {"0wd2aw", "one |four"},
              {"daw", "one two thre|e"},
              {"0d3iw", "| three four"},
              {"0ciwx<ESC><pause>w.", "x x| three four"},
              {"0daw.u0", "|two three four"},
              {"0di(", "|one two three four"}});
  expectInVi("lisp", "(f (g \")\" #\\) x) \"a<RET>b\")",
             {{"ggfxdi(", "(f (|) \"a\nb\")"},
              {"ggfgd2ib", "(|)"},
              {"ggfgda(", "(f | \"a\nb\")"},
              {"G0ci\"z", "(f (g \")\" #\\) x) \"z|\")"}});
  expectInVi("", "a 'b' [c]", {{"0da'", "a |[c]"}, {"yi[0P", "|ca 'b' [c]"}});
}

TEST(VimKeys, OperatorsAndMotionsGoByRows) {
  expectInVi("sql", "a<RET>b<RET>c<RET>d",
             {{"gg", "|a\nb\nc\nd"},
              {"ggG", "a\nb\nc\n|d"},
              {"2G", "a\n|b\nc\nd"},
              {"ggdj.", "|"},
              {"dk", "a\n|b"},
              {"dj", "a\nb\nc\n|d"},
              {"2ggdG", "|a"},
              {"kdgg", "|d"},
              {"ggcjx", "x|\nc\nd"},
              {"ggyjGp", "a\nb\nc\nd\n|a\nb"}});
}

TEST(VimKeys, MovingOnFromTheLastCharacterTakesTheSuggestion) {
  const std::string start = "so<ESC><pause>";
  expectTyped(
      "", {{start + "l", "some word|s"}, {start + "w", "som|e"}, {start + "$", "some word|s"}, {start + "0$", "s|o"}},
      {"some words"}, "vi");
}

TEST(KeyHelp, ListsTheKeysAsTheyAreBound) {
  ComfortDriver driver("");
  driver.bind("<M-C-k>", "kill-line").bind("<C-x>k", "kill-form").type("<C-x>h");
  const auto pages = driver.eventsOf<editor::Listing>();
  ASSERT_EQ(pages.size(), 1U);
  std::string page;
  for (const text::StyledLine& row : pages[0].lines) page += row.text + "\n";
  EXPECT_TRUE(page.contains("\nCtrl-X k ") && page.contains("Shift-Enter")) << page;
  EXPECT_FALSE(page.contains("Ctrl-Alt-K")) << page;
}

}  // namespace
}  // namespace keyline::extras
