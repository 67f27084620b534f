#include <filesystem>

#include "cli/explain.h"
#include "cli/options_fixture.h"
#include "cli/program_file.h"
#include "os/file.h"
#include "text/ascii.h"

namespace keyline::cli {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

class ProgramFiles : public OptionsFixture {
 protected:
  std::string writeOwn(const std::string& name, std::string_view content) const {
    return home.write(".config/keyline/" + name, content);
  }

  static Options loadLine(std::string_view line) {
    const std::vector<std::string_view> words = text::splitWords(line);
    return load({words.begin(), words.end()});
  }

  static std::string allOf(const Options& options) {
    std::string all = settingsOf(options) + " " + options.completion.rulesFile;
    for (const WordList& list : options.completion.wordLists) all += " " + list.file;
    return all;
  }
};

TEST_F(ProgramFiles, EachBundledOneIsFoundByAllItsNamesAndHasNoMistake) {
  for (const auto& entry : std::filesystem::directory_iterator(SOURCE_FOLDER "/programs")) {
    ProgramDescription program{.names = {entry.path().stem()}};
    parseProgram(os::readFile(entry.path()), entry.path(), {}, program);
    for (const std::string& name : program.names) {
      const Options options = load({name});
      EXPECT_THAT(options.known.files.at(0), EndsWith("/" + entry.path().filename().string())) << name;
      EXPECT_THAT(options.warnings, IsEmpty()) << name;
    }
  }
}

TEST_F(ProgramFiles, AVersionedNameGetsAllThatThePlainOneGets) {
  writeOwn("ocaml.words", "");
  writeOwn("lua.complete", "");
  const std::pair<std::string, std::string> cases[] = {
      {"tclsh9.0", "tclsh"}, {"wish8.6", "wish"},         {"guile3.0", "guile"}, {"guile-3.0", "guile"},
      {"lua5.3", "lua"},     {"sqlite3-3.45", "sqlite3"}, {"ocaml5", "ocaml"},   {"python3.12", "python"}};
  for (const auto& [versioned, plain] : cases) {
    EXPECT_THAT(allOf(load({plain})), HasSubstr("language="));
    EXPECT_EQ(allOf(load({versioned})), allOf(load({plain})));
  }
  for (const char* other : {"luac5.3", "python3-config", "7", "sqlite"})
    EXPECT_THAT(load({other}).known.files, IsEmpty()) << other;
}

TEST_F(ProgramFiles, TheUsersReplacesTheBundledOneUnderAllItsNames) {
  const std::string own = writeOwn("sh.program", "language = tcl");
  EXPECT_EQ(allOf(load({"dash"})), "language=tcl ");
  EXPECT_THAT(load({"dash"}).known.files, ElementsAre(own));
  EXPECT_THAT(load({"--plain", "dash"}).known.files, IsEmpty());
}

TEST_F(ProgramFiles, TheUsersAddsToTheSitesAndThatToTheBundledOne) {
  set("XDG_CONFIG_DIRS", home.path("site"));
  const std::string site = home.write("site/keyline/ocaml.program", "include ocaml\nown-prompt = site\nhistsize = 1");
  const std::string own = writeOwn("ocaml.program", "include = ocaml\nown-prompt = mine\nhistsize = 2\nrules =");
  const Options options = load({"ocaml"});
  EXPECT_THAT(options.language.ownPrompts, ElementsAre("^#$", "site", "mine"));
  EXPECT_EQ(options.history.limit, 2U);
  EXPECT_EQ(options.completion.rulesFile, "");
  EXPECT_THAT(options.known.files, ElementsAre(own, site, EndsWith("/programs/ocaml.program")));
  EXPECT_THAT(explain(options), HasSubstr("program     " + own + "\nprogram     " + site + "\n"));
  writeOwn("config", "histsize = 3");
  EXPECT_EQ(load({"ocaml"}).history.limit, 3U);
}

TEST_F(ProgramFiles, ANewProgramIsOneFile) {
  const std::string words = writeOwn("terms", "");
  writeOwn("mine.program", "names = repl, other\ninclude = dash\nword-list = terms\nrules = ed.complete");
  const Options options = load({"repl2.1"});
  EXPECT_EQ(options.language.name, "sh");
  EXPECT_EQ(options.completion.wordLists.at(0).file, words);
  EXPECT_THAT(options.completion.rulesFile, EndsWith("/completions/ed.complete"));
  EXPECT_THAT(options.warnings, IsEmpty());
}

TEST_F(ProgramFiles, IndentedRowsAreJoinedWithoutTheirComments) {
  writeOwn("demo.program", "live-query =\r\n  #.(a #0 ; b\r\n\r\n  # why\r\n# and\r\n\t\"{mark}\")\r\nremember\r\n");
  EXPECT_EQ(settingsOf(load({"demo"})), "live-query=#.(a #0 ; b \"{mark}\") remember");
}

TEST_F(ProgramFiles, AMistakeIsNamedAndTheRestApplies) {
  const std::pair<std::string, std::string> cases[] = {
      {"wordlist = x", "unknown option 'wordlist'; did you mean 'word-list'?"},
      {"names a b", "write '=' between 'names' and its value"},
      {"rules", "'rules' needs '=' and a value"},
      {"rules = none.complete", "rules: 'none.complete' is missing"},
      {"include = demo", "include: no other file describes 'demo'"},
      {"joined-options = maybe", "joined-options: 'maybe' is neither on nor off"},
      {"own-prompt = (", "own-prompt: bad regular expression"},
      {"live-query =\n  a\n  b", "live-query: 'a b' lacks {mark}"},
      {"[demo]", "'[demo]' starts a section"},
  };
  for (const auto& [line, cause] : cases) {
    writeOwn("demo.program", "\n" + line + "\nremember\n");
    const Options options = load({"demo"});
    EXPECT_THAT(options.warnings, ElementsAre(HasSubstr("/demo.program:2: " + cause)));
    EXPECT_EQ(settingsOf(options), "remember");
  }
}

TEST_F(ProgramFiles, AnInterpreterThatRunsAScriptHasNoLanguage) {
  for (const char* line :
       {"sh -c x", "dash -ec x", "sh -i x", "sh -o vi x -s", "sh -- x", "python3 x -i", "python3 -uc x -i",
        "python3 -Wignore x", "python3 -mtimeit", "tclsh8.6 x", "tclsh -encoding utf-8 x", "lua x", "lua -e x",
        "guile -c x", "guile -l x -s y", "guile x", "sbcl --noinform --script x", "ocaml -I x y", "clojure -m x"}) {
    const Options options = loadLine(line);
    // A script may start a debugger, so repeat-prompt stays.
    EXPECT_THAT(allOf(options), testing::MatchesRegex(" |(repeat-prompt=[^ ]+ )?library ")) << line;
    EXPECT_THAT(explain(options), HasSubstr("runs a script")) << line;
  }
  EXPECT_EQ(loadLine("python3 x").program.library, LibraryUse::Automatic);
}

TEST_F(ProgramFiles, AnInterpreterThatShowsItsPromptKeepsIt) {
  for (const char* line :
       {"sh -i",         "sh -eo vi",       "sh +o vi",         "sh -s x",         "sh --",         "python3 -i x",
        "python3 -ic x", "python3 -X dev",  "python3 -Wmodule", "python3 - x",     "lua -i x",      "lua -e x -i",
        "lua -l x",      "guile -l x",      "guile -- x",       "sbcl --load x",   "ocaml -init x", "sqlite3 x",
        "swipl x",       "clojure -e x -r", "-C sh sh -c x",    "-C python3 ssh x"}) {
    EXPECT_NE(loadLine(line).language.name, "") << line;
  }
}

TEST_F(ProgramFiles, TheArgumentsDecideWhichLanguageApplies) {
  const std::pair<std::string, std::string> cases[] = {{"psql shop", "psql"},
                                                       {"psql -dSales", "psql"},
                                                       {"psql -AS", ""},
                                                       {"psql --single-line", ""},
                                                       {"--language sql psql -S", "sql"},
                                                       {"mysql -pGo", "mysql"},
                                                       {"mariadb --delimiter=//", ""},
                                                       {"sqlite3", "sqlite3"},
                                                       {"sqlplus", "sqlplus"},
                                                       {"isql-fb", "firebird"},
                                                       {"-C isql-fb ssh host", "firebird"},
                                                       {"-C isql ssh host", ""},
                                                       {"iusql", ""},
                                                       {"ocaml str.cma a.cmo", "ocaml"},
                                                       {"ocaml str.cma a.ml", ""}};
  for (const auto& [line, expected] : cases) EXPECT_EQ(loadLine(line).language.name, expected) << line;
}

TEST_F(ProgramFiles, ALinkedLibrarySelectsTheLanguage) {
  writeOwn("sh.program", "linked-language = libc.so lua\nlinked-language = libmissing tcl");
  EXPECT_EQ(load({"sh"}).language.name, "lua");
  EXPECT_EQ(load({"/missing/sh"}).language.name, "");
  writeOwn("dash.program", "language = lisp\ninclude = sh");
  EXPECT_EQ(load({"dash"}).language.name, "lisp");
}

TEST_F(ProgramFiles, ALanguageNameIgnoresCase) {
  const std::string own = writeOwn("Mine.language", "");
  EXPECT_EQ(loadLine("--language MINE cat").language.file, own);
  EXPECT_THAT(loadLine("--language SQL cat").language.file, EndsWith("/languages/sql.language"));
}

TEST_F(ProgramFiles, AUsersSqlLanguageAppliesUnlessTheClientsLanguageIsChosen) {
  const std::string sql = writeOwn("sql.language", "include sql");
  for (const char* client : {"psql", "sqlite3", "sqlplus", "isql-fb"}) EXPECT_EQ(load({client}).language.file, sql);
  EXPECT_THAT(loadLine("--language psql psql").language.file, EndsWith("/languages/psql.language"));
  const std::string psql = writeOwn("psql.language", "include psql");
  EXPECT_EQ(load({"psql"}).language.file, psql);
}

TEST_F(ProgramFiles, WhatTheUserAsksForHoldsInAScriptToo) {
  const std::string words = writeOwn("sh.words", "");
  writeOwn("config", "[sh]\nown-prompt = >$");
  EXPECT_EQ(allOf(loadLine("--language lisp sh -c x")), "own-prompt=>$ language=lisp  " + words);
}

}  // namespace
}  // namespace keyline::cli
