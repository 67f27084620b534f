#include "editor/terminal_input.h"

#include <gtest/gtest.h>

namespace keyline::editor {
namespace {

TEST(TerminalInput, EncodedKeysBecomePlainOnesAndReportsNothing) {
  const std::pair<std::string, std::string> cases[] = {
      {"\033[97;5u", "\001"},
      {"\033[99;133u", "\003"},
      {"\033[98;3u", "\033b"},
      {"\033[27u", "\033"},
      {"\033[13;2u", "\r"},
      {"\033[9;2u", "\033[Z"},
      {"\033[49:33;2u", "!"},
      {"\033[97;1;228u", "ä"},
      {"\033[97;1:3u", ""},
      {"\033[57441;2u", ""},
      {"\033[57414u", "\r"},
      {"\033[57417u", "\033[D"},
      {"\033[57418;133u", "\033[1;5C"},
      {"\033[57423u", "\033[H"},
      {"\033[57426;5u", "\033[3;5~"},
      {"\033[57427u", ""},
      {"\033[1094::119;5u", "\027"},
      {"\033[1094:1062:119;8u", "\033\027"},
      {"\033[1094::119u", "ц"},
      {"\033[1094;5u", ""},
      {"\033[27;5;1094~", ""},
      {"\033[1;129A", "\033[A"},
      {"\033[3;5:1~", "\033[3;5~"},
      {"\033[27;5;99~", "\003"},
      {"\033[27;5;47~", "\037"},
      {"\033[I", ""},
      {"\033[<0;10;5M", ""},
      {"\033[M !!", ""},
      {"\033[?62;4c", ""},
      {"\033[12;40R", ""},
      {"\033P>|XTerm(379)\033\\", ""},
      {"\033]11;rgb:0/0/0\a", ""},
  };
  for (const auto& [input, keys] : cases) {
    const DecodedInput decoded = decodeInput(input + "x");
    EXPECT_EQ(decoded.size, input.size()) << input.substr(1);
    EXPECT_EQ(decoded.keys, keys) << input.substr(1);
  }
}

TEST(TerminalInput, PlainKeysAreLeftAlone) {
  for (const char* input : {"\033[A", "\033[1;5C", "\033[200~", "\033[7$x", "\033Px", "\033_x", "\033]0\r"}) {
    EXPECT_EQ(decodeInput(input).kind, DecodedInput::Kind::Plain) << input + 1;
  }
}

TEST(TerminalInput, EveryReplyIsRecognizedAndEachOfItsPrefixesIsIncomplete) {
  for (const std::string reply : {"\033[12;40R", "\033[?62;4c", "\033[0n", "\033[8;24;80t", "\033[4;2$y", "\033[?1u",
                                  "\033[2;1;1;112;112;1;0x", "\033]ltitle\033\\", "\033P1$r0m\033\\", "\033]11;x\a"}) {
    SCOPED_TRACE(reply.substr(1));
    EXPECT_EQ(decodeReply(reply + "x").size, reply.size());
    EXPECT_EQ(decodeInput(reply + "x").size, reply.size());
    for (std::size_t length = 1; length < reply.size(); ++length) {
      const DecodedInput::Kind kind = decodeReply(reply.substr(0, length)).kind;
      EXPECT_TRUE(kind == DecodedInput::Kind::MayBegin || kind == DecodedInput::Kind::Unfinished) << length;
    }
  }
}

TEST(TerminalInput, KeysAndReportsAreNotReplies) {
  for (const char* input : {"a", "\033[c", "\033[7$y", "\033[97;5u", "\033[<0;10;5M", "\033[I", "\033P0x"}) {
    EXPECT_EQ(decodeReply(input).kind, DecodedInput::Kind::Plain) << input + 1;
  }
}

}  // namespace
}  // namespace keyline::editor
