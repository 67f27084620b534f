#include "rlwrap/filter.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>

#include "support/perl_filter.h"
#include "support/scratch_folder.h"

namespace keyline::rlwrap {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Messages, SurviveAnyCutOfTheStream) {
  const std::vector<Message> sent{{Tag::Print, "a\n\0b"s}, {Tag::Input, ""}, {Tag::Output, std::string(300, 'x')}};
  std::string stream;
  for (const Message& message : sent) stream += encode(message.tag, message.text);
  for (std::size_t piece = 1; piece <= stream.size(); ++piece) {
    MessageDecoder decoder;
    std::vector<Message> received;
    for (std::size_t at = 0; at < stream.size(); at += piece) {
      decoder.feed(stream.substr(at, piece));
      while (auto message = decoder.next()) received.push_back(*message);
    }
    ASSERT_EQ(received, sent) << piece;
  }
}

TEST(Messages, ListsGiveEachFieldsLengthInHex) {
  const std::vector<std::string> fields{"ab", "", "0123456789\n"};
  EXPECT_EQ(encodeList(fields), "00000002ab000000000000000b0123456789\n");
  EXPECT_EQ(decodeList(encodeList(fields)), fields);
  for (const char* malformed : {"0", "00000002a", "0000000gx", "-0000001", "ffffffff", "00000001ab"}) {
    EXPECT_THROW(decodeList(malformed), ProtocolError) << malformed;
  }
}

TEST(Messages, OnlyTextThatStartsWithAnAtSignIsATweak) {
  EXPECT_EQ(decodeTweak("@bind::a::b::\n"), (Tweak{"bind", {"a", "b"}}));
  EXPECT_EQ(decodeTweak("@bind::a::b"), (Tweak{"bind", {"a", "b"}}));
  EXPECT_EQ(decodeTweak("@quotes::::\n"), (Tweak{"quotes", {""}}));
  EXPECT_EQ(decodeTweak("bind::a::"), std::nullopt);
  EXPECT_EQ(decodeTweak("@home"), std::nullopt);
}

class RunningFilter : public testing::Test {
 protected:
  Filter start(const std::string& body, const std::string& interests = "yyyyyyy", const std::string& command = "mine") {
    folder.writeExecutable("mine", support::perlFilter(interests, body));
    launch.command = command;
    launch.folder = folder.path();
    return {launch, callbacks};
  }

  static bool isRunning(const std::string& id) { return kill(std::stoi(id), 0) == 0; }

  support::ScratchFolder folder;
  Launch launch;
  Callbacks callbacks;
};

TEST_F(RunningFilter, RewritesEachKindOfText) {
  Filter filter = start("$_ = $tag . uc");
  EXPECT_EQ(filter.input("a"), "0A");
  EXPECT_EQ(filter.output("b\r\n"), "1B\r\n");
  EXPECT_EQ(filter.history("c"), "2C");
  EXPECT_EQ(filter.prompt("d"), "4D");
}

TEST_F(RunningFilter, GetsOnlyWhatItAskedFor) {
  Filter filter = start("$_ = uc", "nnynnnn");
  EXPECT_EQ(filter.input("a"), "a");
  EXPECT_EQ(filter.signal(SIGINT), SIGINT);
  EXPECT_THAT(filter.complete("a", "a", {"ab"}), ElementsAre("ab"));
  EXPECT_EQ(filter.history("b"), "B");
  EXPECT_EQ(folder.read("messages"), "127:nnnnnnn|2:b|");
}

TEST_F(RunningFilter, MayRejectAPrompt) {
  EXPECT_EQ(start("$_ = '_THIS_CANNOT_BE_A_PROMPT_'").prompt("a"), std::nullopt);
}

TEST_F(RunningFilter, ChangesOnlyTheCandidatesOfACompletion) {
  EXPECT_THAT(start("$_ = list('x', 'y', reverse fields())").complete("go a", "a", {"ab"}),
              ElementsAre("ab", "a", "go a"));
}

TEST_F(RunningFilter, AnswersAHotkeyWithFiveFields) {
  EXPECT_EQ(start("$_ = list(reverse fields())").hotkey({"a", "b", "c", "d", "e"}), (Hotkey{"e", "d", "c", "b", "a"}));
}

