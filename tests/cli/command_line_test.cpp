#include "cli/option_table.h"
#include "cli/options_fixture.h"

namespace keyline::cli {
namespace {

using CommandLineTest = OptionsFixture;

TEST_F(CommandLineTest, ParsesAsGetoptLongDoes) {
  const std::vector<std::pair<Arguments, std::string>> cases = {
      {{"-rc"}, "remember complete-filenames"},
      {{"-rf", "w"}, "remember file=w"},
      {{"-rfw"}, "remember file=w"},
      {{"-f=w"}, "file==w"},
      {{"--file", "a", "--file=b"}, "file=a file=b"},
      {{"-e", ""}, "extra-char-after-completion="},
      {{"--extra-char-after-completion="}, "extra-char-after-completion="},
      {{"-s", "-0", "-w", "-20"}, "histsize=-0 wait-before-prompt=-20"},
      {{"-S", "-r"}, "substitute-prompt=-r"},
      {{"-S", "--"}, "substitute-prompt=--"},
      {{"--substitute-prompt", "--help"}, "substitute-prompt=--help"},
      {{"--substitute-prompt=a=b"}, "substitute-prompt=a=b"},
      {{"-m", "-p", "-a"}, "multi-line prompt-colour always-readline"},
      {{"--prompt-colour"}, "prompt-colour"},
      {{"-rpRed", "-aKey:"}, "remember prompt-colour=Red always-readline=Key:"},
      {{"--multi-line=;;"}, "multi-line=;;"},
      {{"--hists=3", "--rem"}, "histsize=3 remember"},
      {{"--b", "x", "--comple", "--ex", "."}, "break-chars=x complete-filenames extra-char-after-completion=."},
      {{"--bal", "--term", ";"}, "balanced terminator=;"},
      {{"-s1", "-s2"}, "histsize=2"},
      {{"-r", "--no-remember", "-n", "--warnings"}, ""},
      {{"-fa", "--no-file", "-fb"}, "file=b"},
      {{"-r", "--"}, "remember"},
  };
  for (auto [words, expected] : cases) {
    words.emplace_back("demo");
    const Options options = load(words);
    EXPECT_EQ(settingsOf(options), expected);
    EXPECT_EQ(options.command, Arguments{"demo"}) << expected;
  }
}

TEST_F(CommandLineTest, OptionsEndAtTheCommand) {
  const Arguments command = {"printf", "-f", "--help", "--", "-a", ""};
  EXPECT_EQ(load(command).command, command);
  EXPECT_EQ(load({"--", "-r"}).command, Arguments{"-r"});
  EXPECT_EQ(load({"-"}).command, Arguments{"-"});
}

TEST_F(CommandLineTest, EveryAbbreviationThatRlwrapTakesMeansTheSame) {
  std::vector<const OptionSpec*> ofRlwrap = allOptions();
  std::erase_if(ofRlwrap, [](const OptionSpec* spec) { return spec->heritage != Heritage::Rlwrap; });
  for (const OptionSpec* spec : ofRlwrap) {
    for (std::string prefix(spec->name); !prefix.empty() && spec->repeat != Repeat::Exclusive; prefix.pop_back()) {
      const auto matches = [&](const OptionSpec* other) { return other->name.starts_with(prefix); };
      if (std::count_if(ofRlwrap.begin(), ofRlwrap.end(), matches) > 1) break;
      EXPECT_EQ(load({"--" + prefix, "1", "demo"}).settings.at(0).name, spec->name) << prefix;
    }
  }
}

TEST_F(CommandLineTest, AMistakeGetsOneLineThatNamesTheOption) {
  const std::vector<std::pair<Arguments, std::string>> cases = {
      {{}, "no command given; try 'keyline sh' or 'keyline --help'"},
      {{"--explain"}, "option --explain needs a command"},
      {{"-x", "sh"}, "unknown option '-x'; see --help"},
      {{"-rx", "sh"}, "unknown option '-x' in '-rx'; see --help"},
      {{"--histsise=3", "sh"}, "unknown option '--histsise'; did you mean --histsize?"},
      {{"--=3", "sh"}, "unknown option '--'"},
      {{"--always", "sh"}, "option '--always' is ambiguous: --always-readline --always-echo"},
      {{"--plain=1", "sh"}, "option --plain takes no value"},
      {{"-rf"}, "option -f needs a value: FILE"},
      {{"-f", "", "sh"}, "option -f, --file: the value is empty"},
      {{"-s", "1k", "sh"}, "option -s, --histsize: '1k' is not a whole number"},
      {{"-s", "--1", "sh"}, "option -s, --histsize: '--1' is not a whole number"},
      {{"-s99999999999999999999", "sh"}, "option -s, --histsize: '99999999999999999999' is too large"},
      {{"-D3", "-D1", "sh"}, "option -D, --history-no-dupes: '3' is not 0, 1 or 2"},
      {{"-eab", "sh"}, "option -e, --extra-char-after-completion: 'ab' is more than one character"},
      {{"-C", "../x", "sh"}, "option -C, --command-name: '../x' must not contain '/'"},
      {{"-C2", "sh"}, "option -C, --command-name: '2' is out of range"},
      {{"-C0", "sh"}, "option -C, --command-name: '0' is out of range"},
      {{"-pmauve", "sh"}, "option -p, --prompt-colour: 'mauve' is not a colour"},
      {{"-p\x1b[1\n", "sh"}, "option -p, --prompt-colour: '^[[1^J' is not a colour"},
      {{"-g", "(", "sh"}, "option -g, --forget-matching: bad regular expression '('"},
      {{"-O", "![", "sh"}, "option -O, --only-cook: bad regular expression '['"},
      {{"--terminator=(", "sh"}, "option --terminator: bad regular expression"},
      {{"--secret-prompt=(", "sh"}, "option --secret-prompt: bad regular expression"},
  };
  for (const auto& [words, message] : cases) {
    const Arguments& given = words;
    EXPECT_THAT([&] { load(given); }, testing::ThrowsMessage<UsageError>(testing::StartsWith(message)));
  }
}

TEST_F(CommandLineTest, ChoosesTheAction) {
  EXPECT_EQ(load({"sh"}).action, Action::Run);
  EXPECT_EQ(load({"-h"}).action, Action::Help);
  EXPECT_EQ(load({"-v"}).action, Action::Version);
  EXPECT_EQ(load({"--explain", "sh"}).action, Action::Explain);
  EXPECT_EQ(load({"--list-bindings"}).action, Action::ListBindings);
  EXPECT_EQ(load({"--list-variables", "sh"}).action, Action::ListVariables);
  EXPECT_EQ(load({"-z", "listing"}).action, Action::FilterHelp);
}

TEST_F(CommandLineTest, ColoursAreNamesCodesOrSequences) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "\x1b[1;31m"},           {"blue", "\x1b[0;34m"},         {"YELLOW", "\x1b[1;33m"},
      {"Purple", "\x1b[1;35m"},     {"38;5;208", "\x1b[38;5;208m"}, {"ESC[1mESC[4m", "\x1b[1m\x1b[4m"},
      {"\x1b[0;32m", "\x1b[0;32m"},
  };
  for (const auto& [value, sequence] : cases) EXPECT_EQ(load({"-p" + value, "sh"}).prompt.colour, sequence) << value;
}

