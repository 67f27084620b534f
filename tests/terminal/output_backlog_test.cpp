#include "terminal/output_backlog.h"

#include <gtest/gtest.h>

#include <random>

namespace keyline::terminal {
namespace {

using namespace std::chrono_literals;

class Backlog : public testing::Test {
 protected:
  void add(std::size_t size) { backlog.add(std::string(size, 'x'), now); }
  void terminalTakes(std::size_t size) {
    add(size);
    backlog.noteTaken(size, now);
  }

  OutputBacklog backlog;
  OutputBacklog::Time now{1h};
};

TEST_F(Backlog, IsTooLongAtOnceForATerminalThatTakesNothing) {
  EXPECT_FALSE(backlog.tooLong());
  add(1);
  EXPECT_TRUE(backlog.tooLong());
}

TEST_F(Backlog, MayHoldWhatTheTerminalHasJustTaken) {
  terminalTakes(50'000);
  now += 15ms;
  add(50'000);
  EXPECT_FALSE(backlog.tooLong());
  add(1);
  EXPECT_TRUE(backlog.tooLong());
}

TEST_F(Backlog, ForgetsThatATerminalWasQuick) {
  terminalTakes(50'000);
  now += 20ms;
  add(1);
  EXPECT_TRUE(backlog.tooLong());
}

TEST_F(Backlog, StaysShortHoweverQuickTheTerminalIs) {
  terminalTakes(10'000'000);
  add(300'000);
  EXPECT_TRUE(backlog.tooLong());
}

TEST_F(Backlog, HandsOverEachByteOnceAndInOrder) {
  std::mt19937 random(1);
  std::string added;
  std::string taken;
  for (int round = 0; round < 2000; ++round) {
    const std::string bytes = std::to_string(random()) + " ";
    backlog.add(bytes, now += 1ms);
    added += bytes;
    const std::string_view piece = backlog.waiting().substr(0, random() % 24);
    taken += piece;
    backlog.noteTaken(piece.size(), now);
    ASSERT_EQ(backlog.empty(), taken.size() == added.size());
  }
  EXPECT_EQ(taken.append(backlog.waiting()), added);
}

}  // namespace
}  // namespace keyline::terminal