TEST_F(RunningFilter, SpeaksOutOfBandBeforeItsReply) {
  std::string log;
  callbacks.beforeCall = [&] { log += "("; };
  callbacks.afterCall = [&] { log += ")"; };
  callbacks.print = [&](std::string_view text) { log.append("print ").append(text); };
  callbacks.addWords = [&](std::string_view words) { log.append(" +").append(words); };
  callbacks.removeWords = [&](std::string_view words) { log.append(" -").append(words); };
  callbacks.tweak = [&](const Tweak& tweak) { log.append(" @").append(tweak.name); };
  start("put(254, 'a'); put(252, 'b'); put(253, 'c'); put(251, 'ignored'); put(251, '@d::1::')").input("");
  EXPECT_EQ(log, "()(print a +b -c @d)");
}

TEST_F(RunningFilter, FindsItsSurroundingsInTheEnvironment) {
  launch.programId = 42;
  launch.programWords = {"cat", "-v"};
  launch.breakCharacters = ":";
  Filter filter = start("$_ = $_ ? $ENV{$_} : qq(@ARGV)", "y", "mine  a b");
  EXPECT_EQ(filter.input(""), "a b");
  EXPECT_EQ(filter.input("RLWRAP_COMMAND_PID"), "42");
  EXPECT_EQ(filter.input("RLWRAP_COMMAND_LINE"), "cat -v");
  EXPECT_EQ(filter.input("RLWRAP_BREAK_CHARS"), ":");
  EXPECT_EQ(filter.input("RLWRAP_IMPATIENT"), "1");
  EXPECT_THAT(filter.input("PATH"), testing::StartsWith(folder.path() + ":"));
}

TEST_F(RunningFilter, IsStartedByTheShellIfItsCommandNeedsOne) {
  EXPECT_EQ(start("$_ = $ARGV[0]", "y", "mine 'a  b'").input(""), "a  b");
}

TEST_F(RunningFilter, CannotDeadlockOnFullPipes) {
  // Prints before it reads the next message.
  Filter filter = start("if (!$_) { put(0, ''); put(254, 'x' x 500000); next }");
  filter.input("");
  const std::string line(500'000, 'y');
  EXPECT_EQ(filter.input(line), line);
}

TEST_F(RunningFilter, ThatMisbehavesIsNamedWithTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"exit 3", "exited with status 3 without answering"},
      {"kill 9, $$", "died: Killed"},
      {"put(255, qq(no \\e[2J\\nway\\n)); exit", "failed: no ^[[2J\nway"},
      {"print OUT 'hello'", "sent a message with the unknown tag 104"},
      {"$tag = 4", "answered a message of type 'completion' with one of type 'prompt'"},
      {"print OUT pack 'C L', 3, 300 << 20", "sent a message of more than 256 MB"},
      {"print OUT pack 'C L', 3, 0", "sent a message that does not end in a line feed"},
      {"$_ = 'words'", "sent a malformed list"},
      {"$_ = ''", "answered a completion without the line and the prefix"},
  };
  for (const auto& [body, cause] : cases) {
    Filter filter = start(body);
    EXPECT_THAT([&] { filter.complete("", "", {}); }, ThrowsMessage<Failure>("filter 'mine' "s + cause));
    EXPECT_EQ(filter.output("rest"), "rest");
  }
  EXPECT_THAT([&] { start("$_ = 'INT'").signal(2); }, ThrowsMessage<Failure>(HasSubstr("no signal's number")));
  EXPECT_THAT([&] { start("$_ = list(1)").hotkey({}); }, ThrowsMessage<Failure>(HasSubstr("1 fields, not 5")));
  EXPECT_THAT([&] { start("", "", "absent"); }, ThrowsMessage<Failure>(HasSubstr("'absent' is neither in")));
}

TEST_F(RunningFilter, LeavesNoProcessBehindNotEvenAStubbornOrphan) {
  std::string itself;
  std::string orphan;
  {
    Filter filter = start(R"($SIG{TERM} = 'IGNORE'; $_ = $_ ? `sleep 100 >/dev/null & echo \$!` : $$)");
    itself = filter.input("");
    orphan = filter.input("orphan");
    ASSERT_TRUE(isRunning(itself) && isRunning(orphan));
  }
  EXPECT_FALSE(isRunning(itself));
  EXPECT_FALSE(isRunning(orphan));
}

}  // namespace
}  // namespace keyline::rlwrap
