// What is measured on client.c, with each library in turn.
#include "benchmark/inputs.h"
#include "benchmark/workloads.h"
#include "support/keys.h"

namespace keyline::measuring {
namespace {

using namespace std::chrono_literals;
using support::keys;

// libedit reads only files with its own first line, and spaces in octal.
std::string inLibeditsFormat(std::string_view history) {
  std::string text = "_HiStOrY_V2_\n";
  for (const char byte : history) text += byte == ' ' ? std::string_view("\\040") : std::string_view(&byte, 1);
  return text;
}

void startClient(Trial& trial, std::size_t entries) {
  const std::string history = madeUpHistory(entries);
  trial.home().write("history", trial.contender() == Contender::Libedit ? inLibeditsFormat(history) : history);
  trial.home().write(".inputrc", "");  // or the system's would be read
  trial.home().write(".editrc", "bind ^R em-inc-search-prev\n");
  trial.start({}, {"history"});
  trial.exchange("", "in> ");
}

double startClientToPrompt(Trial& trial, std::size_t) {
  std::vector<double> times;
  for (int run = 0; run < 20; ++run) {
    startClient(trial, 0);
    times.push_back(trial.sinceStart().count());
  }
  return median(times);
}

double echoInClient(Trial& trial, std::size_t entries) {
  startClient(trial, entries);
  trial.settle(150ms);
  return timeOfAKey(trial);
}

double loadAndRecall(Trial& trial, std::size_t entries) {
  startClient(trial, entries);
  trial.exchange(keys("<C-p>"), "NEWEST");
  return trial.sinceStart().count();
}

double memoryAfterLoad(Trial& trial, std::size_t entries) {
  loadAndRecall(trial, entries);
  return trial.peakMegabytes();
}

double searchInClient(Trial& trial, std::size_t entries) {
  startClient(trial, entries);
  trial.settle(150ms);
  return trial.exchange(keys("<C-r>ZQ-"), "OLDEST").count();
}

// Text that is not all ASCII, without the markers of a paste, which libedit does not know.
double burstIntoLine(Trial& trial, std::size_t characters) {
  const std::string text = support::repeated("déjà vu ü ", characters / 10);
  startClient(trial, 0);
  trial.exchange(text + "#", "#");
  trial.settle(150ms);
  const std::string answer = "got " + std::to_string(2 * text.size() + 1) + " bytes";
  return trial.exchange(keys("<C-a>") + text + "\r", answer).count();
}

}  // namespace

std::vector<Workload> libraryWorkloads() {
  const std::vector<Contender> rivals = {Contender::GnuReadline, Contender::Libedit};
  return {
      {"start", "ms from the start to the first prompt", startClientToPrompt, 0, rivals},
      {"keystroke", "ms from a key to its echo, with N entries", echoInClient, 100'000, rivals},
      {"big-history", "ms to start, load N entries and recall the newest", loadAndRecall, 1'000'000, rivals},
      {"memory", "MB with N entries", memoryAfterLoad, 1'000'000, rivals},
      {"search", "ms for Ctrl-R to the oldest of N entries", searchInClient, 1'000'000, rivals},
      {"burst", "ms for N keys at once, at the start of a line as long", burstIntoLine, 10'000, rivals},
  };
}

}  // namespace keyline::measuring
