// Keeps --help, the man page and the shell completions in step with the option table.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "cli/help.h"
#include "cli/option_table.h"
#include "support/scene.h"
#include "text/ascii.h"

namespace keyline::cli {
namespace {

using Rows = std::vector<std::string>;

std::string sourcePath(const std::string& name) { return SOURCE_FOLDER "/" + name; }

// `spelling` has what a file says for no argument, a required one, a file and an optional one.
std::string byArgument(const OptionSpec& spec, const Rows& spelling) {
  const std::vector kinds = {Argument::None, Argument::Required, Argument::File, Argument::Optional};
  return spelling.at(std::find(kinds.begin(), kinds.end(), spec.argument) - kinds.begin());
}

std::string argumentKind(const OptionSpec& spec) { return byArgument(spec, {"none", "required", "file", "optional"}); }

std::string letterOf(const OptionSpec& spec) { return spec.letter != 0 ? std::string(1, spec.letter) : ""; }

// The lines of `content` that hold `mark` must be one for each option, in order, and hold what `row` returns.
void expectOneRowEach(const std::string& content, const std::string& mark, std::string (*row)(const OptionSpec&)) {
  Rows found;
  for (const std::string_view line : text::splitLines(content)) {
    if (line.contains(mark)) found.push_back(std::string(line) + '\n');
  }
  const auto options = allOptions();
  for (std::size_t i = 0; i < std::min(found.size(), options.size()); ++i) {
    ASSERT_THAT(found[i], testing::HasSubstr(row(*options[i])));
  }
  EXPECT_EQ(found.size(), options.size());
}

TEST(Manual, HelpListsEveryOptionAndFitsEightyColumns) {
  const std::string help = helpText();
  for (const OptionSpec* spec : allOptions()) {
    const std::string letter = spec->letter != 0 ? "-" + letterOf(*spec) + ", " : "    ";
    EXPECT_THAT(help, testing::HasSubstr(letter + "--" + std::string(spec->name)));
  }
  for (const std::string_view line : text::splitLines(help)) EXPECT_LT(line.size(), 80U) << line;
}

TEST(Manual, TheManPageHasEveryOption) {
  expectOneRowEach(support::contentOf(sourcePath("man/keyline.1")), ".It Fl ", [](const OptionSpec& spec) {
    return ".It Fl " + (spec.letter != 0 ? letterOf(spec) + " , -" : "-") + std::string(spec.name) +
           byArgument(spec, {"\n", " Ar ", " Ar file", " Ns Op = "});
  });
}

TEST(Manual, BashCompletionHasEveryOption) {
  std::string words = support::contentOf(sourcePath("packaging/shell/keyline.bash"));
  words = words.substr(words.find("options=("));
  words.resize(words.find(')'));
  std::replace(words.begin(), words.end(), ' ', '\n');
  expectOneRowEach(words, ":", [](const OptionSpec& spec) {
    return letterOf(spec) + ":" + std::string(spec.name) + ":" + argumentKind(spec);
  });
}

TEST(Manual, ZshCompletionHasEveryOption) {
  expectOneRowEach(support::contentOf(sourcePath("packaging/shell/keyline.zsh")), "--", [](const OptionSpec& spec) {
    const std::string name = "--" + std::string(spec.name) + byArgument(spec, {"", "=", "=", "=-"});
    if (spec.letter == 0) return name + "'[";
    return "{-" + letterOf(spec) + byArgument(spec, {"", "+", "+", "-"}) + "," + name + "}'[";
  });
}

TEST(Manual, FishCompletionHasEveryOption) {
  std::string rows = support::contentOf(sourcePath("packaging/shell/keyline.fish"));
  rows = rows.substr(rows.find("\n__keyline_option "));
  expectOneRowEach(rows, "__keyline_option ", [](const OptionSpec& spec) {
    return " " + (spec.letter != 0 ? letterOf(spec) : "-") + " " + std::string(spec.name) + " " + argumentKind(spec);
  });
}

// In each shell, "keyline" prints its arguments, and the command "wrapped-demo" completes the word "alpha".
void expectShellCompletes(support::Scene& scene, const support::Command& shell) {
  scene.write("my-words", "");
  scene.writeExecutable("bin/keyline", "#!/bin/sh\necho \"got [$*]\"\n");
  scene.writeExecutable("bin/wrapped-demo", "#!/bin/sh\n");
  support::Terminal& terminal = scene.bare(shell, {.environment = {{"PATH", scene.path("bin") + ":/usr/bin:/bin"}}});
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"--bal<TAB>", "--balanced"},
      {"-rf my-<TAB>", "-rf my-words"},
      {"-a -C x wrapped-d<TAB>", "-a -C x wrapped-demo"},
      {"--histsize=5 -f x wrapped-demo al<TAB>", "--histsize=5 -f x wrapped-demo alpha"},
  };
  for (const auto& [keys, line] : cases)
    terminal.showsLast("in%").type("keyline " + keys + "<RET>").see("got [" + line + "]");
}

TEST(ShellCompletion, BashCompletesOptionsThenTheCommandsOwnWords) {
  support::Scene scene;
  scene.write("rc", "PS1='in% '; . /usr/share/bash-completion/bash_completion; complete -W alpha wrapped-demo\n. '" +
                        sourcePath("packaging/shell/keyline.bash") + "'\n");
  expectShellCompletes(scene, {"bash", "--rcfile", "rc"});
}

TEST(ShellCompletion, ZshCompletesOptionsThenTheCommandsOwnWords) {
  support::Scene scene;
  scene.write("functions/_keyline", support::contentOf(sourcePath("packaging/shell/keyline.zsh")));
  scene.write("functions/_demo", "#compdef wrapped-demo\ncompadd alpha\n");
  scene.write(".zshrc", "PS1='in%% '; fpath+=~/functions; autoload compinit; compinit -u -D\n");
  expectShellCompletes(scene, {"zsh", "--no-globalrcs"});
}

TEST(ShellCompletion, FishCompletesOptionsThenTheCommandsOwnWords) {
  support::Scene scene;
  scene.makeFolder(".local/share/fish/generated_completions");  // or fish starts to read every man page
  scene.write(".config/fish/config.fish",
              "function fish_prompt; echo 'in% '; end; complete -c wrapped-demo -f -a alpha\nsource '" +
                  sourcePath("packaging/shell/keyline.fish") + "'\n");
  expectShellCompletes(scene, {"fish"});
}

}  // namespace
}  // namespace keyline::cli
