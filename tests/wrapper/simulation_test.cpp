// Seeded dialogues between a simulated program and a user who types whenever they like.
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "support/terminal.h"
#include "wrapper/simulated_run.h"

namespace keyline::wrapper {
namespace {

using namespace std::chrono_literals;
using Lines = std::vector<std::string>;

class Simulation {
 public:
  explicit Simulation(unsigned seed) : random_(seed) {
    run_.showsScreen = false;
    plan({{Act::Print, "> "}, {Act::Read}});
    for (int step = 0; step < 3000 || (step < 30000 && (run_.talk().awaitsRead() || program_.hasLine())); ++step) {
      // The program may take many steps between two looks of keyline.
      for (int steps = below(8); steps > 0 && run_.now() >= asleepUntil_; --steps) stepProgram();
      program_.doing = run_.now() < asleepUntil_ ? Doing::Sleeping : isReading() ? Doing::Reading : Doing::Running;
      run_.turn(5ms, step > 10 && step < 3000 && below(150) == 0 ? nextEntry() : "");
    }
    run_.end();
    history = run_.history();
    log = run_.log();
  }

  std::set<std::string> readAsSecrets, readAtPrompt, flushed, mayBeHidden;
  Lines arrived;
  std::string history, log;

 private:
  using Doing = SimulatedProgram::Doing;
  enum class Act { Print, Sleep, Flush, EchoOff, EchoOn, Read, ReadSecret };
  struct Step {
    Act act;
    std::string text = {};
  };

  int below(int limit) { return std::uniform_int_distribution(0, limit - 1)(random_); }
  void plan(std::initializer_list<Step> steps) { steps_.insert(steps_.end(), steps); }

  void planAnswer() {
    for (int pieces = below(3); pieces > 0; --pieces) plan({{Act::Print, "piece "}, {Act::Sleep}, {Act::Print, "\n"}});
    if (below(2) == 0) plan({{Act::Sleep}});
    if (below(6) == 0) plan({{Act::Flush}});
    const int question = below(8);
    if (question == 0) plan({{Act::Print, "Token: "}, {Act::ReadSecret}});
    if (question == 1) {
      plan({{Act::EchoOff}, {Act::Print, "Word: "}, {Act::ReadSecret}, {Act::EchoOn}});
      if (below(2) == 0) plan({{Act::Print, "\n"}});
    }
    plan({{Act::Print, "> "}, {Act::Read}});
  }

  bool isReading() const { return steps_[0].act == Act::Read || steps_[0].act == Act::ReadSecret; }

  void stepProgram() {
    if (isReading() && !program_.hasLine()) return;
    const Step step = steps_.front();
    steps_.pop_front();
    if (step.act == Act::Print) program_.print(step.text);
    if (step.act == Act::Sleep)
      asleepUntil_ = run_.now() + std::chrono::milliseconds(below(10) == 0 ? 3000 : below(100));
    if (step.act == Act::Flush) {
      while (program_.hasLine()) flushed.insert(program_.readLine());
      program_.flush();
    }
    if (step.act == Act::EchoOff || step.act == Act::EchoOn) program_.set(ECHO, step.act == Act::EchoOn);
    if (step.act != Act::Read && step.act != Act::ReadSecret) return;
    arrived.push_back(program_.readLine());
    (step.act == Act::Read ? readAtPrompt : readAsSecrets).insert(arrived.back());
    if (step.act == Act::Read) planAnswer();
  }

  std::string nextEntry() {
    const int rows = below(3) == 0 ? 2 + below(4) : 1;
    std::string text;
    // What is typed at a secret question is kept nowhere, whoever reads it in the end.
    const bool isHidden = program_.hasUnreadOutput() || run_.pipeline().watch.getStateMachine().wantsSecret();
    for (int row = 1; row <= rows && isHidden; ++row) mayBeHidden.insert("line" + std::to_string(lines_ + row) + ".");
    for (int row = 0; row < rows; ++row) text += (row > 0 ? "\rline" : "line") + std::to_string(++lines_) + ".";
    return rows > 1 ? "\033[200~" + text + "\033[201~\r" : text + "\r";
  }

  std::mt19937 random_;
  SimulatedRun run_;
  SimulatedProgram& program_ = run_.program;
  os::Time asleepUntil_;
  std::deque<Step> steps_;
  int lines_ = 1000;
};

TEST(Simulation, NoSecretIsKeptLinesArriveInOrderAndNothingFlushedArrives) {
  std::size_t secrets = 0, flushed = 0, ordinary = 0, kept = 0;
  for (unsigned seed = 0; seed < support::numberFromEnvironment("KEYLINE_DIALOGUE_SEEDS", 60); ++seed) {
    const Simulation run(seed);
    for (const std::string& line : run.readAsSecrets) {
      EXPECT_FALSE(run.history.contains(line)) << seed << line;
      EXPECT_FALSE(run.log.contains(line)) << seed << line;
    }
    for (const std::string& line : run.flushed) EXPECT_FALSE(run.history.contains(line)) << seed << line;
    for (const std::string& line : run.arrived) {
      EXPECT_FALSE(run.flushed.contains(line)) << seed << line;
      EXPECT_EQ(run.history.find(line), run.history.rfind(line)) << seed << line;
    }
    EXPECT_TRUE(std::ranges::is_sorted(run.arrived)) << seed;
    secrets += run.readAsSecrets.size();
    flushed += run.flushed.size();
    for (const std::string& line : run.readAtPrompt) {
      if (run.mayBeHidden.contains(line)) continue;
      ++ordinary;
      kept += run.history.contains(line) ? 1 : 0;
    }
  }
  EXPECT_GT(secrets, 50U);
  EXPECT_GT(flushed, 3U);
  EXPECT_GT(kept, ordinary * 98 / 100) << "in doubt a line is forgotten, but that must be rare";
}

}  // namespace
}  // namespace keyline::wrapper