TEST_F(CommandLineTest, SignsAndMarksBecomeFlags) {
  const Options options = load({"-s-0", "-w-20", "-O!^db", "-A!", "-P", "text", "-m", "sh"});
  EXPECT_EQ(options.history.limit, 0U);
  EXPECT_TRUE(options.history.readOnly);
  EXPECT_EQ(options.prompt.wait.count(), 20);
  EXPECT_EQ(options.prompt.onlyCook, "^db");
  EXPECT_TRUE(options.prompt.patient && options.prompt.confident && options.prompt.stripColours);
  EXPECT_TRUE(options.editing.always);
  EXPECT_EQ(options.editing.newlineSubstitute, " \\ ");
}

TEST_F(CommandLineTest, BreakCharsApplyToTheListsAfterThem) {
  const auto lists = load({"-fa", "-b:", "-fb", "-bprecisely:,", "-fc", "demo"}).completion.wordLists;
  ASSERT_EQ(lists.size(), 3U);
  EXPECT_EQ(lists[0].breakChars, std::nullopt);
  EXPECT_EQ(lists[1].breakChars, (BreakChars{":", false}));
  EXPECT_EQ(lists[2].breakChars, (BreakChars{",", true}));
}

TEST_F(CommandLineTest, TheNameIsTheCommandsUnlessGiven) {
  EXPECT_EQ(load({"/usr/bin/sbcl", "x"}).name, "sbcl");
  EXPECT_EQ(load({"-C", "lisp", "sbcl"}).name, "lisp");
  EXPECT_EQ(load({"-C2", "env", "bin/sbcl", "x"}).name, "sbcl");
}

}  // namespace
}  // namespace keyline::cli
