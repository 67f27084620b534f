#include "console/notices.h"

#include <gtest/gtest.h>

#include <vector>

namespace keyline::console {
namespace {

struct Heard {
  std::string output;
  std::vector<Notice> notices;
};

Heard hear(std::string_view bytes, std::size_t piece) {
  Heard heard;
  NoticeReader reader("token");
  for (std::size_t at = 0; at < bytes.size(); at += piece) {
    reader.read(
        bytes.substr(at, piece), [&](std::string_view output) { heard.output += output; },
        [&](const Notice& notice) { heard.notices.push_back(notice); });
  }
  heard.output += reader.release();
  return heard;
}

const Notice kLineNotice{Notice::Kind::LineRead, std::string("é\n\033\\\0x", 7)};

TEST(Notices, ComeOutOfTheOutputHoweverItIsCutAndAForgedOneStaysInIt) {
  const std::string others = "\033[0;0;0m\033\033_x\033\\" + encode(kLineNotice, "toker") + "\033";
  const std::string bytes = others + encode(kLineNotice, "token") + "é" + encode(kLineNotice, "token") + "\033_";
  for (std::size_t piece = 1; piece <= bytes.size(); ++piece) {
    const Heard heard = hear(bytes, piece);
    EXPECT_EQ(heard.output, others + "é\033_") << piece;
    EXPECT_EQ(heard.notices, std::vector(2, kLineNotice)) << piece;
  }
}

TEST(Notices, AConditionalDrawingIsSkippedAfterALineOfTheProgram) {
  const auto encodeDrawing = [](const std::string& conditional, const std::string& unconditional) {
    return encode({Notice::Kind::DrawingBegins, conditional}, "token") + unconditional +
           encode({Notice::Kind::DrawingEnds}, "token");
  };
  const std::string conditional = encodeDrawing("plain", "");
  EXPECT_EQ(hear("output\n" + encodeDrawing("", "a\nb") + "\a" + conditional, 3).output, "output\na\nb\aplain");
  EXPECT_EQ(hear(encodeDrawing("", "a") + "Quit\n" + conditional, 3).output, "aQuit\n\033[J");
}

TEST(Notices, OneThatIsCutShortSwallowsNothingAfterIt) {
  const std::string whole = encode(kLineNotice, "token");
  for (std::size_t size = 12; size < whole.size() - 1; ++size) {
    for (const std::string after : {"abc", "\033[1mé"}) {
      const Heard heard = hear(whole.substr(0, size) + after + whole, 3);
      EXPECT_EQ(heard.output, after) << size;
      EXPECT_EQ(heard.notices, std::vector{kLineNotice}) << size;
    }
  }
}

}  // namespace
}  // namespace keyline::console
