#include <csignal>

#include "completion/fixture.h"
#include "support/keys.h"

namespace keyline::completion {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Optional;

using CompletionRules = CompleterTest;

TEST_F(CompletionRules, AreChosenByTheFirstWordOfTheCommand) {
  setRules(
      "complete -I -W first\ncomplete -E -W empty\ncomplete -D -W other\n"
      "complete -W 'csv json' mode fmt\ncomplete -W gone old; complete -r old\n");
  expectFindings({
      {"", "[empty]"},
      {"f", "[first]"},
      {"mode ", "mode [csv|json]"},
      {"  fmt a j", "  fmt a [json]"},
      {"/bin/mode j", "/bin/mode [json]"},
      {"A=1 mode j", "A=1 mode [json]"},
      {"mode a; ", "mode a; [first]"},
      {"a | mode j", "a | mode [json]"},
      {"(a (mode j", "(a (mode [json]"},
      {"mode f(x) ';' j", "mode f(x) ';' [json]"},
      {"mode --as=j", "mode --as=[json]"},
      {"mode csv,j", "mode csv,[json]"},
      {"MODE ", "MODE [other]"},
      {"old ", "old [other]"},
  });
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(CompletionRules, IgnoreCaseWhenAsked) {
  sources.ignoreCase = true;
  setRules("complete -W json mode");
  EXPECT_EQ(found("MODE J"), "MODE [json]");
}

TEST_F(CompletionRules, GenerateFilterAndDecorateCandidates) {
  addFiles({"a.csv", "a.txt", "dir/b.csv"});
  addList("listed");
  os::setEnvironment({{"KEYLINE_SAMPLE", "one two"}});
  const std::pair<std::string, Finding> cases[] = {
      {"-f", {"x a", "x [a.csv|a.txt]"}},
      {"-A directory", {"x ", "x [dir]"}},
      {"-fX'!*.csv'", {"x ", "x [a.csv]"}},
      {"-f -X '!*.@(csv|tsv)' -o plusdirs", {"x ", "x [a.csv|dir]"}},
      {"-W 'ab abc a&' -X '&c'", {"x ab", "x [ab]"}},
      {"-W 'ab a&' -X '*\\&'", {"x a", "x [ab]"}},
      {"-G '*/*.csv'", {"x zz", "x [dir/b.csv]"}},
      {"-W 'a b' -P '<' -S '>'", {"x a", "x [<a>]"}},
      {"-W 'c b a b' -o nosort", {"x ", "x [c|b|a]"}},
      {"-W \"'a b' c\\ d \\\\\\$e\"", {"x ", "x [$e|a b|c d]"}},
      {"-W 'a\n  b' \\\n  -S /", {"x ", "x [a/|b/]"}},
      {"-W 'a{1,2{x,y}} {08..10} {c..a..2} {z}'", {"x ", "x [08|09|10|a|a1|a2x|a2y|c|{z}]"}},
      {"-W '~/a'", {"x ", "x [" + home.path("a") + "]"}},
      {"-W '$KEYLINE_SAMPLE $(echo \"t*\" *.txt) $((1+1))'", {"x ", "x [2|a.txt|one|t*|two]"}},
      {"-W '`echo ab cd`' -C 'echo zz; :'", {"x a", "x [ab|zz]"}},
      {"-W no -o dirnames", {"x d", "x [dir]"}},
      {"-W no -o default", {"x a.c", "x [a.csv]"}},
      {"-W no -o bashdefault", {"x l", "x [listed]"}},
      {"-W no", {"x l", ""}},
      {"-u", {"x roo", "x [root]"}},
      {"-g", {"x roo", "x [root]"}},
      {"-e", {"x KEYLINE_SAM", "x [KEYLINE_SAMPLE]"}},
      {"-A signal", {"x SIGKI", "x [SIGKILL]"}},
  };
  for (const auto& [options, finding] : cases) {
    SCOPED_TRACE(options);
    made.reset();
    setRules("complete " + options + " x # a comment");
    expectFindings({finding});
  }
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(CompletionRules, SayHowToInsert) {
  addFiles({"dir/a", "a b", "a.o"});
  os::setEnvironment({{"FIGNORE", ".o"}});
  setRules("complete -f f\ncomplete -f -o noquote -o nospace n\ncomplete -W dir -o filenames w");
  EXPECT_EQ(found("f a"), "f [a b]");
  EXPECT_EQ(resultFor("f a").quoting, Quoting::Backslash);
  EXPECT_EQ(resultFor("f 'a").quoting, Quoting::None);
  EXPECT_EQ(resultFor("n a").quoting, Quoting::None);
  EXPECT_EQ(resultFor("n a").suffix, "");
  EXPECT_EQ(resultFor("w d").candidates.at(0).type, FileType::Folder);
}

TEST_F(CompletionRules, AMistakeNamesItsLineAndTheRestApplies) {
  setRules(
      "complete -W 'a\nb' x\r\ncomplete -F f x\ncomplete -A job x\ncomplete -o \033x x\ncompgen\ncomplete -W\n"
      "complete -f\ncomplete -W {1..999999} x\ncomplete -W \"open x\ncomplete\u00A0-W good y\ncomplete z\033");
  expectFindings({{"x ", "x [a|b]"}, {"y ", "y [good]"}});
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("rules:3: -F"), HasSubstr("use -C")),
                                    AllOf(HasSubstr("rules:4: the action 'job'"), HasSubstr("use -C")),
                                    HasSubstr("rules:5: unknown option -o '^[x'"), HasSubstr("rules:6: expected"),
                                    HasSubstr("rules:7: -W needs a value"), HasSubstr("rules:8: no word"),
                                    HasSubstr("rules:9: the braces"), HasSubstr("rules:10: no closing \""),
                                    HasSubstr("rules:12: control")));
}

