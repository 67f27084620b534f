#include "console/completion_service.h"

#include <gtest/gtest.h>

#include "history/store.h"
#include "secrets/offered_history.h"
#include "support/scratch_folder.h"
#include "wrapper/editor_options.h"

namespace keyline::wrapper {
namespace {

struct OptionEffect {
  std::string option;
  std::function<void(cli::Options&)> apply;
  std::string line;
  // Each candidate with what would follow it, or a tab where there is no source.
  std::string expected;
};

TEST(CompletionService, EachOptionHasItsEffect) {
  const support::ScratchFolder home;
  const std::string own = home.write("words", "cup Cube with-open");
  const std::string bundled = home.write("data/completions/x.words", "cup");
  const std::string rules = home.write("rules", "complete -W ruled x");
  home.write("work/cut.txt", "");
  using cli::Options;
  const auto withExtrasAnd = [](std::vector<cli::WordList> lists) {
    return [lists](Options& options) {
      options.plain = false;
      options.completion.wordLists = lists;
    };
  };
  const OptionEffect effects[] = {
      {"-f", [](Options&) {}, "cu", "cup "},
      {"no source", [](Options& options) { options.completion = {}; }, "cu", "\t"},
      {"-f .", [](Options& options) { options.completion.wordLists[0].isHistory = true; }, "cu", "curious "},
      {"-i", [](Options& options) { options.completion.ignoreCase = true; }, "cu", "Cube cup "},
      {"-c", [](Options& options) { options.completion.fileNames = true; }, "cu", "cup cut.txt "},
      {"-e", [](Options& options) { options.completion.appended = "("; }, "cu", "cup("},
      {"-r", [](Options& options) { options.completion.remember = true; }, "cu", "cup custard customers "},
      {"-b", [](Options& options) { options.completion.breakChars = {":"}; }, "a:cu", "cup "},
      {"-q", [](Options& options) { options.editing.quotes = "`"; }, "`cu", "cup` "},
      {"as rlwrap", [](Options& options) { options.runAsRlwrap = true; }, "wi", "with "},
      {"rules", [&](Options& options) { options.completion.rulesFile = rules; }, "x ", "ruled "},
      {"extras", withExtrasAnd({}), "cu", "curious custard customers "},
      {"extras, no word", withExtrasAnd({}), "a ", "\t"},
      {"extras, own list", withExtrasAnd({{own}}), "cu", "cup "},
      {"extras, bundled list", withExtrasAnd({{bundled}}), "cu", "cup curious custard customers "},
      {"extras, indenting", withExtrasAnd({{bundled}}), " ", "\t"},
  };
  for (const auto& [option, apply, line, expected] : effects) {
    Options options{.plain = true, .completion = {.wordLists = {{own}}}, .dataFolder = home.path("data")};
    apply(options);
    history::Store history;
    history.add("so curious");
    const secrets::Guard guard;
    secrets::OfferedHistory offered(history, guard);
    console::CompletionService service(completionSources(options), offered, guard,
                                       [](const std::string& warning) { ADD_FAILURE() << warning; });
    service.setWorkingFolder([&] { return home.path("work"); });
    service.noteOutput("customers");
    service.noteInput("custard");
    const completion::Result result = service.complete({.line = line, .cursor = sizeOf(line)}).value();
    std::string found = result.noSource ? "\t" : "";
    for (const auto& candidate : result.candidates) found += candidate.text + result.closingQuote + result.suffix;
    EXPECT_EQ(found, expected) << option;
  }
}

}  // namespace
}  // namespace keyline::wrapper
