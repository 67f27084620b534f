// The bundled modules for filters in Perl and Python.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "support/scene.h"

namespace keyline::support {
namespace {

const std::string kStockFolder = "/usr/share/rlwrap/filters";

const std::string kInPerl = R"perl(#!/usr/bin/perl
use RlwrapFilter;
my $f = RlwrapFilter->new(help_text => "Usage: mine");
my $typed;
$f->input_handler(sub { $typed = $_; die "as asked\n" if /^fail/; s/^ask$/$f->cloak_and_dagger("hi", "in> ", 30) =~ s{\s+$}{}r/e; uc });
$f->echo_handler(sub { $typed });
$f->output_handler(sub { s/got/had/r });
$f->history_handler(sub { /^hide/ ? undef : $_ });
$f->prompt_handler(sub { $_ eq "" ? $f->prompt_rejected : length($f->cumulative_output) . $_ });
$f->completion_handler(sub { my ($line, $prefix, @words) = @_; map { "$_-é" } @words });
$f->add_to_completion_list("apple");
$f->run;
)perl";

const std::string kInPython = R"python(#!/usr/bin/python3 -B
import rlwrapfilter
f = rlwrapfilter.RlwrapFilter()
f.help_text = "Usage: mine"
def on_input(line):
    global typed
    typed = line
    if line == "fail": raise ValueError("as asked")
    return (f.cloak_and_dagger("hi", "in> ", 30).strip() if line == "ask" else line).encode().upper().decode()
f.input_handler = on_input
f.echo_handler = lambda echo: typed
f.output_handler = lambda text: text.replace("got", "had")
f.history_handler = lambda line: None if line.startswith("hide") else line
f.prompt_handler = lambda prompt: f"{len(f.cumulative_output)}{prompt}" if prompt else f.prompt_rejected
f.completion_handler = lambda line, prefix, words: [word + "-é" for word in words]
f.add_to_completion_list("apple")
f.run()
)python";

class Modules : public testing::TestWithParam<std::string>, protected Scene {
 protected:
  const std::string filter = writeExecutable("mine", GetParam());
};

TEST_P(Modules, AFilterOutsideAnyFolderFindsThemAndEachHandlerWorks) {
  Terminal& terminal = wrap({"-z", filter, "-H", "h"}, answeringLoop(), "0in>");
  terminal.type("hide<RET>").shows({"0in> hide", "had [HIDE]", "12in>"});
  terminal.type("é ap<TAB><RET>")
      .see("had [é APPLE-é ]")
      .until([&] { return terminal.screen().text().ends_with("in>"); }, "the prompt")
      .type("ask<RET>")
      .see("had [GOT [HI]]");
  EXPECT_EQ(terminal.quit(), 0);
  EXPECT_EQ(read("h"), "é apple-é \nask\n");
}

TEST_P(Modules, AnErrorAndTheHelpAreShown) {
  EXPECT_EQ(wrap({"-z", filter}, answeringLoop(), "0in>").type("fail<RET>").see("as asked").status(), 1);
  EXPECT_EQ(start({"-z", filter}, {}).see("Usage: mine").status(), 0);
}

TEST_P(Modules, AFilterRunsWithoutAWrapper) {
  const Launch launch{{{"PERL5LIB", KEYLINE_FILTERS}, {"PYTHONPATH", KEYLINE_FILTERS}}};
  EXPECT_EQ(bare(sh("echo 'TAG_INPUT a b' | ./mine"), launch).see("TAG_INPUT A B").status(), 0);
}

INSTANTIATE_TEST_SUITE_P(In, Modules, testing::Values(kInPerl, kInPython),
                         [](const auto& each) { return each.index == 0 ? "Perl" : "Python"; });

// The filters of rlwrap's package, in a folder that has the bundled modules in place of their own.
TEST(StockFilters, RunOnTheBundledModules) {
  Scene scene;
  std::filesystem::copy(kStockFolder, scene.makeFolder("filters"));
  for (const std::string module : {"RlwrapFilter.pm", "rlwrapfilter.py"})
    scene.write("filters/" + module, contentOf(KEYLINE_FILTERS "/" + module));
  const Launch launch{{{"RLWRAP_FILTERDIR", scene.path("filters")}}};
  const struct {
    std::string filter;
    std::string keys;
    std::string shown;
  } cases[] = {
      {"null.py", "a", "got [a]\nin>"},
      {"pipeline unbackspace : count_in_prompt", "a", "got [a]\nprompt 2 >"},
      {"count_in_prompt.py", "a", "got [a]\nprompt 2 >"},
      {"pipeto", "a | tr a-z A-Z", "GOT [A"},
      {"simple_macro", "$m((long)) $m", "got [long long]"},
      {"outfilter tr a-z A-Z", "a", "GOT [A]"},
  };
  for (const auto& [filter, keys, shown] : cases) {
    SCOPED_TRACE(filter);
    scene.wrap({"-z", filter}, answeringLoop(), ">", launch).type(keys + "<RET>").see(shown);
  }
}

}  // namespace
}  // namespace keyline::support
