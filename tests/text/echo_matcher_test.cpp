#include "text/echo_matcher.h"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <utility>

#include "support/random_text.h"
#include "text/replace.h"

namespace keyline::text {
namespace {

using Mode = EchoMatcher::Mode;

// A pty with the default settings, which is the reference for what an echo looks like.
class EchoMatcherOnPty : public testing::Test {
 protected:
  void SetUp() override {
    master_ = posix_openpt(O_RDWR | O_NOCTTY);
    ASSERT_TRUE(master_ >= 0 && grantpt(master_) == 0 && unlockpt(master_) == 0);
    slave_ = open(ptsname(master_), O_RDWR | O_NOCTTY);
    ASSERT_GE(slave_, 0);
  }
  void TearDown() override {
    close(slave_);
    close(master_);
  }

  // `line` ends with its only line feed.
  std::string readEcho(std::string_view line) const {
    EXPECT_EQ(write(master_, line.data(), line.size()), std::ssize(line));
    EXPECT_EQ(readLine(slave_), line);
    return readLine(master_);
  }

 private:
  static std::string readLine(int descriptor) {
    constexpr int kTimeoutMilliseconds = 10'000;
    std::string line;
    std::array<char, 256> buffer{};
    pollfd request{.fd = descriptor, .events = POLLIN, .revents = 0};
    while (!line.ends_with('\n') && poll(&request, 1, kTimeoutMilliseconds) == 1) {
      const ssize_t size = read(descriptor, buffer.data(), buffer.size());
      if (size <= 0) break;
      line.append(buffer.data(), static_cast<std::size_t>(size));
    }
    return line;
  }

  int master_ = -1;
  int slave_ = -1;
};

// The spans of one chunk, with each byte of an echo replaced by '*'.
std::string maskEcho(EchoMatcher& matcher, std::string_view chunk) {
  std::string masked;
  for (const auto [isEcho, bytes] : matcher.split(chunk)) {
    EXPECT_FALSE(bytes.empty());
    masked += isEcho ? std::string(bytes.size(), '*') : std::string(bytes);
  }
  return masked;
}

std::string maskInRandomChunks(Mode mode, const std::string& echo, std::string_view output, support::Dice& dice) {
  EchoMatcher matcher(mode, echo);
  std::string masked;
  for (const int maxSize = dice.between(1, 20); !output.empty();) {
    const std::string chunk(output.substr(0, static_cast<std::size_t>(dice.between(0, maxSize))));
    masked += maskEcho(matcher, chunk);
    output.remove_prefix(chunk.size());
  }
  return masked + matcher.flush();
}

TEST_F(EchoMatcherOnPty, FindsTheEchoInRandomChunks) {
  const support::Pieces fragments = {"a", "ab", " ", "^", "\t", "\x01", "\x1b", "\b", "é", "語", "\x9b"};
  for (unsigned seed = 0; seed < 500; ++seed) {
    SCOPED_TRACE(seed);
    support::Dice dice(seed);
    const std::string line = dice.text(fragments, 12) + '\n';
    const std::string echo = readEcho(line);
    const std::string mask(echo.size(), '*');
    const std::string before = dice.text(fragments, 6);
    const std::string after = dice.text(fragments, 6);
    const auto check = [&](Mode mode, const std::string& output, const std::string& expected) {
      EXPECT_EQ(maskInRandomChunks(mode, renderEcho(line), output, dice), expected) << std::to_underlying(mode);
    };
    check(Mode::Anchored, echo + after + echo, mask + after + echo);
    check(Mode::Anchored, "!" + echo, "!" + echo);
    check(Mode::Interleaved, echo + after + echo, mask + after + echo);
    check(Mode::First, before + echo + after + echo, before + mask + after + echo);
    check(Mode::All, before + echo + after + echo, before + mask + after + mask);
  }
}

TEST(EchoMatcher, AgreesWithAStringSearchOnSelfOverlappingPatterns) {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    support::Dice dice(seed);
    const std::string echo = "a" + dice.text({"a", "b"}, 5);
    const std::string output = dice.text({"a", "b"}, 40);
    EXPECT_EQ(maskInRandomChunks(Mode::All, echo, output, dice),
              replaceAll(output, echo, std::string(echo.size(), '*')))
        << seed;
  }
}

TEST(EchoMatcher, AnAnchoredMismatchCancelsOnlyTheRemainingLines) {
  EchoMatcher matcher(Mode::Anchored, "one\r\n");
  matcher.expect("two\r\n");
  EXPECT_EQ(maskEcho(matcher, "one\r\nt"), "*****");
  EXPECT_EQ(maskEcho(matcher, "two\r\n"), "ttwo\r\n");
  EXPECT_FALSE(matcher.isActive());
}

TEST(EchoMatcher, InterleavedPrefersAContiguousEcho) {
  EchoMatcher matcher(Mode::Interleaved, "abc");
  EXPECT_EQ(maskEcho(matcher, "a-b-abc"), "a-b-***");
  matcher.expect("abcd");
  EXPECT_EQ(maskEcho(matcher, "-a-b-"), "-*-*-");
  EXPECT_EQ(maskEcho(matcher, "c"), "*");
  EXPECT_EQ(maskEcho(matcher, "-"), "-");
  EXPECT_FALSE(matcher.isActive());
}

TEST(EchoMatcher, FlushKeepsTheExpectedEchoAndCancelClearsIt) {
  EchoMatcher matcher(Mode::First, "abc");
  EXPECT_EQ(matcher.removeEcho("-ab"), "-");
  EXPECT_EQ(matcher.flush(), "ab");
  EXPECT_EQ(matcher.removeEcho("ca"), "c");
  EXPECT_EQ(matcher.cancel(), "a");
  EXPECT_EQ(matcher.removeEcho("abc"), "abc");
}

TEST(EchoMatcher, DoesNotCopyOutputWhenNoEchoIsExpected) {
  const std::string_view chunk = "output";
  const auto spans = EchoMatcher(Mode::First).split(chunk);
  ASSERT_EQ(spans.size(), 1U);
  EXPECT_EQ(static_cast<const void*>(spans.front().bytes.begin()), static_cast<const void*>(chunk.begin()));
}

}  // namespace
}  // namespace keyline::text
