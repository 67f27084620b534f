#include "child/input_queue.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "child/line_encoding.h"

namespace keyline::child {
namespace {

using Turn = dialogue::Turn;
using enum Pace::Answer;

os::TtyMode cookedMode() {
  os::TtyMode mode;
  mode.settings.c_iflag = ICRNL;
  mode.settings.c_lflag = ICANON | ECHO | ISIG | IEXTEN;
  mode.settings.c_cc[VINTR] = '\003';
  mode.settings.c_cc[VEOF] = '\004';
  mode.settings.c_cc[VLNEXT] = '\026';
  return mode;
}

std::string encoded(std::string_view line, const os::TtyMode& mode) {
  std::string bytes;
  encodeLine(line, mode, bytes);
  return bytes;
}

TEST(LineEncoding, QuotesWhatTheLineDisciplineWouldActOn) {
  EXPECT_EQ(encoded("a\003b\rc\001", cookedMode()), "a\026\003b\026\rc\001\n");
}

TEST(LineEncoding, KeepsALineWholeWhileTheKernelCanHoldIt) {
  const std::string line(os::kCanonicalLineLimit - 1, 'x');
  EXPECT_EQ(encoded(line, cookedMode()), line + "\n");
}

TEST(LineEncoding, PushesALongLineInPiecesThatAreNeverEmptyAndSplitNoCharacter) {
  std::string line;
  while (line.size() < 9000) line += "語";
  std::string bytes = encoded(line, cookedMode());
  for (std::size_t from = 0, to = 0; to != std::string::npos; from = to + 1) {
    to = bytes.find('\004', from);
    const std::size_t size = std::min(to, bytes.size() - 1) - from;
    EXPECT_TRUE(size > 0 && size < 1000 && size % 3 == 0) << size;
  }
  std::erase(bytes, '\004');
  EXPECT_EQ(bytes, line + "\n");
}

TEST(LineEncoding, EndsALineForARawProgramAsItExpects) {
  os::TtyMode raw;
  EXPECT_EQ(encoded("a", raw), "a\r");
  raw.settings.c_iflag = ICRNL;
  EXPECT_EQ(encoded("a", raw), "a\r");
}

class FakePort : public InputPort {
 public:
  const os::TtyMode& mode() const override { return settings; }
  std::size_t unreadInput() const override { return unread; }
  os::Transfer write(std::string_view bytes) override {
    bytes = bytes.substr(0, mostAtOnce);
    got += bytes;
    unread += bytes.size();
    return {bytes.empty() ? os::IoStatus::WouldBlock : os::IoStatus::Done, bytes.size()};
  }

  os::TtyMode settings = cookedMode();
  std::string got;
  std::size_t unread = 0;
  std::size_t mostAtOnce = std::string::npos;
};

class FakePace : public Pace {
 public:
  Answer nextRow() override { return answer == Answer::Go ? std::exchange(answer, Answer::Wait) : answer; }
  os::Deadline nextCheck() const override { return std::nullopt; }

  Answer answer = Answer::Stream;
};

class Queue : public testing::Test {
 protected:
  bool pump() {
    return queue.pump(now, pace, [this](Sending) -> const dialogue::Line& { return pendingLines.sendRow(); });
  }
  // What the program has got when the pace has said this.
  std::string after(Pace::Answer answer) {
    pace.answer = answer;
    pump();
    return port.got;
  }

  FakePort port;
  FakePace pace;
  os::Time now;
  dialogue::PendingLineQueue pendingLines;
  InputQueue queue{port, pendingLines};
};

TEST_F(Queue, SendsEachLineOfABlockInItsTurn) {
  queue.add({.text = "one\ntwo", .turn = Turn::Now});
  EXPECT_EQ(after(Wait), "one\n");
  EXPECT_EQ(after(Wait), "one\n");
  EXPECT_FALSE(queue.nextPump());
  EXPECT_EQ(after(Go), "one\ntwo\n");
  EXPECT_TRUE(queue.empty());
}

TEST_F(Queue, StreamsToAProgramThatDoesNotPrompt) {
  queue.add({.text = "a\nb\nc", .turn = Turn::Confirmed});
  queue.addEndOfFile(Turn::AtPrompt);
  EXPECT_EQ(after(Stream), "a\nb\nc\n\004");
}

TEST_F(Queue, AFlushDropsTypeAheadAndKeepsWhatWasConfirmed) {
  queue.add({.text = "a\nb", .turn = Turn::Confirmed});
  queue.add({.text = "y", .turn = Turn::AtPrompt});
  queue.addKeys("k");
  pendingLines.abandon([](const dialogue::Entry& entry) { return entry.turn != Turn::Confirmed; });
  EXPECT_EQ(pendingLines.findOldestUnclassified()->text(), "y");
  EXPECT_EQ(after(Stream), "a\nb\n");
}

TEST_F(Queue, AReplyOfTheTerminalPassesTheLinesThatWait) {
  queue.add({.text = "a", .turn = Turn::AtPrompt});
  queue.addReply("\033[1;1R");
  EXPECT_EQ(after(Wait), "\033[1;1R");
}

TEST_F(Queue, EndsALineWithTheKeyThatEndedIt) {
  port.settings.settings.c_cc[VEOL] = '\035';
  queue.add({.text = "a", .turn = Turn::Now, .end = '\035'});
  EXPECT_EQ(after(Wait), "a\035");
}

TEST_F(Queue, SaysOnceThatItHasBegunALine) {
  port.mostAtOnce = 2;
  queue.addKeys("k");
  EXPECT_FALSE(pump());
  queue.add({.text = "abc", .turn = Turn::Now});
  EXPECT_TRUE(pump());
  EXPECT_FALSE(pump());
  EXPECT_EQ(port.got, "kabc\n");
}

TEST_F(Queue, LosesNothingToShortWrites) {
  queue.add({.text = "abcdefg", .turn = Turn::Now});
  port.mostAtOnce = 0;
  EXPECT_EQ(after(Stream), "");
  port.mostAtOnce = 3;
  while (!queue.empty()) after(Stream);
  EXPECT_EQ(port.got, "abcdefg\n");
}

TEST_F(Queue, KeepsBackWhatWouldOverflowTheEcho) {
  queue.add({.text = std::string(100'000, '\n'), .turn = Turn::Now});
  for (int round = 0; round < 100; ++round) after(Stream);
  EXPECT_LE(port.got.size(), 4096U);
}

TEST_F(Queue, EncodesEachLineForTheSettingsOfItsMoment) {
  queue.add({.text = "less\nq", .turn = Turn::Now});
  after(Wait);
  port.settings = {};
  EXPECT_EQ(after(Go), "less\nq\r");
}

}  // namespace
}  // namespace keyline::child
