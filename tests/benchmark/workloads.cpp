#include "benchmark/workloads.h"

#include <algorithm>

#include "benchmark/inputs.h"
#include "support/keys.h"
#include "support/scene.h"

namespace keyline::measuring {
namespace {

using namespace std::chrono_literals;
using support::keys;
using support::sh;

// No single quotes in these scripts: Trial puts them around each word for script(1).
const support::Command kLoop = sh(R"(while printf "in> "; read -r l; do echo "got $l"; done)");

void awaitPrompt(Trial& trial, std::string_view prompt = "in> ") {
  trial.exchange("", prompt);
  trial.settle(150ms);
}

void startWithHistory(Trial& trial, std::size_t entries) {
  trial.home().write("history", madeUpHistory(entries));
  trial.start({"-H", "history", "-s", "-" + std::to_string(2 * entries)}, kLoop);
}

double startAndExit(Trial& trial, std::size_t) {
  std::vector<double> times;
  for (int run = 0; run < 20; ++run) {
    trial.start({}, {"true"});
    trial.awaitExit();
    times.push_back(trial.sinceStart().count());
  }
  return median(times);
}

double keyToEcho(Trial& trial, std::size_t entries) {
  startWithHistory(trial, entries);
  awaitPrompt(trial);
  trial.exchange("select ", "t");
  trial.settle(500ms);
  return timeOfAKey(trial);
}

double enterToAnswer(Trial& trial, std::size_t) {
  trial.start({}, kLoop);
  awaitPrompt(trial);
  std::vector<double> times;
  for (int number = 0; number < 30; ++number) {
    const std::string line = "line " + std::to_string(number) + "=";
    trial.exchange(line, "=");
    trial.settle(5ms);
    times.push_back(trial.exchange("\r", "got " + line).count());
    trial.settle(5ms);
  }
  return median(times);
}

// Prints the same megabyte again and again.
double relay(Trial& trial, std::string megabyte, std::size_t times) {
  megabyte.resize(1'000'000, 'x');
  trial.home().write("mb", megabyte);
  trial.start({}, sh("echo go; read l; cat" + support::repeated(" mb", times) + "; echo THE-END; read l"));
  awaitPrompt(trial, "go");
  const Milliseconds time = trial.exchange("\r", "THE-END");
  if (trial.bytesReceived() < megabyte.size() * times) throw std::runtime_error("output was lost");
  return time.count();
}

double relayLines(Trial& trial, std::size_t megabytes) { return relay(trial, madeUpStatements(30'000), megabytes); }
double relayOneLine(Trial& trial, std::size_t megabytes) { return relay(trial, "", megabytes); }

double memoryAfterRelay(Trial& trial, std::size_t megabytes) {
  relayLines(trial, megabytes);
  return trial.peakMegabytes();
}

double deliver(Trial& trial, const std::string& text) {
  trial.home().write("expected", text + "\n");
  const std::string lines = std::to_string(std::count(text.begin(), text.end(), '\n') + 1);
  trial.start({}, sh("echo go; head -n " + lines + " | cmp - expected && echo ALL-THERE; read l"));
  awaitPrompt(trial, "go");
  return trial.exchange(trial.pasted(text) + "\r", "ALL-THERE").count();
}

double pasteLines(Trial& trial, std::size_t lines) {
  std::string text = madeUpStatements(lines);
  // After a final line feed, the contenders differ in whether Enter adds an empty row.
  text.pop_back();
  return deliver(trial, text);
}

double pasteOneLine(Trial& trial, std::size_t bytes) { return deliver(trial, std::string(bytes, 'x')); }

void startInMiddleOfLine(Trial& trial, std::size_t bytes) {
  trial.start({}, kLoop);
  awaitPrompt(trial);
  const std::string half = support::repeated("some words", bytes / 20);
  trial.exchange(trial.pasted(half + "@" + half) + keys("<C-a><C-]>@#"), "#");
  trial.settle(150ms);
}

double editMidLine(Trial& trial, std::size_t bytes) {
  startInMiddleOfLine(trial, bytes);
  return timeOfAKey(trial);
}

double pasteMidLine(Trial& trial, std::size_t bytes) {
  startInMiddleOfLine(trial, bytes);
  return trial.exchange(std::string(bytes, 'y') + "%", "%").count();
}

double killMidLine(Trial& trial, std::size_t words) {
  startInMiddleOfLine(trial, 40 * words);
  return trial.exchange(support::repeated(keys("<C-w>"), words) + "%", "%").count();
}

double overwriteAndRevert(Trial& trial, std::size_t bytes) {
  trial.home().write(".inputrc", R"("\C-o": overwrite-mode)");
  trial.start({}, kLoop);
  awaitPrompt(trial);
  trial.exchange(trial.pasted(std::string(2 * bytes, 'x')) + keys("<C-a>#"), "#");
  return trial.exchange(keys("<C-o>") + std::string(bytes, 'y') + keys("<M-r>@"), "@").count();
}

double startAndRecall(Trial& trial, std::size_t entries) {
  startWithHistory(trial, entries);
  trial.exchange("", "in> ");
  trial.exchange(keys("<Up>"), "NEWEST");
  return trial.sinceStart().count();
}

double searchWith(std::string_view notation, std::string_view answer, Trial& trial, std::size_t entries) {
  startWithHistory(trial, entries);
  awaitPrompt(trial);
  trial.settle(500ms);
  return trial.exchange(keys(notation), answer).count();
}

double search(Trial& trial, std::size_t entries) { return searchWith("<C-r>ZQ-", "OLDEST", trial, entries); }
double fuzzyFirst(Trial& trial, std::size_t entries) { return searchWith("<M-s>slct", "where", trial, entries); }
double fuzzyOldest(Trial& trial, std::size_t entries) { return searchWith("<M-s>zq", "OLDEST", trial, entries); }

double memoryAfterSearch(Trial& trial, std::size_t entries) {
  search(trial, entries);
  return trial.peakMegabytes();
}

double startAndComplete(Trial& trial, std::size_t words) {
  trial.home().write("words", madeUpWords(words));
  trial.start({"-f", "words"}, kLoop);
  trial.exchange("", "in> ");
  trial.exchange("zzzz\t", "UNIQUE");
  return trial.sinceStart().count();
}

double keyInBigForm(Trial& trial, std::size_t rows) {
  trial.start({"--language", "lisp"}, kLoop);
  awaitPrompt(trial);
  trial.exchange(
      trial.pasted("(progn\n" + support::repeated("  (format t \"row ~a\" (list 1 #\\a)) ; note\n", rows)) + "@", "@");
  trial.settle(150ms);
  return timeOfAKey(trial);
}

void startWithList(Trial& trial, std::size_t words) {
  trial.home().write("words", madeUpWords(words));
  trial.start({"-f", "words"}, kLoop);
  awaitPrompt(trial);
}

double openMenu(Trial& trial, std::size_t words) {
  startWithList(trial, words);
  return trial.exchange("\t\t", "candidates").count();
}

double slowestKeyWhileLoading(Trial& trial, std::size_t words) {
  startWithList(trial, words);
  Milliseconds slowest{};
  for (const std::string& key : support::splitKeys(support::repeated("QWERTYUZX", 20)))
    slowest = std::max(slowest, trial.exchange(key, key));
  return slowest.count();
}

}  // namespace

std::vector<Workload> peerWorkloads() {
  using enum Contender;
  return {
      {"start", "ms to start and exit", startAndExit, 0, {Rlwrap, Rlfe, Bare}},
      {"keystroke", "ms from a key to its echo, with N entries", keyToEcho, 100'000, {Rlwrap, Bare}},
      {"round-trip", "ms from Enter to the answer", enterToAnswer, 0, {Rlwrap, Rlfe, Script}},
      {"relay", "ms for N MB of output", relayLines, 10, {Rlwrap, Rlfe, Script}},
      {"paste", "ms for N pasted lines", pasteLines, 1000, {Rlwrap, Rlfe, Bare}},
      {"big-history", "ms to start and recall the newest of N entries", startAndRecall, 1'000'000, {Rlwrap}},
      {"search", "ms for Ctrl-R to the oldest of N entries", search, 1'000'000, {Rlwrap}},
      {"big-list", "ms to start and complete from N words", startAndComplete, 1'000'000, {Rlwrap}},
      {"memory", "MB after a search through N entries", memoryAfterSearch, 1'000'000, {Rlwrap}},
  };
}

std::vector<Workload> scalingWorkloads() {
  return {
      {"big-history", "ms to start and recall the newest of N entries", startAndRecall, 1'000'000},
      {"search", "ms for Ctrl-R to the oldest of N entries", search, 1'000'000},
      {"fuzzy-first", "ms to the first fuzzy results from N entries", fuzzyFirst, 1'000'000},
      {"fuzzy-oldest", "ms for the fuzzy search to reach the oldest of N entries", fuzzyOldest, 1'000'000},
      {"big-list", "ms to start and complete from N words", startAndComplete, 1'000'000},
      {"long-line", "ms to deliver a pasted line of N bytes", pasteOneLine, 1'000'000},
      {"mid-line", "ms for a key in the middle of a line of N bytes", editMidLine, 1'000'000},
      {"mid-paste", "ms to paste N bytes without markers into the middle of as many", pasteMidLine, 1'000'000},
      {"mid-kill", "ms to kill N words, one by one, in the middle of a line of four times as many", killMidLine,
       25'000},
      {"overwrite", "ms to type over N bytes of a line twice as long, and revert it", overwriteAndRevert, 100'000},
      {"big-form", "ms for a key at the end of a Lisp form of N rows", keyInBigForm, 2000},
      {"big-menu", "ms to the first page of a menu of N words", openMenu, 100'000},
      {"list-stall", "ms for the slowest key while a list of N words loads", slowestKeyWhileLoading, 200'000},
      {"paste", "ms for N pasted lines", pasteLines, 10'000},
      {"no-line-feed", "ms for N MB of output without a line feed", relayOneLine, 10},
      {"flood-memory", "MB after N MB of output", memoryAfterRelay, 100},
  };
}

double timeOfAKey(Trial& trial) {
  std::vector<double> times;
  for (const std::string& key : support::splitKeys(support::repeated("QWERTYUZX", 7))) {
    times.push_back(trial.exchange(key, key).count());
    trial.settle(2ms);
  }
  return median(times);
}

double median(std::vector<double> samples) {
  std::sort(samples.begin(), samples.end());
  return (samples[(samples.size() - 1) / 2] + samples[samples.size() / 2]) / 2;
}

}  // namespace keyline::measuring