TEST_F(CompletionRules, AFileOfNonsenseIsGivenUp) {
  setRules(support::repeated("nonsense\n", 1000));
  completer();
  EXPECT_EQ(warnings.size(), 20U);
}

TEST_F(CompletionRules, ACommandIsToldTheContext) {
  home.writeExecutable("work/tell",
                       "#!/bin/sh\nprintf '%s\\n' \"$@\" \"$COMP_LINE\" $COMP_POINT $COMP_KEY $COMP_TYPE 'a\\' b");
  setRules("complete -o nosort -C ./tell go");
  std::vector<std::string> told;
  for (const Candidate& line : answer({.line = "go é wo rest", .cursor = 8_bytes, .type = '?'}).candidates) {
    told.push_back(line.text);
  }
  EXPECT_THAT(told, ElementsAre("go", "wo", "é", "go é wo rest", "7", "9", "63", "a\nb"));
}

TEST_F(CompletionRules, TypedTextIsNeverRun) {
  setRules("complete -D -W '$(echo a)' -C 'printf \"%s\\n\"'");
  for (const char* line : {"go '$(touch ran)", "go `touch${IFS}ran`", "go \"; touch ran", "$(>ran) x"}) resultFor(line);
  EXPECT_FALSE(home.exists("work/ran"));
  EXPECT_THAT(found("go '$(touch ran)"), HasSubstr("[$(touch ran)|"));
}

TEST_F(CompletionRules, BesideAnOwnListBundledOnesAnswerForAnEmptyArgumentOrWhereItHasNoMatch) {
  setRules("complete -W 'north south' go\ncomplete -E -W go");
  addList("nowhere");
  sources.listsBeforeRules = true;
  expectFindings({{"", "[nowhere]"}, {"go ", "go [north|south]"}, {"go no", "go [nowhere]"}, {"go s", "go [south]"}});
}

TEST_F(CompletionRules, ACommandThatFailsSaysWhy) {
  setRules("complete -C ./missing gone\ncomplete -C 'sleep 60; :' slow");
  EXPECT_THAT(resultFor("gone ").failure, Optional(HasSubstr("not found")));
  EXPECT_THAT(resultFor("slow ").failure, Optional(HasSubstr("2 seconds")));
}

TEST_F(CompletionRules, CancellingEndsTheCommand) {
  setRules("complete -C 'echo $$ >pid; echo ready; sleep 60; :' slow");
  ASSERT_FALSE(completer().complete({.line = "slow ", .cursor = 5_bytes}));
  while (!home.read("work/pid").ends_with('\n')) os::waitReadable(completer().descriptor(), std::nullopt);
  EXPECT_THAT(completer().cancel().candidates, IsEmpty());
  EXPECT_NE(kill(std::stoi(home.read("work/pid")), 0), 0);
}

}  // namespace
}  // namespace keyline::completion
