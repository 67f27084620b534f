// The bundled languages: where a text ends, how it is indented, and what its tokens are.
#include "support/languages.h"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "language/delimiter_tracker.h"
#include "language/indentation.h"
#include "language/reader.h"
#include "text/ascii.h"

namespace keyline::language {
namespace {

using Texts = std::vector<std::string>;

bool isComplete(const Language& language, std::string_view text) {
  Reader reader(language);
  reader.follow(text);
  return reader.isComplete();
}

// Each text is complete at its last row and at no row before.
void expectWhole(std::string_view name, const Texts& texts) {
  const Language language = support::bundledLanguage(name);
  for (const std::string& text : texts) {
    EXPECT_TRUE(isComplete(language, text)) << text;
    for (std::size_t end = text.find('\n'); end != std::string::npos; end = text.find('\n', end + 1)) {
      EXPECT_FALSE(isComplete(language, text.substr(0, end))) << text.substr(0, end);
    }
  }
}

void expectIndented(std::string_view name, const Texts& texts) {
  const Language language = support::bundledLanguage(name);
  for (const std::string& expected : texts) {
    std::string text;
    for (const std::string_view row : text::splitLines(expected)) {
      if (!text.empty()) text += '\n';
      const Bytes start = sizeOf(text);
      text += text::trimLeft(row);
      Reader reader(language);
      reader.follow(text);
      text.insert(start.count(), indentationOf(reader, start).value_or(0_columns).count(), ' ');
    }
    EXPECT_EQ(text, expected);
  }
}

TEST(Languages, TheLispsEndWithTheirBrackets) {
  expectWhole("lisp", {"", "x", "(a))", "(list #\\( \"(\\\"\" '|a(| #| ( #| |# |#) ; it's (", "(list #\\) ; )\n\")\")",
                       "\"a\n\nb\"", "#| a\n|# (f\n)"});
  expectWhole("scheme", {"(list #\\( [f 'a]\n)", "(f #;(a)\n#\\;)", ",q"});
  expectWhole("clojure", {"(let [a \\( b #\"[(]\" c {:k\n1}] a) ; (", "(f 'a b'\n\\\")"});
}

TEST(Languages, TheMlsEndAtTheirTerminators) {
  expectWhole("ocaml", {"", "let q = '\"' (* ;; \"*)\" *)\nand r = \";;\"\nand f (x : 'a) = x;;", "{id|a;;|}\n|id};;",
                        "#quit;;"});
  expectWhole("sml", {"let val x = 1;\nin (x;\nx) end;", "val c = #\";\"\n; (* ; *)"});
}

TEST(Languages, TheShellKnowsItsBlocksAndDocuments) {
  expectWhole("sh", {"echo if do", "echo a#'b'", "for f in a b; do\ncase $f in a) echo it\\'s;; esac # don't\ndone",
                     "if true; then cat <<E\nit's (\nE\nfi", "cat <<-'A' <<B\n\tA\nA\nB", "echo a |\ncat &&\ntrue",
                     "echo a\\\nb", "f() {\necho }\n}", "f ()\n{\ntrue\n}", "echo \"$(echo \")\"\n)\"",
                     "echo $((1 << 2))", "echo ${#x} $#"});
}

TEST(Languages, TclCountsBracesEvenInStrings) {
  expectWhole("tcl",
              {"proc f {x} {\nputs \"it\\'s \\{ (\"\n}", "# it's {", "puts a\"b", "set x [list \\\na]", "set x {\"}"});
}

TEST(Languages, InSqlOnlyStatementsContinue) {
  expectWhole("sql",
              {"desc orders", "set linesize 200", "@report", "exit", "prompt it's", ".tables", "/",
               "SELECT 'a;' -- it's;\nfrom t /* ; */\nwhere 1 = 1;", "select 1\n", "select q'[it's;]'\n/",
               "begin\nnull;\nend;\n/", "begin;", "create function f()\nreturns int as 'lib' language c;",
               "create type t as enum ('a');", "create function f() returns int as $$\nselect 1;\n$$ language sql;"});
}

TEST(Languages, SqlThatACommonDialectTakesIsNotHeld) {
  expectWhole("sql", {"create function f(" + std::string(300, 'a') + " int)\nreturns int as 'select 1' language sql;",
                      "create trigger g before insert on t\nfor each row set new.a = 1;", "select 'it\\'s';",
                      "declare @a int;", "select 1 \\G", "create or replace trigger g\nbegin\nnull;\nend;\n/"});
}

TEST(Languages, AnEmptyLineEndsNoStatementExceptInSqlPlus) {
  for (const char* name : {"psql", "sqlite3", "mysql", "firebird"}) expectWhole(name, {"", "select 1\n\n;"});
  expectWhole("sqlplus", {"select 1\n", "begin\n\nnull;\n\nend;\n/"});
}

TEST(Languages, SqlPlusEndsAStatementOnlyAtTheEndOfALine) {
  expectWhole("sqlplus", {"desc orders", "prompt it's", "@report", "column a -\nformat a20", "select 1; -- a\n/",
                          "select q'[it's]'\nfrom dual; ", "<<a>>\nbegin null; end;\n.",
                          "create /* a */ or replace type t as object (a int);\n/", "create table t (\na int);"});
}

TEST(Languages, ATerminatedStatementIsSentWithTheStartOfTheNext) {
  for (const char* name : {"psql", "mysql", "firebird"}) {
    const Language language = support::bundledLanguage(name);
    Reader reader(language);
    reader.follow("select 1; select");
    EXPECT_TRUE(reader.isComplete()) << name;
    EXPECT_TRUE(reader.leavesInputPending()) << name;
  }
  expectWhole("sqlite3", {"select 1; select\n2;"});
}

TEST(Languages, ADelimiterPersistsAcrossInputs) {
  const Language language = support::bundledLanguage("firebird");
  DelimiterTracker tracker(language);
  Reader reader(language);
  reader.follow("select 1;");
  tracker.recordInput("set term ^;", false);
  EXPECT_TRUE(reader.isComplete());
  tracker.recordInput("commit; set term", true);
  tracker.recordInput("^;", false);
  reader.follow("select 1;", sizeOf(reader.text()));
  EXPECT_EQ(reader.stillOpen(), "a statement without ^");
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): a raw literal is joined with a line feed
TEST(Languages, PythonReplacementFieldsHoldCode) {
  expectWhole("python", {R"py(f"{s.split("(")[0]}")py", R"py(t'{d['[']!r:>{w['(']}}')py",
                         R"py((f"{{",)py"
                         "\n)",
                         R"py((f"{x:'^#9x}{y:(<3}",)py"
                         "\n)",
                         R"py((rf"\{{\\", Rt"\{x["("]}",)py"
                         "\n)",
                         "f\"{x # it's\n}\"", "t'{\n'a'\n}'", R"py(print(f"{x"))py", "print('open"});
}
// NOLINTEND(bugprone-suspicious-missing-comma)

TEST(Languages, PrologLuaAndPythonEndAsTheirReadersDo) {
  expectWhole("prolog", {"X = 1.5, Y = 0'.\n, Z = 'a.'.", "X =.. [a,\nb]. % c"});
  expectWhole("lua",
              {"for i = 1, 2 do\nif i then print[==[\n]]\n]==] end\nend", "x = 1 +\n2 -- (", "repeat\nuntil true"});
  expectWhole("python", {"x = 1 # (", "def f():\n    return 1\n", "x = [1,\n2]", "\"\"\"a\n\"\"\"", "x = 'open"});
}

TEST(Languages, RowsAreIndentedAsIsUsual) {
  expectIndented("lisp", {"(defun f (x)\n  (let ((a 1)\n        (b 2))\n    (list a\n          b)))",
                          "(if a\n    b\n    c)", "(print \"one\ntwo\")"});
  expectIndented("clojure", {"(defn f [x]\n  {:a 1\n   :b 2})"});
  expectIndented("sh", {"for f in a; do\n  if true; then\n    cat <<E\ntext\nE\n  else\n    true\n  fi\ndone"});
  expectIndented("tcl", {"proc f {} {\n    if {1} {\n        a\n    } else {\n        b\n    }\n}"});
  expectIndented("ocaml", {"let f x =\n  match x with\n  | 0 ->\n    1\n  | n -> n"});
  expectIndented("python", {"if a:\n    f(1,\n      2)\nelse:\n    pass"});
  expectIndented("lua", {"function f()\n  if a then\n    b()\n  end\nend", "f(1,\n2)", "t = {\n  1\n}"});
  expectIndented("r", {"f <- function(a) {\n  c(a,\n    1)\n}"});
}

TEST(Languages, NoRowIsIndentedWhereBlanksAreData) {
  expectIndented("sh", {"echo one\\\nword", "if true; then cat <<.\ndata\n.\nfi", "{\n  echo ${a:-b\nc}\n}"});
  expectIndented("tcl", {"set rows {a,b\nc,d}", "set rows {a {\nb\n}}", "if 1 {\n    puts \"a {\nb}\"\n}"});
}

TEST(Languages, WhatIsStillOpenIsNamed) {
  for (const auto& [name, text, open] :
       std::vector<std::array<std::string, 3>>{{"sh", "if a; then cat <<EOF", "<<EOF"},
                                               {"sh", "if a; then (b)", "if"},
                                               {"sh", "a |", "a row that goes on"},
                                               {"sh", "a", ""},
                                               {"python", "f(\n", "("},
                                               {"sql", "select", "a statement without ;"},
                                               {"sql", "begin a;", "a statement without /"}}) {
    const Language language = support::bundledLanguage(name);
    Reader reader(language);
    reader.follow(text);
    EXPECT_EQ(reader.stillOpen(), open) << text;
  }
}

TEST(Languages, NestingOfAnyDepthIsCounted) {
  const Language lisp = support::bundledLanguage("lisp");
  const std::string deep = std::string(5000, '(') + "\")\"" + std::string(4999, ')');
  EXPECT_FALSE(isComplete(lisp, deep));
  EXPECT_TRUE(isComplete(lisp, deep + ")"));
}

TEST(Languages, AReaderAgreesWithAFreshOneAnywhereInALongText) {
  const Language lisp = support::bundledLanguage("lisp");
  std::mt19937 random(1);
  std::string text;
  for (int row = 0; row < 3000; ++row) text += Texts{"(a bcdefgh\n", "i)\n", "\"(\n"}[random() % 3];
  Reader follower(lisp);
  for (int edit = 0; edit < 20; ++edit) {
    const std::size_t at = random() % text.size();
    text.insert(at, edit % 2 == 0 ? "(" : "\"");
    follower.follow(text, Bytes(at));
    Reader fresh(lisp);
    fresh.follow(text);
    for (int question = 0; question < 3; ++question) {
      const Bytes place(random() % text.size());
      ASSERT_EQ(follower.stateAt(place).top.from, fresh.stateAt(place).top.from);
    }
  }
}

TEST(Languages, TokensAreToldApart) {
  const Language sql = support::bundledLanguage("sql");
  const std::string_view text = "SELECT a1,42,'it''s'--x";
  Reader reader(sql);
  reader.follow(text);
  const std::map<TokenKind, char> letters = {{TokenKind::Keyword, 'k'},
                                             {TokenKind::Name, 'n'},
                                             {TokenKind::Number, '0'},
                                             {TokenKind::String, 's'},
                                             {TokenKind::Comment, 'c'}};
  std::string marks(text.size(), '.');
  for (const Token& token : reader.tokens(0_bytes, sizeOf(text))) {
    if (letters.contains(token.kind))
      std::fill(marks.begin() + token.from.count(), marks.begin() + token.to.count(), letters.at(token.kind));
  }
  EXPECT_EQ(marks, "kkkkkk.nn.00.sssssssccc");
}

TEST(Languages, AReaderThatFollowsEditsAgreesWithAFreshOne) {
  const Texts pieces = {"(",  ")",  "{",  "}",   "\"", "'",   "\\",  "\n", "\n",      " ",  ";", "#|",
                        "|#", "(*", "*)", "if ", "fi", "end", "<<E", "E",  "select ", "--", "[["};
  std::mt19937 random(1);
  for (const std::string& name : support::kBundledLanguages) {
    const Language language = support::bundledLanguage(name);
    Reader follower(language);
    std::string text;
    for (int edit = 0; edit < 300; ++edit) {
      const std::size_t at = random() % (text.size() + 1);
      text.replace(at, random() % 4, pieces[random() % pieces.size()]);
      follower.follow(text, Bytes(at));
      ASSERT_EQ(follower.isComplete(), isComplete(language, text)) << name << ": " << text;
    }
  }
}

}  // namespace
}  // namespace keyline::language
