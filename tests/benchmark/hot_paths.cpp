#include <benchmark/benchmark.h>

#include "benchmark/inputs.h"
#include "completion/word_list.h"
#include "console/screen.h"
#include "editor/editor.h"
#include "extras/highlighting.h"
#include "history/store.h"
#include "support/keys.h"
#include "support/scratch_folder.h"

namespace keyline::measuring {
namespace {

console::Screen screenAtAPrompt() {
  console::Screen screen({80_columns, 24}, {});
  screen.output("in> ", console::Screen::Typing::No);
  return screen;
}

void setUpTheEditor(benchmark::State& state) {
  while (state.KeepRunning()) {
    editor::Configuration configuration;
    benchmark::DoNotOptimize(configuration);
  }
}

// A character typed and one deleted, each drawn, at the end of a line of this many bytes.
void typeAndDraw(benchmark::State& state) {
  editor::Configuration configuration;
  history::EmptySource history;
  editor::Editor editor(configuration, history);
  editor.setText(support::repeated("some words", state.range() / 10));
  console::Screen screen = screenAtAPrompt();
  while (state.KeepRunning()) {
    for (const char* key : {"x", "\177"}) {
      editor.feed(key);
      while (editor.run()) {
      }
      screen.show(editor.view());
      screen.pending().clear();
    }
    editor.line().forgetUndo();
  }
}

void passOutput(benchmark::State& state) {
  const std::string output = madeUpStatements(100);
  console::Screen screen = screenAtAPrompt();
  while (state.KeepRunning()) {
    screen.output(output, console::Screen::Typing::No);
    screen.pending().clear();
  }
  state.SetBytesProcessed(state.iterations() * output.size());
}

void searchToTheOldestEntry(benchmark::State& state) {
  const support::ScratchFolder folder;
  history::Store store({.path = folder.write("history", madeUpHistory(state.range())), .readOnly = true});
  while (state.KeepRunning()) {
    if (!store.find({}, history::Direction::Older, {"ZQ-"})) state.SkipWithError("the entry was not found");
  }
}

void completeAWord(benchmark::State& state) {
  const std::string words = madeUpWords(state.range());
  const completion::WordList list(words, completion::WordSyntax({}, {}));
  while (state.KeepRunning()) {
    std::vector<std::string_view> found;
    list.find(completion::Prefix("sel"), completion::Reach::WholeEntries, found);
    if (found.empty()) state.SkipWithError("the word was not found");
  }
}

void highlightALine(benchmark::State& state) {
  const std::string line = support::repeated("(f \"s\" x) ", state.range() / 10);
  const extras::HighlightingOptions options;
  language::Reader reader(options.syntax->brackets);
  while (state.KeepRunning()) {
    reader.follow(line);
    benchmark::DoNotOptimize(extras::highlight(reader, sizeOf(line), 24, options));
  }
}

BENCHMARK(setUpTheEditor);
BENCHMARK(typeAndDraw)->Arg(40)->Arg(1'000'000);
BENCHMARK(passOutput);
BENCHMARK(searchToTheOldestEntry)->Arg(100'000)->Arg(1'000'000);
BENCHMARK(completeAWord)->Arg(100'000)->Arg(1'000'000);
BENCHMARK(highlightALine)->Arg(80)->Arg(16'000);

}  // namespace
}  // namespace keyline::measuring
